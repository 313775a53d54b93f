; supports: Exact within paper within speed
; Bounds on a way under `exact` hold under `paper`, as fewer allowed u give a smaller ramp.

(declare-const v_min Real)
(declare-const v_max Real)
(declare-const v Real)
(declare-const z Real)
(declare-const k_least Real)
(declare-const T_least Real)
(declare-const k_most Real)
(declare-const T_most Real)

(define-fun hypotheses () Bool
  (and (<= v_min v v_max) (< 0 k_least) (< 0 k_most)))

(define-fun conclusion () Bool
  (model_may_coarsen exact v_min v_max v z k_least T_least k_most T_most paper))

; Twin: `paper` loses nothing.
(define-fun broken_twin () Bool
  (=> hypotheses
      (model_may_coarsen paper v_min v_max v z k_least T_least k_most T_most exact)))
