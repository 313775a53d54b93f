; supports: Flights stay in the state set
; A flight that enters at t_in and leaves at t_out, each inside its window, is in `state`.

(declare-const L Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const a Real)
(declare-const b Real)
(declare-const t Real)
(declare-const y Real)
(declare-const v Real)
(declare-const early_in Real)
(declare-const t_in Real)
(declare-const late_in Real)
(declare-const early_out Real)
(declare-const t_out Real)
(declare-const late_out Real)

(define-fun hypotheses () Bool
  (and (<= 0 v_min) (<= v_min v v_max) (< 0 a) (< 0 b)
       (<= early_in t_in late_in) (<= early_out t_out late_out) (<= t_in t t_out)
       ; The four invariants of a step.
       (way_bounded exact v_min v_max v y a (- t t_in) b (- t t_in))
       (way_bounded exact v_min v_max v (- L y) b (- t_out t) a (- t_out t))
       ; The two lemmas before, for each way.
       (times_may_widen exact v_min v_max v y a (- t t_in) b (- t t_in)
                        (greater 0 (- t late_in)) (- t early_in))
       (times_may_widen exact v_min v_max v (- L y) b (- t_out t) a (- t_out t)
                        (greater 0 (- early_out t)) (- late_out t))))

(define-fun conclusion () Bool
  (state exact L v_min v_max a b early_in late_in early_out late_out t y v))

; Twin: the exit window may be shrunk to its end.
(define-fun broken_twin () Bool
  (=> hypotheses
      (state exact L v_min v_max a b early_in late_in late_out late_out t y v)))
