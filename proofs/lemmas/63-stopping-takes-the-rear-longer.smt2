; supports: Corollary 2 (RSS response)
; At the credited rate, a rear that is no slower than the front needs at least as long a way to
; stop, whatever the two types.

(declare-const A Real)
(declare-const B_comfort Real)
(declare-const B_front Real)
(declare-const left Real)
(declare-const v_f Real)
(declare-const v_r Real)

(define-fun hypotheses () Bool
  (and (<= 0 A) (< 0 B_comfort) (< 0 B_front) (<= 0 left) (<= 0 v_f v_r)))

(define-fun conclusion () Bool
  (<= (front_stopping B_front v_f)
      (rear_stopping left A (credited_braking B_comfort B_front) v_r)))

; Twin: the rear is credited with its own comfortable rate.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (front_stopping B_front v_f) (rear_stopping left A B_comfort v_r))))
