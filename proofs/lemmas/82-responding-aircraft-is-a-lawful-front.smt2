; supports: Safe neighbours make a safe stream
; Aircraft 2 follows 1 and leads 3. Its comfortable rate is within its hardest. So its stopping
; point as a rear is no nearer than as a front; and braking at that rate in response to 1 is a step
; that 3 must expect of its front. Each pair of neighbours therefore stays in order, whatever the
; types.

(declare-const A2 Real)
(declare-const B_comfort2 Real)
(declare-const B_front1 Real)
(declare-const B_front2 Real)
(declare-const delay Real)
(declare-const x Real)
(declare-const v Real)
(declare-const h Real)

(define-fun hypotheses () Bool
  (and (<= 0 A2) (< 0 B_comfort2) (<= B_comfort2 B_front2) (< 0 B_front1) (<= 0 delay)
       (<= 0 h) (<= 0 (speed_after v (- B_comfort2) h))))

(define-fun conclusion () Bool
  (and (<= (front_point B_front2 x v)
           (rear_point delay A2 (credited_braking B_comfort2 B_front1) x v))
       (<= (front_point B_front2 x v)
           (front_point B_front2 (+ x (way v (- B_comfort2) h)) (speed_after v (- B_comfort2) h)))))

; Twin: the comfortable rate may be the harder one.
(define-fun broken_twin () Bool
  (=> (and (<= 0 A2) (< 0 B_comfort2) (< 0 B_front2) (< 0 B_front1) (<= 0 delay)
           (<= 0 h) (<= 0 (speed_after v (- B_comfort2) h)))
      conclusion))
