; supports: Cell proofs
; At a fixed speed and position, with T running from T0 to T1, a slack at u = T is on or below its
; chord: minus `gain` is convex, and the rest is affine.

(declare-const limit Real)
(declare-const v Real)
(declare-const k Real)
(declare-const z Real)
(declare-const T0 Real)
(declare-const T1 Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (< 0 k) (<= 0 f 1)))

(define-fun conclusion () Bool
  (let ((T (between T0 T1 f)))
    (and (<= (least_slack limit v k T T z)
             (between (least_slack limit v k T0 T0 z) (least_slack limit v k T1 T1 z) f))
         (<= (most_slack limit v k T T z)
             (between (most_slack limit v k T0 T0 z) (most_slack limit v k T1 T1 z) f)))))

; Twin: beyond the cell too.
(define-fun broken_twin () Bool
  (=> (and (< 0 k) (<= 0 f)) conclusion))
