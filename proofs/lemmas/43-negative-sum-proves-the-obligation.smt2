; supports: Cell proofs
; A leaf weighs the negated goal and the slacks of the state inequalities. `rest` is the weighted
; sum of the slacks before this one, 0 at first; it stays non-negative. If the whole sum is
; negative, the obligation holds.

(declare-const rest Real)
(declare-const weight Real)
(declare-const slack Real)
(declare-const goal_weight Real)
(declare-const rear_side Real)
(declare-const front_side Real)
(declare-const sigma Real)
(declare-const margin Real)

(define-fun hypotheses () Bool
  (and (<= 0 rest) (<= 0 weight) (<= 0 slack) (<= 0 goal_weight)))

(define-fun conclusion () Bool
  (let ((slacks (+ rest (* weight slack))))
    (and (<= 0 slacks)
         (=> (< (+ slacks (* goal_weight (- rear_side sigma))) 0)
             (rear_stays_below rear_side sigma))
         (=> (< (+ slacks (* goal_weight (- (+ sigma margin) front_side))) 0)
             (front_stays_above front_side sigma margin)))))

; Twin: a sum of 0 will do.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 goal_weight)
           (<= (+ rest (* weight slack) (* goal_weight (- rear_side sigma))) 0))
      (rear_stays_below rear_side sigma)))
