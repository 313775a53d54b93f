; supports: Separators imply the margin
; The aircraft are scheduled at least `gap` apart and both are on the route at the time `now`. Then
; the rear's clock s and the front's t - gap are in order, between the rear's earliest entry and the
; front's latest exit minus the gap. A separator is needed nowhere else.

(declare-const now Real)
(declare-const front_schedule Real)
(declare-const rear_schedule Real)
(declare-const gap Real)
(declare-const t Real)
(declare-const s Real)
(declare-const rear_early_in Real)
(declare-const front_late_out Real)

(define-fun hypotheses () Bool
  (and (= t (- now front_schedule)) (= s (- now rear_schedule))
       (>= (- rear_schedule front_schedule) gap)
       (<= rear_early_in s) (<= t front_late_out)))

(define-fun conclusion () Bool
  (and (>= (- t s) gap)
       (<= rear_early_in s (- t gap) (- front_late_out gap))))

; Twin: the separator may start at the rear's scheduled entry.
(define-fun broken_twin () Bool
  (=> hypotheses (<= 0 s (- t gap) (- front_late_out gap))))
