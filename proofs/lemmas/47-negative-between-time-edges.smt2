; supports: Cell proofs
; A sum on or below its chord that is negative on both time edges is negative between them.

(declare-const sum0 Real)
(declare-const sum Real)
(declare-const sum1 Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1) (<= sum (between sum0 sum1 f)) (< sum0 0) (< sum1 0)))

(define-fun conclusion () Bool
  (< sum 0))

; Twin: one edge may be 0.
(define-fun broken_twin () Bool
  (=> (and (<= 0 f 1) (<= sum (between sum0 sum1 f)) (< sum0 0) (<= sum1 0))
      conclusion))
