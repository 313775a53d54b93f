; supports: Corollary 2 (RSS response)
; With `left` of the delay to go, the rear speeds up at most at A. Over a step within that time its
; stopping point, taken with the delay then left, does not advance.

(declare-const A Real)
(declare-const B Real)
(declare-const left Real)
(declare-const x Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)

(define-fun hypotheses () Bool
  (and (<= 0 A) (< 0 B) (<= 0 h left) (<= 0 v) (<= 0 (speed_after v acc h))
       (<= acc A)))

(define-fun conclusion () Bool
  (<= (rear_point (- left h) A B (+ x (way v acc h)) (speed_after v acc h))
      (rear_point left A B x v)))

; Twin: the delay starts afresh.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (rear_point left A B (+ x (way v acc h)) (speed_after v acc h))
          (rear_point left A B x v))))
