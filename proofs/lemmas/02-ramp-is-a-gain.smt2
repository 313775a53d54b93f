; supports: Ramp is the greatest gain
; In each model, some allowed u gains exactly `ramp`: it is 0, T or dv/k.

(declare-const model Real)
(declare-const dv Real)
(declare-const k Real)
(declare-const T Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 dv) (< 0 k) (<= 0 T)))

(define-fun conclusion () Bool
  (or (and (allowed model 0 T) (= (ramp model dv k T) (gain dv k 0)))
      (and (allowed model T T) (= (ramp model dv k T) (gain dv k T)))
      (and (allowed model (/ dv k) T) (= (ramp model dv k T) (gain dv k (/ dv k))))))

; Twin: 0 and T are enough.
(define-fun broken_twin () Bool
  (=> hypotheses
      (or (= (ramp model dv k T) (gain dv k 0))
          (= (ramp model dv k T) (gain dv k T)))))
