; supports: Witnesses bound the margin
; A witness is a pair of states with t - s >= gap whose sides differ by at most `upper`. Let
; `margin` be the least difference at `other_gap`; it is taken over this pair too if the pair is far
; enough apart in time. Then `upper` bounds the margin at `gap` and at every smaller gap.

(declare-const gap Real)
(declare-const other_gap Real)
(declare-const t Real)
(declare-const s Real)
(declare-const front_side Real)
(declare-const rear_side Real)
(declare-const upper Real)
(declare-const margin Real)

(define-fun hypotheses () Bool
  (and (>= (- t s) gap) (<= (- front_side rear_side) upper)
       (=> (>= (- t s) other_gap) (<= margin (- front_side rear_side)))))

(define-fun conclusion () Bool
  (=> (<= other_gap gap) (<= margin upper)))

; Twin: at every larger gap.
(define-fun broken_twin () Bool
  (=> (and hypotheses (>= other_gap gap)) (<= margin upper)))
