; supports: Counterexample to Corollary 1 as printed
; The paper's corridor, durations 62.6 s and 83.2 s, safeD 200 m, delay 1 s and a gap of 2.8 s. Both
; speed changes would start before the entry. The borders are more than dNMAC = 220 m apart at every
; time t, yet two flights are 216 m apart as the rear enters:
;   the front enters at 73.6 m/s, speeds up at 2.56 m/s^2 for 2.5 s and holds 80 m/s;
;   the rear enters at 68 m/s, slows at 4 m/s^2 for 2 s and holds 60 m/s.

(declare-const gap Real)
(declare-const t Real)
(declare-const x_f Real)

(define-fun hypotheses () Bool
  (and (= gap 2.8) (<= gap t 62.6)
       (= x_f (+ (way 73.6 2.56 2.5) (way 80 0 (- gap 2.5))))))

(define-fun conclusion () Bool
  (and ; The premise holds.
       (> (- (border 5000 60 80 3 62.6 t) (border 5000 80 60 (- 4) 83.2 (- t gap)))
          (dNMAC 60 80 200 1))
       ; Both flights keep the limits and arrive on time.
       (planned_step 60 80 3 4 73.6 2.56 2.5) (= (speed_after 73.6 2.56 2.5) 80)
       (= (+ (way 73.6 2.56 2.5) (way 80 0 (- 62.6 2.5))) 5000)
       (planned_step 60 80 3 4 68 (- 4) 2) (= (speed_after 68 (- 4) 2) 60)
       (= (+ (way 68 (- 4) 2) (way 60 0 (- 83.2 2))) 5000)
       ; The claim fails.
       (= x_f 216) (< x_f (dNMAC 60 80 200 1))))

; Twin: etagap's premise holds too, at the states of these flights, and the claim fails.
(define-fun broken_twin () Bool
  (=> hypotheses
      (and (=> (and (punctual_state exact 5000 60 80 3 4 62.6 gap x_f 80)
                    (punctual_state exact 5000 60 80 3 4 83.2 0 0 68))
               (> x_f (nmac_distance 200 1 60 80)))
           (< x_f (dNMAC 60 80 200 1)))))
