; supports: Theorem 2, clamped
; The converse: a `paper` state meets those constraints, with its average speeds before and after t.
; The average over no time is the speed itself.

(declare-const L Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const duration Real)
(declare-const t Real)
(declare-const x Real)
(declare-const v Real)
(declare-const v_pre Real)
(declare-const v_post Real)

(define-fun hypotheses () Bool
  (and (< 0 v_min) (< 0 a) (< 0 b)
       (punctual_state paper L v_min v_max a b duration t x v)
       (ite (= t 0) (= v_pre v) (= (* v_pre t) x))
       (ite (= t duration) (= v_post v) (= (* v_post (- duration t)) (- L x)))))

(define-fun conclusion () Bool
  (rss_constraints L v_min v_max a (- b) duration t x v v_pre v_post))

; Twin: the two rates may be swapped.
(define-fun broken_twin () Bool
  (=> hypotheses (rss_constraints L v_min v_max b (- a) duration t x v v_pre v_post)))
