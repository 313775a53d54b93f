; supports: Corollary 2 (RSS response)
; The stopping condition held, between the points front0 and rear0, when the response began. Since
; then they have moved only apart, so it still holds. And whenever the rear is no slower than the
; front, the lemma before puts it behind.

(declare-const A Real)
(declare-const B Real)
(declare-const B_front Real)
(declare-const left Real)
(declare-const front0 Real)
(declare-const rear0 Real)
(declare-const x_f Real)
(declare-const v_f Real)
(declare-const x_r Real)
(declare-const v_r Real)

(define-fun hypotheses () Bool
  (and (< 0 B) (< 0 B_front)
       (> front0 rear0)
       (<= front0 (front_point B_front x_f v_f))
       (<= (rear_point left A B x_r v_r) rear0)
       (=> (<= v_f v_r) (<= (front_stopping B_front v_f) (rear_stopping left A B v_r)))))

(define-fun conclusion () Bool
  (and (> (front_point B_front x_f v_f) (rear_point left A B x_r v_r))
       (=> (<= v_f v_r) (< x_r x_f))))

; Twin: at any speeds, so that the clamp is not needed.
(define-fun broken_twin () Bool
  (=> (and hypotheses (<= 0 v_r) (<= 0 A) (<= 0 left) (<= B B_front)) (< x_r x_f)))
