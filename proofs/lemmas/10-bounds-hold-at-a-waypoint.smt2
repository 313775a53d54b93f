; supports: Flights stay in the state set
; The base case of all four bounds: in no time, no way is flown.

(declare-const model Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const v Real)
(declare-const k Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= v_min v v_max) (< 0 k)))

(define-fun conclusion () Bool
  (= (least model v_min v k 0) 0 (most model v_max v k 0)))

; Twin: the speed may exceed its limit.
(define-fun broken_twin () Bool
  (=> (and (is_model model) (<= v_min v) (< 0 k))
      conclusion))
