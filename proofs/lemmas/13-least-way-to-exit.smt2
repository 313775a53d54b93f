; supports: Flights stay in the state set
; Backward in time: if the way z and the time T left after a step meet the lower bound, so do
; those left before it.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const v Real)
(declare-const acc Real)
(declare-const h Real)
(declare-const T Real)
(declare-const z Real)

(define-fun hypotheses () Bool
  (and (planned_step v_min v_max a b v acc h)
       (<= 0 T)
       (<= (least exact v_min (speed_after v acc h) b T) z)))

(define-fun conclusion () Bool
  (<= (least exact v_min v b (+ T h)) (+ z (way v acc h))))

; Twin: the bound is never reached.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 h))
      (< (least exact v_min v b (+ T h)) (+ z (way v acc h)))))
