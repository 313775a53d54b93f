; supports: Cell proofs
; Seen from its summit, a concave sum is `top` plus its second-order part. It does not fall on the
; straight way there, which ends at the summit if that is inside the leaf, and else meets the border.

(declare-const top Real)
(declare-const tt Real)
(declare-const tv Real)
(declare-const vv Real)
(declare-const dt Real)
(declare-const dv Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (< 0 (- (* 4 tt vv) (* tv tv))) (< tt 0) (<= 0 f 1)))

(define-fun conclusion () Bool
  (<= (+ top (second_order tt tv vv dt dv))
      (+ top (second_order tt tv vv (* f dt) (* f dv)))))

; Twin: concave in time is enough.
(define-fun broken_twin () Bool
  (=> (and (< tt 0) (<= 0 f 1)) conclusion))
