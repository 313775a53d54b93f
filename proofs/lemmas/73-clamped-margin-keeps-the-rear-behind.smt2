; supports: Theorem 2, clamped
; Theorem 2 at one moment. Flights at the comfortable rates meet the paper's constraints, so they
; keep its margin. With dRSS clamped at 0, a positive margin is exactly etagap's rule `rss`: the
; rear is behind, and the stopping condition holds, from which the response avoids collision.

(declare-const a_max Real)
(declare-const b_min Real)
(declare-const b_comf Real)
(declare-const delay Real)
(declare-const x_f Real)
(declare-const v_f Real)
(declare-const x_r Real)
(declare-const v_r Real)

(define-fun hypotheses () Bool
  (and (<= b_min b_comf) (< b_comf 0)))

(define-fun conclusion () Bool
  (= (> (- x_f x_r (greater 0 (dRSS a_max b_min b_comf v_f v_r delay))) 0)
     (and (< x_r x_f)
          (> (front_point (- b_min) x_f v_f)
             (rear_point delay a_max (credited_braking (- b_comf) (- b_min)) x_r v_r)))))

; Twin: without the clamp.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 a_max) (<= 0 delay) (< 0 v_f) (< 0 v_r)
           (> (- x_f x_r (dRSS a_max b_min b_comf v_f v_r delay)) 0))
      (< x_r x_f)))
