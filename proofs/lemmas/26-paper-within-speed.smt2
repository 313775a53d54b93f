; supports: Exact within paper within speed
; Every `paper` state is a `speed` state.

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
       (state paper L v_min v_max a b early_in late_in early_out late_out t y v)))

(define-fun conclusion () Bool
  (state speed L v_min v_max a b early_in late_in early_out late_out t y v))

; Twin: the converse.
(define-fun broken_twin () Bool
  (=> (and (<= 0 v_min) (< 0 a) (< 0 b) conclusion)
      (state paper L v_min v_max a b early_in late_in early_out late_out t y v)))
