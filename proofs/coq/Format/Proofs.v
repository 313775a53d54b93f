(** Separators and cell proofs are laid out as the format says, and within its limits. *)
From Coq Require Import Zcomplements.
From Etagap Require Import Check.Numbers Check.Stages Check.Cells Check.Courses Check.Separators
  Check.Sides Check.Legs Check.Airspace Checker Format.Problem Format.Parts.

Section CellProof.
  Variables (pa : passage) (has_ties has_guards : bool).

  Definition term_is_tidy (t : term) :=
    let m := stage_model (stage_of pa) in
    match is_way_bound (bound_of t), ramp_of t with
    | true, Affine _ (Some _) => has_ties
    | true, Affine u None => is_exact m || is_share_of_time u 1
    | true, _ => true
    | false, Constant u => has_ties && is_zero u
    | false, _ => false
    end.

  Definition strip_is_tidy (from : Q) (s : strip) :=
    let spans time := (from <? time) && (time <? until s) in
    let slowest := least (speeds (stage_of pa)) in
    (from <=? until s) && negb (spans (most (time_in pa))) && negb (spans (least (time_out pa))) &&
    in_a_row (fun low high => (least low <=? least high) && (most low <=? most high))
             ([slowest -- slowest] :: map upper_edge (leaves s)) &&
    forallb (fun l => (has_guards || is_zero (guard_weight l)) && forallb term_is_tidy (terms l))
            (leaves s).

  Definition proof_is_tidy (from : Q) (proof : cell_proof) :=
    Nat.eqb (proof_section proof) (index (stage_of pa)) &&
    forallb (fun '(from, s) => strip_is_tidy from s)
            (combine (from :: map until (strips proof)) (strips proof)).
End CellProof.

(** A count that gives up once it is past its limit. *)
Definition tally {A} (limit : Z) (add_for : Z -> A -> Z) (all : list A) (count : Z) :=
  fold_left (fun count x => if (limit <? count)%Z then count else add_for count x) all count.

Definition most_meetings := 10000000%Z.
Definition most_clearances := 100000%Z.

Definition count_clearances (p : problem) (count : Z) (job : cylinder * curve) :=
  let '(space, c) := job in
  let '(front_way, rear_way) :=
    (airway_of p Front (look_ahead space), airway_of p Rear (look_ahead space)) in
  let '(rears, listed) := (rear_legs space rear_way, listed_legs space) in
  tally most_clearances (fun count front =>
      tally most_clearances (fun count rear =>
          (count + Zlength (near_pieces space rear_way c front rear))%Z)
        (near_legs space c rears listed front) count)
    (placed front_way) count.

Section Separators.
  Variables (c : certificate) (k : survey).
  Notation p := (problem_of c).

  Definition shape_is_tidy (d : duty) (all : list piece) :=
    let has_ahead := is_network p && condition_beq (duty_condition d) CNmac in
    forallb (fun pc => negb (is_empty (piece_times pc)) &&
                       Bool.eqb (is_some (piece_ahead pc)) has_ahead) all &&
    in_a_row (fun pc next => most (own_values pc) <=? least (own_values next)) all.

  Definition piece_is_tidy (d : duty) (w : watch) (of_role : course) (pc : piece) :=
    let has_ties := is_some (ties_for c (watched w) (rates_for p (rule_of (duty_condition d)))) in
    let has_guards := is_network p && negb (condition_beq (duty_condition d) CNmac) in
    forallb (fun '(pa, proof) =>
        proof_is_tidy pa has_ties has_guards
                      (Qmax (least (own_times w pc)) (least (time_in pa))) proof)
      (combine (obligations w of_role pc) (proofs_of (watched w) pc)).

  (** Each separator that the claim needs and has, with the two courses. [check] misses the rest. *)
  Definition wanted :=
    match separated_by (kind_of (claim_of c)) with
    | Some (g, m) =>
        flat_map (fun r => flat_map (fun d =>
            match courses_for k r, offered d with
            | Some courses, Some all => [(d, courses, all)]
            | _, _ => []
            end) (duties p k r g m)) (rules p)
    | None => []
    end.

  Definition count_meetings (count : Z) (job : duty * (course * course) * list piece) :=
    let '(d, (front, rear), all) := job in
    tally most_meetings (fun count pc =>
        (count + Zlength (meetings (fst (watches d)) front pc) +
                 Zlength (meetings (snd (watches d)) rear pc))%Z) all count.

  (** All that [check] hands to [clears] for a rule. *)
  Definition to_clear (r : rule) : list (cylinder * curve) :=
    match apart (claim_of c), r with
    | Some m, Nmac => [(nmac_cylinder p (Some m), None)]
    | Some _, Rss => if has_errors p then [(touch_cylinder p, None)] else []
    | None, _ => []
    end ++
    match separated_by (kind_of (claim_of c)), r, pieces_for k CNmac None with
    | Some (_, m), Nmac, Some all => [(nmac_cylinder p m, curve_through all)]
    | Some (_, m), Rss, _ =>
        map (fun each => (touch_cylinder p, cover_for p k each)) (touch_conditions p m)
    | _, _, _ => []
    end.

  Definition has_few_clearances :=
    (tally most_clearances (count_clearances p) (flat_map to_clear (rules p)) 0
     <=? most_clearances)%Z.

  Definition stretches_are_in_order (each : condition) :=
    in_a_row less (-1 :: map (fun offer => front_end (fst offer)) (stretches_for k each)).

  Definition separators_are_tidy :=
    let jobs := wanted in
    same_count jobs (separators c) &&
    (tally most_meetings count_meetings jobs 0 <=? most_meetings)%Z &&
    forallb (fun '(d, (front, rear), all) =>
        shape_is_tidy d all && existsb (counts (fst (watches d))) (passages front) &&
        forallb (fun pc => piece_is_tidy d (fst (watches d)) front pc &&
                           piece_is_tidy d (snd (watches d)) rear pc) all) jobs &&
    forallb stretches_are_in_order [CStopping; COrder; CTurns] &&
    (negb (is_network p) || has_few_clearances).
End Separators.
