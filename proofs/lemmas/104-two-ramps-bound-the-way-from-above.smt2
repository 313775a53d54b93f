; supports: Whole flights stay in the tied states
; The same from above, for the time that the way really takes.

(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const p Real)
(declare-const high Real)
(declare-const v Real)
(declare-const v_high Real)
(declare-const T Real)
(declare-const u Real)
(declare-const w Real)
(declare-const first Real)
(declare-const middle Real)
(declare-const last Real)

(define-fun hypotheses () Bool
  (and (<= p high) (<= v v_high) (<= 0 u) (<= 0 w) (<= (+ u w) T)
       (<= first (way p a w))
       (<= middle (* v_max (- T u w)))
       (<= last (way v b u))))

(define-fun conclusion () Bool
  (<= (+ first middle last)
      (- (* v_max T) (gain (- v_max v_high) b u) (gain (- v_max high) a w))))

; Twin: each ramp may count twice.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (+ first middle last) (- (* v_max T) (* 2 (gain (- v_max v_high) b u))))))
