; supports: Steps and cases leave out no flight
; A front that passes a section `later` has the same states at later times, which is worse. Moved
; until it meets the late edge of a window, it lies within the narrowed ones. For the rear, negate the
; times and swap the waypoints.

(declare-const time_in Real)
(declare-const time_out Real)
(declare-const late_in Real)
(declare-const late_out Real)
(declare-const least_d Real)
(declare-const most_d Real)
(declare-const later Real)

(define-fun hypotheses () Bool
  (and (<= time_in late_in) (<= time_out late_out) (<= least_d (- time_out time_in) most_d)
       (<= (+ late_in least_d) late_out (+ late_in most_d))
       (= later (lesser (- late_in time_in) (- late_out time_out)))))

(define-fun conclusion () Bool
  (and (<= 0 later)
       (<= (- late_out most_d) (+ time_in later) late_in)
       (<= (+ late_in least_d) (+ time_out later) late_out)))

; Twin: it can always enter at the late edge.
(define-fun broken_twin () Bool
  (=> hypotheses (= (+ time_in later) late_in)))
