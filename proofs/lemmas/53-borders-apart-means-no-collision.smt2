; supports: Theorem 1
; Theorem 1 at one moment, from the two lemmas before. `slow` is the front's slow border at its
; time, and `fast` the rear's fast border at its time.

(declare-const slow Real)
(declare-const fast Real)
(declare-const x_f Real)
(declare-const x_r Real)

(define-fun hypotheses () Bool
  (and (<= slow x_f) (<= x_r fast) (> (- slow fast) 0)))

(define-fun conclusion () Bool
  (< x_r x_f))

; Twin: the borders may touch.
(define-fun broken_twin () Bool
  (=> (and (<= slow x_f) (<= x_r fast) (>= (- slow fast) 0))
      conclusion))
