; supports: Flights stay in the state set
; An upper bound on a way z still holds with more time, in each model.

(declare-const model Real)
(declare-const v_max Real)
(declare-const v Real)
(declare-const k Real)
(declare-const T Real)
(declare-const longer Real)
(declare-const z Real)

(define-fun hypotheses () Bool
  (and (is_model model) (< 0 v) (<= v v_max) (< 0 k) (<= 0 T longer)
       (<= z (most model v_max v k T))))

(define-fun conclusion () Bool
  (<= z (most model v_max v k longer)))

; Twin: it grows at the highest speed.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (+ z (* v_max (- longer T))) (most model v_max v k longer))))
