; supports: Theorem 2, clamped
; Whatever meets the constraints of the paper's RSS margin is a `paper` state.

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
  (and (< 0 v_min) (< 0 a) (< 0 b) (<= 0 t duration)
       (rss_constraints L v_min v_max a (- b) duration t x v v_pre v_post)))

(define-fun conclusion () Bool
  (punctual_state paper L v_min v_max a b duration t x v))

; Twin: it is an `exact` state.
(define-fun broken_twin () Bool
  (=> hypotheses (punctual_state exact L v_min v_max a b duration t x v)))
