; supports: Corollary 2 (RSS response)
; After the delay the rear brakes at its comfortable rate or harder, or stands. Over such a step its
; stopping point, taken at the credited rate, does not advance.

(declare-const A Real)
(declare-const B_comfort Real)
(declare-const B_front Real)
(declare-const x Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)

(define-fun hypotheses () Bool
  (and (< 0 B_comfort) (< 0 B_front) (<= 0 h) (<= 0 v) (<= 0 (speed_after v acc h))
       (or (<= acc (- B_comfort)) (= v acc 0))))

(define-fun conclusion () Bool
  (let ((B (credited_braking B_comfort B_front)))
    (<= (rear_point 0 A B (+ x (way v acc h)) (speed_after v acc h))
        (rear_point 0 A B x v))))

; Twin: it is credited with the front's rate.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (rear_point 0 A B_front (+ x (way v acc h)) (speed_after v acc h))
          (rear_point 0 A B_front x v))))
