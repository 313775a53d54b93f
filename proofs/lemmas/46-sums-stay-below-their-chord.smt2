; supports: Cell proofs
; The step over the terms of a leaf: adding a weighted term that is on or below its chord keeps the
; sum on or below its own. Suffixes 0 and 1 are the values on the cell's time edges.

(declare-const sum0 Real)
(declare-const sum Real)
(declare-const sum1 Real)
(declare-const term0 Real)
(declare-const term Real)
(declare-const term1 Real)
(declare-const weight Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1) (<= 0 weight)
       (<= sum (between sum0 sum1 f))
       (<= term (between term0 term1 f))))

(define-fun conclusion () Bool
  (<= (+ sum (* weight term))
      (between (+ sum0 (* weight term0)) (+ sum1 (* weight term1)) f)))

; Twin: a weight may be negative.
(define-fun broken_twin () Bool
  (=> (and (<= 0 f 1) (<= sum (between sum0 sum1 f)) (<= term (between term0 term1 f)))
      conclusion))
