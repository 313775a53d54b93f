; supports: Cell proofs
; A slack at a u that does not depend on time (0, a constant, dv/k) is on its chord. So is a piece,
; and with it the negated goal.

(declare-const limit Real)
(declare-const v Real)
(declare-const k Real)
(declare-const u Real)
(declare-const z Real)
(declare-const T0 Real)
(declare-const T1 Real)
(declare-const f Real)
(declare-const start Real)
(declare-const value Real)
(declare-const slope Real)
(declare-const s0 Real)
(declare-const s1 Real)

(define-fun hypotheses () Bool
  (<= 0 f 1))

(define-fun conclusion () Bool
  (let ((T (between T0 T1 f)))
    (and (= (least_slack limit v k T u z)
            (between (least_slack limit v k T0 u z) (least_slack limit v k T1 u z) f))
         (= (most_slack limit v k T u z)
            (between (most_slack limit v k T0 u z) (most_slack limit v k T1 u z) f))
         (= (piece start value slope (between s0 s1 f))
            (between (piece start value slope s0) (piece start value slope s1) f)))))

; Twin: so is a slack at u = T.
(define-fun broken_twin () Bool
  (let ((T (between T0 T1 f)))
    (=> hypotheses
        (= (least_slack limit v k T T z)
           (between (least_slack limit v k T0 T0 z) (least_slack limit v k T1 T1 z) f)))))
