; supports: Cell proofs
; The bounds of a state still hold with `gain` at any allowed u in place of `ramp`. Each of the four
; bounds of `state` has one of these two forms, with z = y or z = L - y.

(declare-const model Real)
(declare-const v_min Real)
(declare-const v_max Real)
(declare-const v Real)
(declare-const k Real)
(declare-const T Real)
(declare-const u Real)
(declare-const z Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= v_min v v_max) (< 0 k) (<= 0 T) (allowed model u T)))

(define-fun conclusion () Bool
  (and (=> (<= (least model v_min v k T) z) (<= 0 (least_slack v_min v k T u z)))
       (=> (<= z (most model v_max v k T)) (<= 0 (most_slack v_max v k T u z)))))

; Twin: u may exceed T.
(define-fun broken_twin () Bool
  (=> (and (= model exact) (<= v_min v v_max) (< 0 k) (<= 0 T) (<= 0 u))
      conclusion))
