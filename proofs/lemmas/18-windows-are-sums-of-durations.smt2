; supports: Flights stay in the state set
; One section further along a route. If the schedule so far lies between the sums of the least and
; of the most durations, it still does, and the crossing is in the window. The tolerance is counted
; once, not once a section. At the entry all three sums are 0.

(declare-const least_sum Real)
(declare-const schedule Real)
(declare-const most_sum Real)
(declare-const shortest Real)
(declare-const duration Real)
(declare-const longest Real)
(declare-const tolerance Real)
(declare-const crossing Real)

(define-fun hypotheses () Bool
  (and (<= least_sum schedule most_sum)
       (<= shortest duration longest)
       (<= (- tolerance) (- crossing (+ schedule duration)) tolerance)))

(define-fun conclusion () Bool
  (and (<= (+ least_sum shortest) (+ schedule duration) (+ most_sum longest))
       (<= (- (+ least_sum shortest) tolerance) crossing (+ most_sum longest tolerance))))

; Twin: the window allows for lateness only.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (+ least_sum shortest) crossing (+ most_sum longest tolerance))))
