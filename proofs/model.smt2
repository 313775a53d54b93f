; What etagap proves, stated once. The Z3 engine builds every obligation from these definitions,
; and every lemma is about them. SI units; a, b, k, A and B are magnitudes.

(define-fun greater ((p Real) (q Real)) Real (ite (>= p q) p q))
(define-fun lesser ((p Real) (q Real)) Real (ite (<= p q) p q))

; ---- Where an aircraft can be ----

(define-fun exact () Real 2.0)
(define-fun paper () Real 1.0)
(define-fun speed () Real 0.0)

; What a speed dv away from a limit adds to the way flown, when it fades at rate k for a time u.
(define-fun gain ((dv Real) (k Real) (u Real)) Real
  (- (* dv u) (/ (* k u u) 2)))

; The greatest gain over the allowed u: all of [0, T] (exact), 0 and T (paper), or 0 (speed).
(define-fun ramp ((model Real) (dv Real) (k Real) (T Real)) Real
  (ite (= model exact) (ite (<= dv (* k T)) (/ (* dv dv) (* 2 k)) (gain dv k T))
  (ite (= model paper) (greater 0 (gain dv k T))
       0)))

; The shortest and the longest way flown in time T, at speed v at one end.
(define-fun least ((model Real) (v_min Real) (v Real) (k Real) (T Real)) Real
  (+ (* v_min T) (ramp model (- v v_min) k T)))
(define-fun most ((model Real) (v_max Real) (v Real) (k Real) (T Real)) Real
  (- (* v_max T) (ramp model (- v_max v) k T)))

; An aircraft may be y into a section at its time t and speed v. It speeds up at most at a, slows
; at most at b, enters within [early_in, late_in] and leaves within [early_out, late_out].
(define-fun state ((model Real) (L Real) (v_min Real) (v_max Real) (a Real) (b Real)
                   (early_in Real) (late_in Real) (early_out Real) (late_out Real)
                   (t Real) (y Real) (v Real)) Bool
  (and (<= early_in t late_out)
       (<= v_min v v_max)
       (<= (least model v_min v a (greater 0 (- t late_in)))
           y
           (most model v_max v b (- t early_in)))
       (<= (least model v_min v b (greater 0 (- early_out t)))
           (- L y)
           (most model v_max v a (- late_out t)))))

; ---- What is claimed ----
; A condition is  x_f + front(v_f) > x_r + rear(v_r).  Its margin is left side minus right side.
;   condition   front(v)         rear(v)          in rule
;   nmac        0                nmac_distance    nmac, both
;   stopping    front_stopping   rear_stopping    rss, both
;   order       0                0                rss, both

; Over the whole route, v_max is the rear's highest limit, and v_min the lesser of that and the
; front's lowest.
(define-fun nmac_distance ((safe_distance Real) (delay Real) (v_min Real) (v_max Real)) Real
  (+ safe_distance (* (- v_max v_min) delay)))

; B_front is the front's hardest braking.
(define-fun front_stopping ((B_front Real) (v Real)) Real
  (/ (* v v) (* 2 B_front)))

; The rear speeds up at A for the delay, then brakes at B.
(define-fun rear_stopping ((delay Real) (A Real) (B Real) (v Real)) Real
  (+ (* v delay)
     (/ (* A delay delay) 2)
     (/ (* (+ v (* A delay)) (+ v (* A delay))) (* 2 B))))

; Stopping points prove nothing if the rear is credited with braking harder than the front.
(define-fun credited_braking ((B_rear_comfort Real) (B_front Real)) Real
  (lesser B_rear_comfort B_front))

; ---- What a certificate shows ----

; One piece of a separator sigma.
(define-fun piece ((start Real) (value Real) (slope Real) (s Real)) Real
  (+ value (* slope (- s start))))

; The two obligations on a piece. The front's is taken at s = t - gap.
(define-fun rear_stays_below ((rear_side Real) (sigma Real)) Bool
  (< rear_side sigma))
(define-fun front_stays_above ((front_side Real) (sigma Real) (margin Real)) Bool
  (> front_side (+ sigma margin)))
