; supports: Safe neighbours make a safe stream
; Aircraft 1 leads 2, and 2 leads 3. The `nmac` and `order` conditions pass from neighbours to 1
; and 3, whatever their types: the distances add, so 1 and 3 keep either one.

(declare-const x1 Real)
(declare-const x2 Real)
(declare-const x3 Real)
(declare-const distance12 Real)
(declare-const distance23 Real)

(define-fun hypotheses () Bool
  (and (<= 0 distance12) (<= 0 distance23)
       (> x1 (+ x2 distance12)) (> x2 (+ x3 distance23))))

(define-fun conclusion () Bool
  (> x1 (+ x3 (greater distance12 distance23))))

; Twin: a distance may be negative, as an unclamped dRSS may.
(define-fun broken_twin () Bool
  (=> (and (<= 0 distance12) (> x1 (+ x2 distance12)) (> x2 (+ x3 distance23)))
      conclusion))
