(** What an accepted certificate means. This file has no proofs and nothing of the method: with
    [check_sound] in Soundness.v, it is all that must be read.

    Units are SI. Parameters are exact rationals ([Q]); times, positions and speeds are real ([R]).
    Sections, legs and waypoints count from 0, and section i leads from waypoint i to i + 1. *)
From Coq Require Import Bool List QArith Qminmax Qround Reals.
Import ListNotations.
Coercion Q2R : Q >-> R.
Open Scope R_scope.

(** * Problems and claims, as a certificate gives them *)

Record range := { least : Q; most : Q }.
Record point := { east : Q; north : Q; up : Q }.

(** How far an aircraft may be from its place on a network's route, horizontally and vertically. *)
Record errors := { track_error : Q; height_error : Q }.

(** One track has lengths. On a network a section runs straight from each point to the next. *)
Inductive shape := Length (metres : Q) | Points (points : list point).
Record section := {
  shape_of : shape; v_min : Q; v_max : Q; entry_speed : option range; exit_speed : option range;
  stated_errors : option errors }.

(** Braking rates are negative, as in the paper. A plan has a duration for each section. *)
Record aircraft := {
  a_max : Q; b_min : Q; a_comf : Q; b_comf : Q; type_v_min : option Q; type_v_max : option Q }.
Record plan := { aircraft_of : aircraft; durations : list range }.

(** A chain of sections that two routes share, with the waypoint at which each enters it. *)
Inductive direction := Along | Against.
Record run := { front_enters : nat; rear_enters : nat; run_sections : nat; heading : direction }.

(** With a zone, NMAC is claimed only on its legs, and RSS only on its runs and its touches. *)
Record zone := {
  zone_legs : list (nat * nat); zone_runs : list run; zone_touches : list (nat * nat) }.
Inductive airspace :=
  | OneTrack (sections : list section)
  | Network (front_route rear_route : list section) (only : option zone).

Inductive format := Format1 | Format2 | Format3.
Inductive rule := Nmac | Rss.
Inductive model := Exact | Paper | Speed.
Inductive rates := Full | Comfort.
Inductive role := Front | Rear.

Record problem := {
  format_of : format; rules : list rule; model_of : model; chosen_rates : option rates;
  airspace_of : airspace; front_plan : plan; rear_plan : plan;
  safe_distance : Q; safe_height : option Q; delay : Q; eta_tolerance : Q }.

(** [holds], at the end, says what each means. A file writes [Exclusive] as an infinite margin. *)
Inductive kind :=
  | Gap (min_margin lower upper : Q) (stay : option Q)
  | Margin (gap lower upper : Q)
  | Exclusive (gap : Q)
  | Safe (gap min_margin : Q)
  | Clear (gap : Q)
  | Apart.
Record claim := { kind_of : kind; apart : option Q }.

(** * Small words *)

Definition within (r : range) (x : R) := least r <= x <= most r.
Definition allows (wanted : option range) (x : R) := forall r, wanted = Some r -> within r x.

(** f 0 + ... + f (n - 1) *)
Fixpoint sum (f : nat -> R) (n : nat) := match n with O => 0 | S n => sum f n + f n end.

(** * Lengths *)

Definition origin := {| east := 0; north := 0; up := 0 |}.
Definition points (s : section) := match shape_of s with Points all => all | Length _ => [] end.
Definition legs_of (s : section) := combine (points s) (tl (points s)).

(** A leg's length in space, rounded to the nearest millimetre, a half upward. *)
Definition millimetres (leg : point * point) : Z :=
  let square (axis : point -> Q) := ((axis (snd leg) - axis (fst leg)) ^ 2)%Q in
  (Z.sqrt (Qfloor (4000000 * (square east + square north + square up))) + 1) / 2.
Definition leg_length (leg : point * point) : Q := millimetres leg # 1000.

Definition section_length (s : section) : Q :=
  match shape_of s with
  | Length metres => metres
  | Points _ => fold_right Z.add 0%Z (map millimetres (legs_of s)) # 1000
  end.

(** * One aircraft's route *)

Section Route.
  Variables (p : problem) (who : role).

  Definition route := match airspace_of p, who with
                      | OneTrack all, _ | Network all _ _, Front | Network _ all _, Rear => all end.
  Definition plan_of := match who with Front => front_plan p | Rear => rear_plan p end.
  Definition type := aircraft_of plan_of.

  (** The last argument of [nth] stands in past the end of a list, where nothing below looks. *)
  Definition no_section := Build_section (Length 0) 0 0 None None None.
  Definition section_at i := nth i route no_section.
  Definition duration i := nth i (durations plan_of) (Build_range 0 0).

  (** How far along the route waypoint i is. *)
  Definition way i := sum (fun k => section_length (section_at k)) i.

  (** A section's speed limits, narrowed by the type's; and the extremes over the whole route. *)
  Definition limits (s : section) := {|
    least := match type_v_min type with Some v => Qmax (v_min s) v | None => v_min s end;
    most := match type_v_max type with Some v => Qmin (v_max s) v | None => v_max s end |}.
  Definition route_limits := {|
    least := fold_right Qmin (least (limits (section_at 0))) (map least (map limits route));
    most := fold_right Qmax (most (limits (section_at 0))) (map most (map limits route)) |}.

  (** Both are magnitudes. *)
  Definition acceleration r : Q := match r with Full => a_max type | Comfort => a_comf type end.
  Definition braking r : Q := - match r with Full => b_min type | Comfort => b_comf type end.
End Route.

(** * Flights *)

(** A position along the route, by the aircraft's own clock, which reads 0 at its scheduled entry.
    Before the entry and after the exit it may do anything, such as keep its speed. *)
Record motion := {
  position : R -> R; speed : R -> R;
  speed_is_derivative : forall t, derivable_pt_lim position t (speed t) }.

Record state := { time_of : R; position_of : R; speed_of : R }.
Definition passes (f : motion) (from to : R) (s : state) :=
  from <= time_of s <= to /\
  position f (time_of s) = position_of s /\ speed f (time_of s) = speed_of s.

Section Flights.
  Variables (p : problem) (who : role) (m : model) (r : rates).
  Notation n := (length (route p who)).
  Notation a := (acceleration p who r).
  Notation b := (braking p who r).

  (** It flies section i between two times, within the limits and, but under [Speed], the rates. *)
  Definition flies (f : motion) (i : nat) (enters leaves : R) :=
    enters <= leaves /\ position f enters = way p who i /\ position f leaves = way p who (S i) /\
    (forall t, enters <= t <= leaves -> within (limits p who (section_at p who i)) (speed f t)) /\
    (m <> Speed -> forall t1 t2, enters <= t1 -> t1 <= t2 <= leaves ->
       - b * (t2 - t1) <= speed f t2 - speed f t1 <= a * (t2 - t1)).

  (** It flies every section, and crosses each waypoint within the tolerance of one schedule. *)
  Definition whole_flight (f : motion) (crossing : nat -> R) :=
    exists eta : nat -> R, eta O = 0 /\
      (forall i, (i <= n)%nat -> - eta_tolerance p <= crossing i - eta i <= eta_tolerance p) /\
      (forall i, (i < n)%nat ->
         within (duration p who i) (eta (S i) - eta i) /\
         flies f i (crossing i) (crossing (S i)) /\
         allows (entry_speed (section_at p who i)) (speed f (crossing i)) /\
         allows (exit_speed (section_at p who i)) (speed f (crossing (S i)))).

  Definition on_whole_flight (s : state) :=
    exists f crossing, whole_flight f crossing /\ passes f (crossing O) (crossing n) s.

  (** The looser readings take each section by itself, between the earliest and the latest times
      at which any schedule lets its waypoints be crossed. The speed may jump at a waypoint. *)
  Definition earliest i := sum (fun k => least (duration p who k)) i - eta_tolerance p.
  Definition latest i := sum (fun k => most (duration p who k)) i + eta_tolerance p.

  Definition on_section_flight (s : state) :=
    exists i f enters leaves, (i < n)%nat /\ flies f i enters leaves /\ passes f enters leaves s /\
      earliest i <= enters <= latest i /\ earliest (S i) <= leaves <= latest (S i).

  (** A mere state of [Speed] or [Paper], which perhaps no flight reaches. The way behind and the
      way ahead fit the speed limits and, under [Paper], constant acceleration or braking. *)
  Definition mere_state (s : state) :=
    exists i, (i < n)%nat /\
      let '(t, x, v) := (time_of s, position_of s, speed_of s) in
      let allowed := limits p who (section_at p who i) in
      let fits (distance shortest longest slower faster : R) :=
        least allowed * shortest <= distance <= most allowed * longest /\
        (m = Paper -> v * shortest - slower * shortest ^ 2 / 2 <= distance
                      <= v * longest + faster * longest ^ 2 / 2) in
      earliest i <= t <= latest (S i) /\ within allowed v /\
      fits (x - way p who i) (Rmax 0 (t - latest i)) (t - earliest i) a b /\
      fits (way p who (S i) - x) (Rmax 0 (earliest (S i) - t)) (latest (S i) - t) b a.
End Flights.

(** * Networks *)

Definition same_point (one other : point) :=
  Qeq_bool (east one) (east other) && Qeq_bool (north one) (north other) &&
  Qeq_bool (up one) (up other).
Fixpoint same_points (one other : list point) :=
  match one, other with
  | x :: one, y :: other => same_point x y && same_points one other
  | [], [] => true
  | _, _ => false
  end.

(** For how many sections two chains of them start alike. *)
Fixpoint shared (one other : list (list point)) : nat :=
  match one, other with
  | x :: one, y :: other => if same_points x y then S (shared one other) else O
  | _, _ => O
  end.

Section Geometry.
  Variable p : problem.

  Definition legs who := flat_map legs_of (route p who).
  Definition leg who k := nth k (legs who) (origin, origin).

  (** A place is a share of a leg; the last leg goes on straight. This is one of its coordinates. *)
  Definition coordinate who k (share : R) (axis : point -> Q) :=
    axis (fst (leg who k)) + share * (axis (snd (leg who k)) - axis (fst (leg who k))).

  Definition position_at who k (share : R) :=
    sum (fun k => leg_length (leg who k)) k + share * leg_length (leg who k).
  Definition is_on_route who k (share : R) := (k < length (legs who))%nat /\ 0 <= share <= 1.

  (** From the state it can be at that place [after] seconds on, at any speeds of its route. *)
  Definition can_reach who (s : state) (after : R) k (share : R) :=
    let x := position_at who k share in
    (k < length (legs who))%nat /\ 0 <= share /\ (share <= 1 \/ S k = length (legs who)) /\
    least (route_limits p who) * after <= x - position_of s <= most (route_limits p who) * after.

  (** A leg has the errors of its section, which are 0 unless they are stated. *)
  Definition no_errors := Build_errors 0 0.
  Definition errors_by_leg (s : section) :=
    map (fun _ => match stated_errors s with Some e => e | None => no_errors end) (legs_of s).
  Definition leg_errors who k := nth k (flat_map errors_by_leg (route p who)) no_errors.
  Definition has_errors :=
    existsb (fun s => if stated_errors s then true else false) (route p Front ++ route p Rear).

  (** A place of each route: they are within the distance and any height, plus both errors. *)
  Definition are_close (distance : R) (height : option Q) i front_share j rear_share :=
    let between axis := coordinate Front i front_share axis - coordinate Rear j rear_share axis in
    let both (error : errors -> Q) := error (leg_errors Front i) + error (leg_errors Rear j) in
    sqrt (between east ^ 2 + between north ^ 2) <= distance + both track_error /\
    forall h : Q, height = Some h -> Rabs (between up) <= h + both height_error.

  (** The errors alone can bring two aircraft together. Heights count only with a safe_height. *)
  Definition touch i front_share j rear_share :=
    is_on_route Front i front_share /\ is_on_route Rear j rear_share /\
    are_close 0 (if safe_height p then Some 0%Q else None) i front_share j rear_share.

  (** The sections as they are seen from waypoint i, looking ahead and looking back. *)
  Definition ahead who i := skipn i (map points (route p who)).
  Definition behind who i := rev (map (@rev point) (firstn i (map points (route p who)))).
  Definition waypoint who i :=
    hd origin (hd [] (match i with O => ahead who i | _ => behind who i end)).
  Definition meet i j :=
    (i <= length (route p Front))%nat /\ (j <= length (route p Rear))%nat /\
    same_point (waypoint Front i) (waypoint Rear j) = true.

  (** A run is as long as it can be. With no sections it is a common waypoint on no other run. *)
  Definition is_run (r : run) :=
    let '(i, j, n) := (front_enters r, rear_enters r, run_sections r) in
    match heading r with
    | Along => meet i j /\ shared (behind Front i) (behind Rear j) = O /\
        shared (ahead Front i) (ahead Rear j) = n /\
        (n = O -> shared (ahead Front i) (behind Rear j) = O /\
                  shared (behind Front i) (ahead Rear j) = O)
    | Against => meet i (j + n) /\ shared (behind Front i) (ahead Rear (j + n)) = O /\
        shared (ahead Front i) (behind Rear (j + n)) = n /\ n <> O
    end.
End Geometry.

(** * The rules *)

Section Rules.
  Variables (p : problem) (m : R) (front rear : state).

  (** Where the front stops at its hardest braking. The rear first speeds up for the delay, and
      then brakes comfortably, but is not credited with braking harder than the front. *)
  Definition front_stop := position_of front + speed_of front ^ 2 / (2 * braking p Front Full).
  Definition rear_stop :=
    let '(v, A) := (speed_of rear, acceleration p Rear Full) in
    let B := Qmin (braking p Rear Comfort) (braking p Front Full) in
    position_of rear + v * delay p + A * delay p ^ 2 / 2 + (v + A * delay p) ^ 2 / (2 * B).

  (** RSS, with positions measured from a place that is that far along each route. *)
  Definition rss_margin (front_start rear_start : R) :=
    Rmin (front_stop - rear_stop) (position_of front - position_of rear) - front_start + rear_start.

  Definition nmac_distance :=
    safe_distance p + Rmax 0 (most (route_limits p Rear) - least (route_limits p Front)) * delay p.

  (** Within the delay the two can be no more than safe_distance + m apart, at close heights. *)
  Definition too_close (only : option zone) :=
    exists after i j front_share rear_share,
      0 <= after <= delay p /\ (forall z, only = Some z -> In (i, j) (zone_legs z)) /\
      can_reach p Front front after i front_share /\ can_reach p Rear rear after j rear_share /\
      are_close p (safe_distance p + m) (safe_height p) i front_share j rear_share.

  (** The front has not left a run, and the rear cannot stop short of it. Head on, that is 0. *)
  Definition too_close_on_a_run (only : option zone) :=
    exists r, is_run p r /\ (forall z, only = Some z -> In r (zone_runs z)) /\
      position_of front <= way p Front (front_enters r + run_sections r) /\
      way p Rear (rear_enters r) <= rear_stop /\
      match heading r with
      | Along => rss_margin (way p Front (front_enters r)) (way p Rear (rear_enters r)) <= m
      | Against => 0 <= m
      end.

  (** Where errors are stated, any two places that touch count as a common waypoint does. *)
  Definition too_close_at_a_touch (only : option zone) :=
    exists i j front_share rear_share,
      let '(x, y) := (position_at p Front i front_share, position_at p Rear j rear_share) in
      has_errors p = true /\ (forall z, only = Some z -> In (i, j) (zone_touches z)) /\
      touch p i front_share j rear_share /\
      position_of front <= x /\ y <= rear_stop /\ rss_margin x y <= m.

  (** The two states have a margin of at most m under the rule. With m = 0 they break it. *)
  Definition breaks (r : rule) :=
    match airspace_of p, r with
    | OneTrack _, Nmac => position_of front - position_of rear - nmac_distance <= m
    | OneTrack _, Rss => rss_margin 0 0 <= m
    | Network _ _ only, Nmac => too_close only
    | Network _ _ only, Rss => too_close_on_a_run only \/ too_close_at_a_touch only
    end.
End Rules.

(** * What a claim means *)

Section Claims.
  Variable p : problem.

  Definition rates_for (r : rule) :=
    match chosen_rates p, r with Some chosen, _ => chosen | _, Nmac => Full | _, Rss => Comfort end.
  Definition model_for (r : rule) := match model_of p, r with Paper, Nmac => Exact | m, _ => m end.

  (** One section with no speed given at its ends: a flight through it is a whole flight. *)
  Definition is_corridor :=
    match airspace_of p with OneTrack [Build_section _ _ _ None None _] => true | _ => false end.
  (** From format 2 on, [Exact] ties the speeds at the waypoints of anything else. *)
  Definition tied :=
    match model_of p, format_of p with
    | Exact, (Format2 | Format3) => negb is_corridor
    | _, _ => false
    end.

  (** What a proof covers: every whole flight, and without ties the looser readings as well. *)
  Definition covered (r : rule) who s :=
    on_whole_flight p who (model_for r) (rates_for r) s \/
    tied = false /\ (on_section_flight p who (model_for r) (rates_for r) s \/
                     model_for r <> Exact /\ mere_state p who (model_for r) (rates_for r) s).

  (** What a witness shows: a whole flight, a flight through one section, or only a state. *)
  Definition shown (r : rule) who s :=
    match model_for r with
    | Exact => if tied || is_corridor then on_whole_flight p who Exact (rates_for r) s
               else on_section_flight p who Exact (rates_for r) s
    | looser => mere_state p who looser (rates_for r) s
    end.

  (** If the rear is scheduled to enter g after the front, then two states are at the same moment
      when the front's clock is g ahead of the rear's. So this is the gap at which they meet. *)
  Definition gap_of (front rear : state) := time_of front - time_of rear.

  Definition every_pair (fact : rule -> state -> state -> Prop) :=
    forall r front rear, In r (rules p) -> covered r Front front -> covered r Rear rear ->
      fact r front rear.

  (** At the gap g and at every larger one, the margin is above m at every moment. *)
  Definition safe (g m : R) :=
    every_pair (fun r front rear => g <= gap_of front rear -> ~ breaks p m front rear r).

  (** At the gap g or at some larger one, the margin is at most m at some moment. *)
  Definition unsafe (g m : R) :=
    exists r front rear, In r (rules p) /\ shown r Front front /\ shown r Rear rear /\
      g <= gap_of front rear /\ breaks p m front rear r.

  (** Ties could leave no flight at all, and then anything would be safe. *)
  Definition flyable := forall r who, In r (rules p) ->
    exists f crossing, whole_flight p who Exact (rates_for r) f crossing.

  Definition holds (c : claim) : Prop :=
    (tied = true -> flyable) /\
    (forall m : Q, apart c = Some m -> forall g, safe g m) /\
    match kind_of c with
    | Gap m lower upper stay => unsafe lower m /\ safe upper m /\
        forall longest : Q, stay = Some longest ->
          every_pair (fun _ front rear => gap_of front rear <= longest)
    | Margin g lower upper => safe g lower /\ unsafe g upper
    | Exclusive g => every_pair (fun _ front rear => gap_of front rear < g)
    | Safe g m => safe g m
    | Clear g => forall m, safe g m
    | Apart => True
    end.
End Claims.
