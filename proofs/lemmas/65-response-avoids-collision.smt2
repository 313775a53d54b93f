; supports: Corollary 2 (RSS response)
; Over a step of both aircraft, a rear that starts behind (the clamp) ends behind. The lemma before
; is used at two moments: the end h, and the moment m at which a faster rear has slowed to the
; front's speed, if there is one. As h is any length, the rear is behind throughout.

(declare-const x_f Real)
(declare-const v_f Real)
(declare-const acc_f Real)
(declare-const x_r Real)
(declare-const v_r Real)
(declare-const acc_r Real)
(declare-const h Real)
(declare-const m Real)

(define-fun hypotheses () Bool
  (and (<= 0 m h)
       (=> (and (< v_f v_r) (> (speed_after v_f acc_f h) (speed_after v_r acc_r h)))
           (= (speed_after v_f acc_f m) (speed_after v_r acc_r m)))
       (behind_if_closing x_f v_f acc_f x_r v_r acc_r m)
       (behind_if_closing x_f v_f acc_f x_r v_r acc_r h)
       (< x_r x_f)))

(define-fun conclusion () Bool
  (< (+ x_r (way v_r acc_r h)) (+ x_f (way v_f acc_f h))))

; Twin: without the clamp.
(define-fun broken_twin () Bool
  (=> (and (<= 0 m h)
           (=> (and (< v_f v_r) (> (speed_after v_f acc_f h) (speed_after v_r acc_r h)))
               (= (speed_after v_f acc_f m) (speed_after v_r acc_r m)))
           (behind_if_closing x_f v_f acc_f x_r v_r acc_r m)
           (behind_if_closing x_f v_f acc_f x_r v_r acc_r h))
      conclusion))
