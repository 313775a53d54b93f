; supports: Cell proofs
; An arc is negative if its ends are, and either it has no top between them or that top is negative.
; With a bend of at most 0 this also covers any line across a leaf on which the sum is convex.

(declare-const from Real)
(declare-const to Real)
(declare-const bend Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1) (< from 0) (< to 0)
       (let ((rise (- to from)))
         (or (<= bend (greater rise (- rise)))
             (< (+ (* 4 bend from) (* (+ bend rise) (+ bend rise))) 0)))))

(define-fun conclusion () Bool
  (< (arc from to bend f) 0))

; Twin: the ends are enough.
(define-fun broken_twin () Bool
  (=> (and (<= 0 f 1) (< from 0) (< to 0)) conclusion))
