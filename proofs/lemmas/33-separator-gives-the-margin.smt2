; supports: Separators imply the margin
; The rear at s is below piece r, and the front at t is above piece f, which holds t - gap. Either
; they are one piece, or f comes later and the two lemmas before apply. (If s = t - gap is a joint,
; take one piece for both.) Then the margin holds, for `gap` and every larger gap.

(declare-const gap Real)
(declare-const larger_gap Real)
(declare-const margin Real)
(declare-const t Real)
(declare-const s Real)
(declare-const front_side Real)
(declare-const rear_side Real)
(declare-const start_r Real)
(declare-const value_r Real)
(declare-const slope_r Real)
(declare-const start_f Real)
(declare-const value_f Real)
(declare-const slope_f Real)

(define-fun hypotheses () Bool
  (and (<= gap larger_gap (- t s))
       (<= 0 slope_f) (<= start_f (- t gap))
       (or (and (= start_r start_f) (= value_r value_f) (= slope_r slope_f))
           (<= (piece start_r value_r slope_r s) value_f))
       (rear_stays_below rear_side (piece start_r value_r slope_r s))
       (front_stays_above front_side (piece start_f value_f slope_f (- t gap)) margin)))

(define-fun conclusion () Bool
  (> (- front_side rear_side) margin))

; Twin: one piece, of any slope.
(define-fun broken_twin () Bool
  (=> (and (<= gap (- t s)) (<= start_f s)
           (rear_stays_below rear_side (piece start_f value_f slope_f s))
           (front_stays_above front_side (piece start_f value_f slope_f (- t gap)) margin))
      conclusion))
