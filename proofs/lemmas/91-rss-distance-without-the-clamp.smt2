; supports: Counterexample to Theorem 2 as printed
; A corridor of 400 m at 20 to 80 m/s, durations 5.05 s and 15 s, the paper's rates and delay, and a
; gap of 0. The margin exceeds 180 m over all `paper` states, which are the paper's constraint set.
; Yet two flights at constant speed enter together, at one point.

(declare-const t Real)
(declare-const x_f Real)
(declare-const v_f Real)
(declare-const x_r Real)
(declare-const v_r Real)

(define-fun hypotheses () Bool
  (and (punctual_state paper 400 20 80 2 3 5.05 t x_f v_f)
       (punctual_state paper 400 20 80 2 3 15 t x_r v_r)))

(define-fun conclusion () Bool
  (and ; The premise holds.
       (> (- x_f x_r (dRSS 3 (- 4) (- 3) v_f v_r 1)) 180)
       ; Both flights keep the limits and arrive on time.
       (planned_step 20 80 2 3 (/ 400 5.05) 0 5.05) (= (way (/ 400 5.05) 0 5.05) 400)
       (planned_step 20 80 2 3 (/ 400 15) 0 15) (= (way (/ 400 15) 0 15) 400)
       ; The claim fails at time 0.
       (=> (= t 0) (= x_r x_f))))

; Twin: the premise holds with dRSS clamped at 0 too, and the claim fails.
(define-fun broken_twin () Bool
  (=> hypotheses
      (and (> (- x_f x_r (greater 0 (dRSS 3 (- 4) (- 3) v_f v_r 1))) 0)
           (=> (= t 0) (= x_r x_f)))))
