; supports: Cell proofs
; With a positive determinant, both slopes vanish at the point that the exact engine computes.

(declare-const ct Real)
(declare-const cv Real)
(declare-const tt Real)
(declare-const tv Real)
(declare-const vv Real)
(declare-const t Real)
(declare-const v Real)

(define-fun hypotheses () Bool
  (and (let ((determinant (- (* 4 tt vv) (* tv tv))))
         (and (< 0 determinant)
              (= (* determinant t) (- (* tv cv) (* 2 vv ct)))
              (= (* determinant v) (- (* tv ct) (* 2 tt cv)))))))

(define-fun conclusion () Bool
  (and (= 0 (+ ct (* 2 tt t) (* tv v))) (= 0 (+ cv (* 2 vv v) (* tv t)))))

; Twin: the mixed term plays no part.
(define-fun broken_twin () Bool
  (=> hypotheses (= 0 (+ ct (* 2 tt t)))))
