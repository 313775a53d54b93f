; supports: Exact within paper within speed
; Every `exact` state is a `paper` state, by the lemma before.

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

(define-fun hypotheses () Bool
  (and (<= 0 v_min) (< 0 a) (< 0 b)
       (state exact L v_min v_max a b early_in late_in early_out late_out t y v)
       (model_may_coarsen exact v_min v_max v y
                          a (greater 0 (- t late_in)) b (- t early_in) paper)
       (model_may_coarsen exact v_min v_max v (- L y)
                          b (greater 0 (- early_out t)) a (- late_out t) paper)))

(define-fun conclusion () Bool
  (state paper L v_min v_max a b early_in late_in early_out late_out t y v))

; Twin: the converse.
(define-fun broken_twin () Bool
  (=> (and (<= 0 v_min) (< 0 a) (< 0 b) conclusion)
      (state exact L v_min v_max a b early_in late_in early_out late_out t y v)))
