; supports: Witnesses bound the margin
; Two knots (time, speed) within the limits and the rates are a step of planned flight, whose way is
; the trapezoid under them. So a witness flight stays in the state set.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const t0 Real)
(declare-const v0 Real)
(declare-const t1 Real)
(declare-const v1 Real)

(define-fun hypotheses () Bool
  (and (<= 0 v_min) (< 0 a) (< 0 b) (< t0 t1)
       (<= v_min v0 v_max) (<= v_min v1 v_max)
       (<= (* (- b) (- t1 t0)) (- v1 v0) (* a (- t1 t0)))))

(define-fun conclusion () Bool
  (let ((h (- t1 t0)) (acc (/ (- v1 v0) (- t1 t0))))
    (and (planned_step v_min v_max a b v0 acc h)
         (= (speed_after v0 acc h) v1)
         (= (way v0 acc h) (/ (* (+ v0 v1) h) 2)))))

; Twin: the two rates may be swapped.
(define-fun broken_twin () Bool
  (=> hypotheses
      (planned_step v_min v_max b a v0 (/ (- v1 v0) (- t1 t0)) (- t1 t0))))
