; supports: Whole flights stay in the tied states
; Ramps that fit in the longest time may not fit in the real one. Cutting one short loses no more
; gain than v_max flies in the time cut, so the upper bound holds for the longest time too.

(declare-const v_max Real)
(declare-const dv Real)
(declare-const k Real)
(declare-const u Real)
(declare-const cut Real)

(define-fun hypotheses () Bool
  (and (< 0 k) (<= 0 dv v_max) (<= 0 cut u)))

(define-fun conclusion () Bool
  (<= (- (gain dv k u) (gain dv k (- u cut))) (* v_max cut)))

; Twin: no gain is lost.
(define-fun broken_twin () Bool
  (=> hypotheses (<= (gain dv k u) (gain dv k (- u cut)))))
