; supports: Comfortable rates within full rates
; A state at the comfortable rates is a state at the full rates, by the lemma before.

(declare-const model Real)
(declare-const L Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const a_full Real)
(declare-const b_full Real)
(declare-const t Real)
(declare-const y Real)
(declare-const v Real)
(declare-const early_in Real)
(declare-const late_in Real)
(declare-const early_out Real)
(declare-const late_out Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 v_min) (< 0 a) (< 0 b) (<= a a_full) (<= b b_full)
       (state model L v_min v_max a b early_in late_in early_out late_out t y v)
       (rates_may_rise model v_min v_max v y a (greater 0 (- t late_in)) b (- t early_in)
                       a_full b_full)
       (rates_may_rise model v_min v_max v (- L y) b (greater 0 (- early_out t)) a (- late_out t)
                       b_full a_full)))

(define-fun conclusion () Bool
  (state model L v_min v_max a_full b_full early_in late_in early_out late_out t y v))

; Twin: the two rates may be swapped.
(define-fun broken_twin () Bool
  (=> hypotheses
      (state model L v_min v_max b_full a_full early_in late_in early_out late_out t y v)))
