; supports: Whole flights stay in the tied states
; A step keeps the two bounds that the rates put on the way y since a waypoint.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)
(declare-const low Real)
(declare-const high Real)
(declare-const y Real)

(define-fun hypotheses () Bool
  (and (planned_step v_min v_max a b v acc h)
       (<= (- (* v v) (* high high)) (* 2 a y))
       (<= (- (* low low) (* v v)) (* 2 b y))))

(define-fun conclusion () Bool
  (let ((w (speed_after v acc h)) (z (+ y (way v acc h))))
    (and (<= (- (* w w) (* high high)) (* 2 a z))
         (<= (- (* low low) (* w w)) (* 2 b z)))))

; Twin: the rates may be swapped.
(define-fun broken_twin () Bool
  (=> hypotheses
      (let ((w (speed_after v acc h)))
        (<= (- (* w w) (* high high)) (* 2 b (+ y (way v acc h)))))))
