(** [check] has the tests that soundness needs, and no other. Soundness.v has its theorem. *)
From Etagap Require Import Check.Numbers Check.Tree Check.Stages Check.Courses Check.Separators
  Check.Sides Check.Runs Check.Legs Check.Airspace Check.Touches Check.Witnesses.

Scheme Equality for condition.
Scheme Equality for model.

(** * What is worked out once *)

Record survey := {
  nmac_courses : option (course * course); rss_courses : option (course * course);
  every_run : list run; every_separator : list separator; separator_table : table separator }.

Definition courses_of (c : certificate) (m : model) (r : rates) :=
  match course_of c Front m r, course_of c Rear m r with
  | Some front, Some rear => Some (front, rear)
  | _, _ => None
  end.

Definition run_number (on : option run) := match on with Some r => front_enters r | None => O end.

Definition survey_of (c : certificate) :=
  let p := problem_of c in
  let of r := if applies p r then courses_of c (model_for p r) (rates_for p r) else None in
  let nmac := of Nmac in
  {| nmac_courses := nmac;
     rss_courses := if applies p Nmac && model_beq (model_for p Nmac) (model_for p Rss) &&
                       rates_beq (rates_for p Nmac) (rates_for p Rss) then nmac else of Rss;
     every_run := if is_network p && applies p Rss then all_runs p else [];
     every_separator := separators c;
     separator_table := table_of (fun s => run_number (separator_run s)) (separators c) |}.

Definition courses_for (k : survey) (r : rule) :=
  match r with Nmac => nmac_courses k | Rss => rss_courses k end.

Definition counted_runs (p : problem) (k : survey) := runs_in (zone_of p) (every_run k).

(** * The upper end *)

(** A separator that the claim needs, what it must watch, and its pieces if it is there. *)
Record duty := {
  duty_condition : condition; watches : watch * watch; offered : option (list piece) }.

Definition pieces_for (k : survey) (c : condition) (on : option run) :=
  option_map pieces
    (find (fun s => condition_beq (separator_condition s) c &&
                    match separator_run s, on with
                    | Some one, Some other => same_run one other
                    | None, None => true
                    | _, _ => false
                    end)
          (under (run_number on) (separator_table k))).

Definition stretches_for (k : survey) (c : condition) :=
  flat_map (fun s => match separator_stretch s with
                     | Some on => if condition_beq (separator_condition s) c
                                  then [(on, pieces s)] else []
                     | None => []
                     end) (every_separator k).

(** No margin is an infinite one, here and below. *)
Definition run_conditions (d : direction) (m : option Q) :=
  match m, d with
  | Some _, Along => [CStopping; COrder]
  | Some m, Against => if m <? 0 then [] else [CTurns]
  | None, _ => [CTurns]
  end.
Definition touch_conditions (p : problem) (m : option Q) :=
  if need (negb (has_errors p)) then [] else run_conditions Along m.

Definition or_zero (m : option Q) := match m with Some m => m | None => 0 end.

Definition duties (p : problem) (k : survey) (r : rule) (g : Q) (m : option Q) : list duty :=
  match is_network p, r with
  | false, _ =>
      map (fun c => Build_duty c (watches_on_a_track p c g (or_zero m)) (pieces_for k c None))
          match r with Nmac => [CNmac] | Rss => [CStopping; COrder] end
  | true, Nmac => [Build_duty CNmac (watches_in_space g) (pieces_for k CNmac None)]
  | true, Rss =>
      let '(front_ways, rear_ways) := (ways_from 0 (route p Front), ways_from 0 (route p Rear)) in
      let duty_on s before c := Build_duty c (watches_on_a_stretch p s before c g (or_zero m)) in
      flat_map (fun on =>
          let s := stretch_of front_ways rear_ways on in
          map (fun c => duty_on s (may_be_before (last_waypoint on)) c (pieces_for k c (Some on)))
              (run_conditions (heading on) m))
        (counted_runs p k) ++
      flat_map (fun c => map (fun '(s, all) => duty_on s (starts_by (front_end s)) c (Some all))
                             (stretches_for k c))
        (touch_conditions p m)
  end.

Definition curve_through (all : list piece) :=
  curve_of (map (fun pc => (ahead_values pc, own_values pc)) all).
Definition cover_for (p : problem) (k : survey) (c : condition) :=
  curve_around p (map fst (stretches_for k c)).

Definition shows_safe (p : problem) (k : survey) (r : rule) (front rear : course) g m :=
  need (is_network p || is_some m) &&
  forallb (fun d =>
      match offered d with
      | Some all =>
          need (separates (fst (watches d)) (snd (watches d)) front rear all) &&
          match is_network p, r with
          | true, Nmac => need (clears p (nmac_cylinder p m) (curve_through all))
          | _, _ => true
          end
      | None => false
      end)
    (duties p k r g m) &&
  match r with
  | Nmac => true
  | Rss => forallb (fun c => need (clears p (touch_cylinder p) (cover_for p k c)))
                   (touch_conditions p m)
  end.

Definition shows_apart (p : problem) (k : survey) (r : rule) (m : Q) :=
  need (is_network p) &&
  match r with
  | Nmac => need (clears p (nmac_cylinder p (Some m)) None)
  | Rss => need (is_nil (counted_runs p k)) &&
           need (negb (has_errors p) || clears p (touch_cylinder p) None)
  end.

(** * The claim *)

(** The gap and the margin that its separators are for, and those of its witness. *)
Definition separated_by (says : kind) : option (Q * option Q) :=
  match says with
  | Gap m _ g _ | Margin g m _ | Safe g m => Some (g, Some m)
  | Clear g => Some (g, None)
  | Exclusive _ | Apart => None
  end.
Definition witnessed_at (says : kind) : option (Q * Q) :=
  match says with Gap m g _ _ | Margin g _ m => Some (g, m) | _ => None end.

Definition rule_holds (p : problem) (k : survey) (cl : claim) (r : rule) :=
  match courses_for k r with
  | Some (front, rear) =>
      match kind_of cl with
      | Exclusive g => need (stay_of front rear <? g)
      | Gap _ _ _ (Some longest) => need (stay_of front rear <=? longest)
      | _ => true
      end &&
      match apart cl with Some m => need (shows_apart p k r m) | None => true end &&
      match separated_by (kind_of cl) with
      | Some (g, m) => need (shows_safe p k r front rear g m)
      | None => true
      end
  | None => false
  end.

Definition check_with (k : survey) (c : certificate) :=
  let '(p, cl) := (problem_of c, claim_of c) in
  let flyable checked := negb (tied p) || shows_flyable p checked (flights c) in
  need (negb (is_network p) || tied p) &&
  match witnessed_at (kind_of cl), witness_of c with
  | Some (g, m), Some w => need (shows_unsafe p (counted_runs p k) w g m) && need (flyable (Some w))
  | Some _, None => false
  | None, _ => need (flyable None)
  end &&
  forallb (fun r => need (rule_holds p k cl r)) (rules p).

Definition check (c : certificate) : bool := check_with (survey_of c) c.
