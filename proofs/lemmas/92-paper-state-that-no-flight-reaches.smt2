; supports: Limits of the paper model
; The paper's corridor and comfortable rates, duration 70 s. After 20 s its constraints allow an
; aircraft to be at 80 m/s having averaged 60 m/s, the lowest speed. No flight does that.

(declare-const t Real)
(declare-const y Real)
(declare-const v Real)

(define-fun hypotheses () Bool
  (and (= t 20) (= y 1200) (= v 80)))

(define-fun conclusion () Bool
  (and (rss_constraints 5000 60 80 2 (- 3) 70 t y v 60 76)
       (not (punctual_state exact 5000 60 80 2 3 70 t y v))))

; Twin: the `paper` model leaves this state out too.
(define-fun broken_twin () Bool
  (=> hypotheses (not (punctual_state paper 5000 60 80 2 3 70 t y v))))
