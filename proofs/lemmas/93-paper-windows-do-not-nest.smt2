; supports: Limits of the paper model
; Above twice the lowest speed, a wider window can lose a `paper` state: here 5000 m at 20 to 80 m/s
; in 120 s, with an entry that may be 10 s late. The state lost is one that no flight reaches.

(declare-const t Real)
(declare-const y Real)
(declare-const v Real)

(define-fun hypotheses () Bool
  (and (= t 60) (= y 1300) (= v 80)))

(define-fun conclusion () Bool
  (and (state paper 5000 20 80 2 3 0 0 120 120 t y v)
       (not (state paper 5000 20 80 2 3 0 10 120 120 t y v))))

; Twin: the same under `exact`.
(define-fun broken_twin () Bool
  (=> hypotheses
      (and (state exact 5000 20 80 2 3 0 0 120 120 t y v)
           (not (state exact 5000 20 80 2 3 0 10 120 120 t y v)))))
