; supports: Safe neighbours make a safe stream
; The front crosses the waypoint at x at its time t, and the rear at its time s. These are two
; states, so the claim covers them if t - s >= gap. Every rule has a distance of at least 0, so the
; front crosses first. Hence an aircraft is on the route whenever its two neighbours are.

(declare-const front_schedule Real)
(declare-const rear_schedule Real)
(declare-const gap Real)
(declare-const t Real)
(declare-const s Real)
(declare-const x Real)
(declare-const distance Real)

(define-fun hypotheses () Bool
  (and (>= (- rear_schedule front_schedule) gap) (<= 0 distance)
       (=> (>= (- t s) gap) (> x (+ x distance)))))

(define-fun conclusion () Bool
  (< (+ front_schedule t) (+ rear_schedule s)))

; Twin: and a whole gap earlier.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 gap))
      (<= (+ front_schedule t gap) (+ rear_schedule s))))
