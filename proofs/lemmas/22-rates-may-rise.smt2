; supports: Comfortable rates within full rates
; In each model, bounds on a way still hold at higher rates, as these give a smaller ramp.

(declare-const model Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const v Real)
(declare-const z Real)
(declare-const k_least Real)
(declare-const T_least Real)
(declare-const k_most Real)
(declare-const T_most Real)
(declare-const higher_least Real)
(declare-const higher_most Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= v_min v v_max)))

(define-fun conclusion () Bool
  (rates_may_rise model v_min v_max v z k_least T_least k_most T_most higher_least higher_most))

; Twin: the other way round.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 k_least higher_least) (< 0 k_most higher_most) (< 0 T_least T_most)
           (way_bounded model v_min v_max v z higher_least T_least higher_most T_most))
      (way_bounded model v_min v_max v z k_least T_least k_most T_most)))
