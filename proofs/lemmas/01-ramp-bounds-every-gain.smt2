; supports: Ramp is the greatest gain
; In each model, no allowed u gains more than `ramp`.

(declare-const model Real)
(declare-const dv Real)
(declare-const k Real)
(declare-const T Real)
(declare-const u Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 dv) (< 0 k) (<= 0 T) (allowed model u T)))

(define-fun conclusion () Bool
  (<= (gain dv k u) (ramp model dv k T)))

; Twin: any u in [0, T], whatever the model.
(define-fun broken_twin () Bool
  (=> (and (is_model model) (<= 0 dv) (< 0 k) (<= 0 u T))
      conclusion))
