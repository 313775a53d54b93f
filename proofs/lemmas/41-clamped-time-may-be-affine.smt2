; supports: Cell proofs
; The lower bounds of `state` take the time max(0, T), which is not affine in t. They still hold
; with T itself, of either sign, for u = 0, u = T or u in [0, T] as the model allows; and with 0.

(declare-const model Real)
(declare-const v_min Real)
(declare-const v Real)
(declare-const k Real)
(declare-const T Real)
(declare-const u Real)
(declare-const z Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 v_min) (<= v_min v) (< 0 k)
       (or (allowed model u T) (and (not (= model speed)) (= u T)))
       (<= (least model v_min v k (greater 0 T)) z)))

(define-fun conclusion () Bool
  (and (<= 0 (least_slack v_min v k T u z))
       (<= 0 (least_slack v_min v k 0 0 z))))

; Twin: a constant u needs no check while T is negative.
(define-fun broken_twin () Bool
  (=> (and (= model exact) (<= 0 v_min) (<= v_min v) (< 0 k) (< T 0) (<= 0 u)
           (<= (least model v_min v k (greater 0 T)) z))
      conclusion))
