; supports: Whole flights stay in the tied states
; A time T after a waypoint crossed at p, the speed is within the rates of p. So it is within those
; of p's range for any longer time. The way to the exit is the same with a and b swapped, here and in
; the next lemmas.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)
(declare-const p Real)
(declare-const T Real)
(declare-const low Real)
(declare-const high Real)
(declare-const longest Real)

(define-fun hypotheses () Bool
  (and (planned_step v_min v_max a b v acc h)
       (<= (- p (* b T)) v (+ p (* a T)))
       (<= low p high) (<= (+ T h) longest)))

(define-fun conclusion () Bool
  (and (<= (- p (* b (+ T h))) (speed_after v acc h) (+ p (* a (+ T h))))
       (<= (- low (* b longest)) (speed_after v acc h) (+ high (* a longest)))))

; Twin: the speed stays within reach of the time before the step.
(define-fun broken_twin () Bool
  (=> hypotheses (<= (speed_after v acc h) (+ p (* a T)))))
