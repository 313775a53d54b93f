; supports: Safe neighbours make a safe stream
; front1, rear2 and front2 are stopping points, the last two in order by the lemma before. The
; stopping condition passes to 1 and 3 if 3 is credited with no less braking behind 1 than behind 2.
; That is so for one type, and whenever 1 can brake as hard as 2 or as 3 comfortably does.

(declare-const front1 Real)
(declare-const rear2 Real)
(declare-const front2 Real)
(declare-const x3 Real)
(declare-const v3 Real)
(declare-const A3 Real)
(declare-const delay Real)
(declare-const B_comfort3 Real)
(declare-const B_front1 Real)
(declare-const B_front2 Real)

(define-fun hypotheses () Bool
  (and (< 0 B_comfort3) (< 0 B_front1) (< 0 B_front2)
       (> front1 rear2) (<= front2 rear2)
       (> front2 (rear_point delay A3 (credited_braking B_comfort3 B_front2) x3 v3))
       (<= (credited_braking B_comfort3 B_front2) B_front1)))

(define-fun conclusion () Bool
  (> front1 (rear_point delay A3 (credited_braking B_comfort3 B_front1) x3 v3)))

; Twin: for any types.
(define-fun broken_twin () Bool
  (=> (and (< 0 B_comfort3) (< 0 B_front1) (< 0 B_front2)
           (> front1 rear2) (<= front2 rear2)
           (> front2 (rear_point delay A3 (credited_braking B_comfort3 B_front2) x3 v3)))
      conclusion))
