; supports: One certificate covers a range
; A state for some windows is a state for any that contain them, wherever the bounds grow with time:
; under `exact` and `speed` always, and under `paper` if v_max <= 2 v_min.

(declare-const model Real)
(declare-const L Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const t Real)
(declare-const y Real)
(declare-const v Real)
(declare-const early_in Real)
(declare-const late_in Real)
(declare-const early_out Real)
(declare-const late_out Real)
(declare-const wide_early_in Real)
(declare-const wide_late_in Real)
(declare-const wide_early_out Real)
(declare-const wide_late_out Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 v_min) (< 0 a) (< 0 b)
       (<= wide_early_in early_in late_in wide_late_in)
       (<= wide_early_out early_out late_out wide_late_out)
       (state model L v_min v_max a b early_in late_in early_out late_out t y v)
       (times_may_widen model v_min v_max v y a (greater 0 (- t late_in)) b (- t early_in)
                        (greater 0 (- t wide_late_in)) (- t wide_early_in))
       (times_may_widen model v_min v_max v (- L y) b (greater 0 (- early_out t)) a (- late_out t)
                        (greater 0 (- wide_early_out t)) (- wide_late_out t))))

(define-fun conclusion () Bool
  (state model L v_min v_max a b wide_early_in wide_late_in wide_early_out wide_late_out t y v))

; Twin: an entry window that is moved earlier, not widened.
(define-fun broken_twin () Bool
  (=> hypotheses
      (state model L v_min v_max a b wide_early_in early_in wide_early_out wide_late_out t y v)))
