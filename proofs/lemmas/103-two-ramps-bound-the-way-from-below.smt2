; supports: Whole flights stay in the tied states
; The way since a waypoint has three parts: the first w seconds, the last u, and the rest. Each speed
; may be replaced by a lower bound on it, and the time by a shorter one.

(declare-const v_min Real)
(declare-const a Real)
(declare-const b Real)
(declare-const p Real)
(declare-const low Real)
(declare-const v Real)
(declare-const v_low Real)
(declare-const T Real)
(declare-const shortest Real)
(declare-const u Real)
(declare-const w Real)
(declare-const first Real)
(declare-const middle Real)
(declare-const last Real)

(define-fun hypotheses () Bool
  (and (<= 0 v_min) (<= low p) (<= v_low v) (<= 0 u) (<= 0 w) (<= (+ u w) shortest T)
       (<= (way p (- b) w) first)
       (<= (* v_min (- T u w)) middle)
       (<= (way v (- a) u) last)))

(define-fun conclusion () Bool
  (<= (+ (* v_min shortest) (gain (- v_low v_min) a u) (gain (- low v_min) b w))
      (+ first middle last)))

; Twin: each ramp may count twice.
(define-fun broken_twin () Bool
  (=> hypotheses
      (<= (+ (* v_min shortest) (* 2 (gain (- v_low v_min) a u))) (+ first middle last))))
