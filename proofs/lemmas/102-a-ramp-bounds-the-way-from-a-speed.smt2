; supports: Whole flights stay in the tied states
; A step keeps the way y, flown in a time T from the speed p, between those of constant braking and
; of constant speeding up. With time turned round, the same holds for a way that ends at a speed.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)
(declare-const p Real)
(declare-const T Real)
(declare-const y Real)

(define-fun hypotheses () Bool
  (and (planned_step v_min v_max a b v acc h)
       (<= 0 T) (<= (- p (* b T)) v (+ p (* a T)))
       (<= (way p (- b) T) y (way p a T))))

(define-fun conclusion () Bool
  (<= (way p (- b) (+ T h)) (+ y (way v acc h)) (way p a (+ T h))))

; Twin: the way is at least that at the speed p.
(define-fun broken_twin () Bool
  (=> hypotheses (<= (* p (+ T h)) (+ y (way v acc h)))))
