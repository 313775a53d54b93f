; supports: Cell proofs
; Unless the determinant is positive and the sum concave, it is convex in some direction. The line in
; that direction through a point of the leaf meets the border twice, and the lemma before applies.

(declare-const tt Real)
(declare-const tv Real)
(declare-const vv Real)

(define-fun hypotheses () Bool
  (and (not (and (< 0 (- (* 4 tt vv) (* tv tv))) (< tt 0)))))

(define-fun conclusion () Bool
  (or (<= 0 (second_order tt tv vv 1 0))
      (and (< tt 0) (<= 0 (second_order tt tv vv tv (* (- 2) tt))))))

; Twin: time is such a direction.
(define-fun broken_twin () Bool
  (=> hypotheses (<= 0 (second_order tt tv vv 1 0))))
