; supports: Corollary 2 (RSS response)
; The front does anything but fly backward or brake harder than B_front: it may speed up, cruise,
; brake or stand. Over such a step its stopping point does not fall back.

(declare-const B_front Real)
(declare-const x Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)

(define-fun hypotheses () Bool
  (and (< 0 B_front) (<= 0 h) (<= 0 v) (<= 0 (speed_after v acc h))
       (<= (- B_front) acc)))

(define-fun conclusion () Bool
  (<= (front_point B_front x v)
      (front_point B_front (+ x (way v acc h)) (speed_after v acc h))))

; Twin: it may fly backward.
(define-fun broken_twin () Bool
  (=> (and (< 0 B_front) (<= 0 h) (<= 0 v) (<= (- B_front) acc))
      conclusion))
