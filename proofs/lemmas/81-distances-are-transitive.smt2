; supports: Safe neighbours make a safe stream
; Aircraft 1 leads 2, and 2 leads 3. The `nmac` and `order` conditions pass from neighbours to 1
; and 3, whatever their types and their speed limits: the distances add up to at least that of 1
; and 3. `order` is the case of no safe distance and no delay.

(declare-const x1 Real)
(declare-const x2 Real)
(declare-const x3 Real)
(declare-const low1 Real)
(declare-const low2 Real)
(declare-const high2 Real)
(declare-const high3 Real)
(declare-const safe_distance Real)
(declare-const delay Real)

(define-fun keeps_nmac ((x_f Real) (low Real) (x_r Real) (high Real)) Bool
  (> x_f (+ x_r (nmac_distance safe_distance delay (lesser low high) high))))

(define-fun hypotheses () Bool
  (and (<= 0 safe_distance) (<= 0 delay) (<= low2 high2)
       (keeps_nmac x1 low1 x2 high2) (keeps_nmac x2 low2 x3 high3)))

(define-fun conclusion () Bool
  (keeps_nmac x1 low1 x3 high3))

; Twin: a distance may be negative, as an unclamped dRSS may.
(define-fun broken_twin () Bool
  (=> (and (<= 0 delay) (<= low2 high2)
           (keeps_nmac x1 low1 x2 high2) (keeps_nmac x2 low2 x3 high3))
      conclusion))
