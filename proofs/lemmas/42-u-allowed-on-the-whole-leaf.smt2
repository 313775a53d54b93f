; supports: Cell proofs
; Each point of a leaf lies a fraction f of the way from its slow edge to its fast one, and a
; fraction g of the way through its strip. An affine u that is not negative at the four corners is
; not negative there; nor is the time that the ramps leave over.

(declare-const slow0 Real)
(declare-const slow1 Real)
(declare-const fast0 Real)
(declare-const fast1 Real)
(declare-const f Real)
(declare-const g Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1) (<= 0 g 1) (<= 0 slow0) (<= 0 slow1) (<= 0 fast0) (<= 0 fast1)))

(define-fun conclusion () Bool
  (<= 0 (between (between slow0 slow1 g) (between fast0 fast1 g) f)))

; Twin: three corners are enough.
(define-fun broken_twin () Bool
  (=> (and (<= 0 f 1) (<= 0 g 1) (<= 0 slow0) (<= 0 slow1) (<= 0 fast0))
      conclusion))
