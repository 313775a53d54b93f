; supports: Corollary 1
; Corollary 1 at one moment: if the borders are more than the paper's dNMAC apart, the `nmac`
; condition holds, and it implies that the rear is behind.

(declare-const slow Real)
(declare-const fast Real)
(declare-const x_f Real)
(declare-const x_r Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const safe_distance Real)
(declare-const delay Real)

(define-fun hypotheses () Bool
  (and (<= v_min v_max) (<= 0 safe_distance) (<= 0 delay)
       (<= slow x_f) (<= x_r fast)
       (> (- slow fast (dNMAC v_min v_max safe_distance delay)) 0)))

(define-fun conclusion () Bool
  (and (> x_f (+ x_r (nmac_distance safe_distance delay v_min v_max)))
       (< x_r x_f)))

; Twin: the delay is paid at the full speed, not at the difference.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 v_min))
      (> x_f (+ x_r (nmac_distance safe_distance delay 0 v_max)))))
