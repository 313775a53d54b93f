; supports: One certificate covers a range
; One section further along a route: a wider range of durations and a larger tolerance give a
; window that contains the narrower one, and the sums stay nested.

(declare-const least_sum Real)
(declare-const most_sum Real)
(declare-const shortest Real)
(declare-const longest Real)
(declare-const tolerance Real)
(declare-const wide_least_sum Real)
(declare-const wide_most_sum Real)
(declare-const wide_shortest Real)
(declare-const wide_longest Real)
(declare-const wide_tolerance Real)

(define-fun hypotheses () Bool
  (and (<= wide_least_sum least_sum most_sum wide_most_sum)
       (<= wide_shortest shortest longest wide_longest)
       (<= 0 tolerance wide_tolerance)))

(define-fun conclusion () Bool
  (and (<= (+ wide_least_sum wide_shortest) (+ least_sum shortest)
           (+ most_sum longest) (+ wide_most_sum wide_longest))
       (<= (- (+ wide_least_sum wide_shortest) wide_tolerance)
           (- (+ least_sum shortest) tolerance)
           (+ most_sum longest tolerance)
           (+ wide_most_sum wide_longest wide_tolerance))))

; Twin: a wider range makes up for any tolerance.
(define-fun broken_twin () Bool
  (=> (and (<= wide_least_sum least_sum most_sum wide_most_sum)
           (< wide_shortest shortest longest wide_longest)
           (<= 0 tolerance) (<= 0 wide_tolerance))
      conclusion))
