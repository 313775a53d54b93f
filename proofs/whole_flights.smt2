; What model.smt2 gains where speeds are tied at the waypoints. Read after it.

; The greatest gain(dv, k, u) + gain(dp, j, w) with u, w >= 0 and u + w <= T: one ramp at the
; state, one at the waypoint. Either both fade, or one takes all the time, or they meet.
(define-fun ramps ((dv Real) (k Real) (dp Real) (j Real) (T Real)) Real
  (ite (<= (+ (* j dv) (* k dp)) (* j k T)) (+ (/ (* dv dv) (* 2 k)) (/ (* dp dp) (* 2 j)))
  (ite (>= dv (+ dp (* k T))) (gain dv k T)
  (ite (>= dp (+ dv (* j T))) (gain dp j T)
       (let ((u (/ (+ (- dv dp) (* j T)) (+ k j))))
         (+ (gain dv k u) (gain dp j (- T u))))))))

; An aircraft at speed v may be a way z from a waypoint that it crosses at a speed from `low` to
; `high`, a time from `shortest` to `longest` away. Away from the waypoint its speed rises at most
; at `up` and falls at most at `down`.
(define-fun way_fits ((v_min Real) (v_max Real) (up Real) (down Real) (low Real) (high Real)
                      (shortest Real) (longest Real) (z Real) (v Real)) Bool
  (and (<= (- low (* down longest)) v (+ high (* up longest)))
       (<= (- (* v v) (* high high)) (* 2 up z))
       (<= (- (* low low) (* v v)) (* 2 down z))
       (<= (+ (* v_min shortest) (ramps (- v v_min) up (- low v_min) down shortest))
           z
           (- (* v_max longest) (ramps (- v_max v) down (- v_max high) up longest)))))

; As `state`, for an aircraft that enters and leaves the section within given speeds.
(define-fun tied_state ((L Real) (v_min Real) (v_max Real) (a Real) (b Real)
                        (early_in Real) (late_in Real) (early_out Real) (late_out Real)
                        (low_in Real) (high_in Real) (low_out Real) (high_out Real)
                        (t Real) (y Real) (v Real)) Bool
  (and (<= early_in t late_out)
       (<= v_min v v_max)
       (way_fits v_min v_max a b low_in high_in
                 (greater 0 (- t late_in)) (- t early_in) y v)
       (way_fits v_min v_max b a low_out high_out
                 (greater 0 (- early_out t)) (- late_out t) (- L y) v)))

; A section may be flown in a time from `shortest` to `longest`, between given speeds, and left at v.
(define-fun section_fits ((L Real) (v_min Real) (v_max Real) (a Real) (b Real)
                          (shortest Real) (longest Real)
                          (low_in Real) (high_in Real) (low_out Real) (high_out Real)
                          (v Real)) Bool
  (and (<= shortest longest) (<= low_in high_in) (<= low_out v high_out)
       (way_fits v_min v_max a b low_in high_in shortest longest L v)))
