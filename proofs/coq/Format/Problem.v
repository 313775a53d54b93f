(** A valid problem, within the limits of docs/limits.md. It mirrors certs/problem.cpp. *)
From Coq Require Import Qabs Zcomplements.
From Etagap Require Import Check.Numbers Check.Cells Check.Sides Check.Runs Check.Legs
  Check.Witnesses Checker.

Definition if_given {A} (test : A -> bool) (x : option A) :=
  match x with Some x => test x | None => true end.
Definition at_most {A} (limit : Z) (all : list A) := (Zlength all <=? limit)%Z.
Definition in_a_row {A} (test : A -> A -> bool) (all : list A) :=
  forallb (fun pair => test (fst pair) (snd pair)) (combine all (tl all)).
Definition same_count {A B} (one : list A) (other : list B) := (Zlength one =? Zlength other)%Z.

Definition is_positive (x : Q) := contains [1 # 1000000000 -- 1000000000] x.
Definition is_ordinary (x : Q) := is_zero x || is_positive x.

(** The limit of 200 digits, as GMP estimates them. *)
Definition share_a_denominator (all : list Q) :=
  let limit := (2 ^ 664)%Z in
  let grow common x :=
    let d := QDen (reduce (Qnum x) (Qden x)) in
    if (common <? limit)%Z then (common / divisor common d * d)%Z else common in
  (fold_left grow all 1 <? limit)%Z.

Definition section_is_valid (s : section) :=
  let speeds_are_valid r :=
    is_ordinary (least r) && is_ordinary (most r) && negb (is_empty r) &&
    meets r [v_min s -- v_max s] in
  is_positive (section_length s) && is_ordinary (v_min s) && is_positive (v_max s) &&
  (v_min s <=? v_max s) &&
  if_given speeds_are_valid (entry_speed s) && if_given speeds_are_valid (exit_speed s) &&
  if_given (fun e => is_ordinary (track_error e) && is_ordinary (height_error e)) (stated_errors s).

Definition route_is_valid (m : model) (all : list section) :=
  negb (is_nil all) && at_most 1000 all && forallb section_is_valid all &&
  share_a_denominator (map section_length all) &&
  (model_beq m Speed ||
    in_a_row (fun s s' => meets [v_min s -- v_max s] [v_min s' -- v_max s']) all).

Definition track_is_valid (all : list section) :=
  let is_near x := Qabs x <=? 1000000000 in
  forallb (fun s => negb (is_nil (points s)) &&
                    forallb (fun x => is_near (east x) && is_near (north x) && is_near (up x))
                            (points s)) all &&
  at_most 2000 (flat_map legs_of all) &&
  forallb (fun l => 0 <? leg_length l) (flat_map legs_of all) &&
  in_a_row (fun s s' => same_point (last (points s) origin) (hd origin (points s'))) all.

Definition aircraft_is_valid (a : aircraft) :=
  forallb is_positive [a_max a; - b_min a; a_comf a; - b_comf a] &&
  (a_comf a <=? a_max a) && (b_min a <=? b_comf a) && if_given is_ordinary (type_v_min a) &&
  if_given (fun v => is_positive v && (or_zero (type_v_min a) <=? v)) (type_v_max a).

Definition plan_is_valid (p : problem) (who : role) :=
  let all := durations (plan_of p who) in
  aircraft_is_valid (type p who) && same_count all (route p who) &&
  share_a_denominator (flat_map (fun d => [least d; most d]) all) &&
  forallb (fun '(s, d) =>
      let '(allowed, metres) := (limits p who s, section_length s) in
      negb (is_empty d) && contains [most d * least allowed -- least d * most allowed] metres &&
      (negb (is_zero (least allowed)) || is_positive (most d)))
    (combine (route p who) all).

Fixpoint comes_before (one other : list nat) :=
  match one, other with
  | x :: one, y :: other => Nat.ltb x y || Nat.eqb x y && comes_before one other
  | _, _ => false
  end.

Definition zone_is_valid (p : problem) (z : zone) :=
  let '(front_legs, rear_legs) := (length (legs p Front), length (legs p Rear)) in
  let of_run r :=
    [front_enters r; rear_enters r; run_sections r; if heading r then O else 1%nat] in
  let are_valid pairs :=
    in_a_row comes_before (map (fun pair => [fst pair; snd pair]) pairs) &&
    forallb (fun pair => Nat.ltb (fst pair) front_legs && Nat.ltb (snd pair) rear_legs) pairs in
  are_valid (zone_legs z) && in_a_row comes_before (map of_run (zone_runs z)) &&
  are_valid (zone_touches z) && (has_errors p || is_nil (zone_touches z)).

Definition errors_are_everywhere (p : problem) :=
  is_network p && forallb (fun s => is_some (stated_errors s)) (route p Front ++ route p Rear).

Definition problem_is_valid (p : problem) :=
  match rules p with [_] | [Nmac; Rss] | [Rss; Nmac] => true | _ => false end &&
  match airspace_of p with
  | OneTrack all => route_is_valid (model_of p) all && forallb (fun s => is_nil (points s)) all
  | Network front rear only =>
      is_exact (model_of p) && track_is_valid front && track_is_valid rear &&
      route_is_valid Exact front && route_is_valid Exact rear && if_given (zone_is_valid p) only
  end &&
  (negb (has_errors p) || errors_are_everywhere p) &&
  forallb is_ordinary [safe_distance p; delay p; eta_tolerance p; or_zero (safe_height p)] &&
  plan_is_valid p Front && plan_is_valid p Rear.

Definition runs_are_valid (c : certificate) (k : survey) :=
  let p := problem_of c in
  match zone_of p with
  | Some z => let all := if applies p Rss then every_run k else all_runs p in
              at_most 2000 all && same_count (runs_in (Some z) all) (zone_runs z)
  | None => at_most 2000 (every_run k)
  end.
