; supports: Cell proofs
; On a time edge the sum is a quadratic in v. If it is negative at both ends, and at its vertex when
; that is a maximum inside, it is negative between.

(declare-const c2 Real)
(declare-const c1 Real)
(declare-const c0 Real)
(declare-const v0 Real)
(declare-const v Real)
(declare-const v1 Real)

(define-fun hypotheses () Bool
  (and (<= v0 v v1)
       (< (quadratic c2 c1 c0 v0) 0) (< (quadratic c2 c1 c0 v1) 0)
       (let ((vertex (/ (- c1) (* 2 c2))))
         (=> (and (< c2 0) (< v0 vertex v1)) (< (quadratic c2 c1 c0 vertex) 0)))))

(define-fun conclusion () Bool
  (< (quadratic c2 c1 c0 v) 0))

; Twin: the ends are enough.
(define-fun broken_twin () Bool
  (=> (and (<= v0 v v1) (< (quadratic c2 c1 c0 v0) 0) (< (quadratic c2 c1 c0 v1) 0))
      conclusion))
