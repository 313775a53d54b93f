; supports: Theorem 1
; If the change from v_max to v_min fits in the corridor, no `exact` state is ahead of that border.

(declare-const L Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const duration Real)
(declare-const t1 Real)
(declare-const t2 Real)
(declare-const t Real)
(declare-const y Real)
(declare-const v Real)

(define-fun hypotheses () Bool
  (and (< 0 v_min) (< 0 a) (< 0 b)
       (< t1 t2) (border_arrives L v_max v_min (- b) duration t1 t2)
       (<= 0 t1) (<= t2 duration)
       (punctual_state exact L v_min v_max a b duration t y v)))

(define-fun conclusion () Bool
  (<= y (border_with v_max v_min (- b) t1 t2 t)))

; Twin: the change may start before the entry.
(define-fun broken_twin () Bool
  (=> (and (< 0 v_min) (< 0 a) (< 0 b)
           (< t1 t2) (border_arrives L v_max v_min (- b) duration t1 t2)
           (<= t2 duration)
           (punctual_state exact L v_min v_max a b duration t y v))
      conclusion))
