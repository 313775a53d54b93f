; supports: Steps and cases leave out no flight
; A section's duration, its scheduled one and the offsets at its ends agree, and so the duration
; starts within twice the tolerance of its range.

(declare-const eta_in Real)
(declare-const eta_out Real)
(declare-const time_in Real)
(declare-const time_out Real)
(declare-const least_d Real)
(declare-const most_d Real)
(declare-const tolerance Real)

(define-fun hypotheses () Bool
  (and (<= least_d (- eta_out eta_in) most_d)
       (<= (- tolerance) (- time_in eta_in) tolerance)
       (<= (- tolerance) (- time_out eta_out) tolerance)))

(define-fun conclusion () Bool
  (let ((duration (- time_out time_in)))
    (and (<= (+ least_d (- time_out eta_out))
             (+ (- time_in eta_in) duration)
             (+ most_d (- time_out eta_out)))
         (<= (- least_d (* 2 tolerance)) duration (+ most_d (* 2 tolerance))))))

; Twin: once the tolerance is enough.
(define-fun broken_twin () Bool
  (=> hypotheses (<= (- time_out time_in) (+ most_d tolerance))))
