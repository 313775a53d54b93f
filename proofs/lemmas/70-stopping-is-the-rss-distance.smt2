; supports: Theorem 2, clamped
; For two aircraft of one type, the margin of the stopping condition is the distance less dRSS.

(declare-const a_max Real)
(declare-const b_min Real)
(declare-const b_comf Real)
(declare-const delay Real)
(declare-const x_f Real)
(declare-const v_f Real)
(declare-const x_r Real)
(declare-const v_r Real)

(define-fun hypotheses () Bool
  (and (<= b_min b_comf) (< b_comf 0)))

(define-fun conclusion () Bool
  (= (- (front_point (- b_min) x_f v_f)
        (rear_point delay a_max (credited_braking (- b_comf) (- b_min)) x_r v_r))
     (- x_f x_r (dRSS a_max b_min b_comf v_f v_r delay))))

; Twin: the comfortable rate may be the harder one.
(define-fun broken_twin () Bool
  (=> (and (< b_min 0) (< b_comf 0)) conclusion))
