; supports: Cell proofs
; T runs from T0 to T1 across a cell, and dv from dv0 to dv1. A constant u is allowed throughout if
; it is on both time edges; dv/k is if it is at the four corners.

(declare-const T0 Real)
(declare-const T1 Real)
(declare-const f Real)
(declare-const dv0 Real)
(declare-const dv1 Real)
(declare-const dv Real)
(declare-const k Real)
(declare-const u Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1) (< 0 k) (<= dv0 dv dv1)))

(define-fun conclusion () Bool
  (and (=> (and (<= 0 u T0) (<= 0 u T1))
           (allowed exact u (between T0 T1 f)))
       (=> (and (<= 0 dv0) (<= dv1 (* k T0)) (<= dv1 (* k T1)))
           (allowed exact (/ dv k) (between T0 T1 f)))))

; Twin: dv/k is checked on one time edge only.
(define-fun broken_twin () Bool
  (=> (and hypotheses (<= 0 dv0) (<= dv1 (* k T1)))
      (allowed exact (/ dv k) (between T0 T1 f))))
