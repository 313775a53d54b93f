; supports: Corollary 1
; What the distance's second term buys: within the speed limits, the safe distance is still there
; after any time h up to the delay, in which the two fly way_f and way_r.

(declare-const x_f Real)
(declare-const x_r Real)
(declare-const way_f Real)
(declare-const way_r Real)
(declare-const h Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const safe_distance Real)
(declare-const delay Real)

(define-fun hypotheses () Bool
  (and (<= v_min v_max) (<= 0 h delay)
       (> x_f (+ x_r (nmac_distance safe_distance delay v_min v_max)))
       (<= (* v_min h) way_f) (<= way_r (* v_max h))))

(define-fun conclusion () Bool
  (> (+ x_f way_f) (+ x_r way_r safe_distance)))

; Twin: the front may fall below the lowest speed.
(define-fun broken_twin () Bool
  (=> (and (< 0 v_min v_max) (<= 0 h delay)
           (> x_f (+ x_r (nmac_distance safe_distance delay v_min v_max)))
           (<= 0 way_f) (<= way_r (* v_max h)))
      conclusion))
