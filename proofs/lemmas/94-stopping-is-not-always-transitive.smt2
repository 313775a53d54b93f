; supports: Limits of transitivity
; Aircraft 1 brakes at most at 1 m/s^2; 2 and 3 brake comfortably at 3 and at most at 4. All speed
; up at 3, with a delay of 1 s. Both pairs of neighbours keep the rule, yet 1 and 3 break the
; stopping condition. So an audit proves such a pair by itself.

(declare-const x1 Real)
(declare-const v1 Real)
(declare-const x2 Real)
(declare-const v2 Real)
(declare-const x3 Real)
(declare-const v3 Real)

(define-fun hypotheses () Bool
  (and (= x1 1100) (= v1 60) (= x2 800) (= v2 60) (= x3 0) (= v3 80)))

(define-fun conclusion () Bool
  (and (> x1 x2 x3)
       (> (front_point 1 x1 v1) (rear_point 1 3 (credited_braking 3 1) x2 v2))
       (> (front_point 4 x2 v2) (rear_point 1 3 (credited_braking 3 4) x3 v3))
       (<= (front_point 1 x1 v1) (rear_point 1 3 (credited_braking 3 1) x3 v3))))

; Twin: 1 and 3 break it at the rate credited to 3 behind its neighbour too.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (front_point 1 x1 v1) (rear_point 1 3 (credited_braking 3 4) x3 v3))))
