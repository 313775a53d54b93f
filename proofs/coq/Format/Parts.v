(** Which parts a certificate may have, by its format, its airspace and its claim. *)
From Etagap Require Import Check.Numbers Check.Courses Check.Sides Check.Witnesses Checker
  Format.Problem.

Definition all_pieces (c : certificate) := flat_map pieces (separators c).
Definition all_leaves (c : certificate) :=
  flat_map (fun pc => flat_map (fun proof => flat_map leaves (strips proof))
                               (front_proofs pc ++ rear_proofs pc)) (all_pieces c).

Definition is_way_bound (b : bound) :=
  match b with LeastIn | MostIn | LeastOut | MostOut => true | _ => false end.
Definition is_affine (t : term) := match ramp_of t with Affine _ _ => true | _ => false end.
Definition is_none {A} (x : option A) := negb (is_some x).

Definition fits_format_1 (c : certificate) :=
  let p := problem_of c in
  negb (is_network p) && is_none (safe_height p) &&
  forallb (fun who => is_none (type_v_min (type p who)) && is_none (type_v_max (type p who)))
          [Front; Rear] &&
  forallb (fun s => negb (is_zero (v_min s)) && is_none (entry_speed s) && is_none (exit_speed s))
          (route p Front) &&
  match kind_of (claim_of c) with Gap _ _ _ (Some _) => false | _ => true end &&
  is_nil (ties_of c) && is_nil (flights c) &&
  if_given (fun w => is_nil (crossings (seen_flight (front_seen w))) &&
                     is_nil (crossings (seen_flight (rear_seen w)))) (witness_of c) &&
  forallb (fun l => is_none (up_to_last l) &&
                    forallb (fun t => is_way_bound (bound_of t) && negb (is_affine t)) (terms l))
          (all_leaves c).

Definition fits_one_track (c : certificate) :=
  match kind_of (claim_of c) with Safe _ _ | Clear _ | Apart => false | _ => true end &&
  is_none (apart (claim_of c)) &&
  if_given (fun w => is_none (witness_approach w) && is_none (witness_run w) &&
                     negb (condition_beq (witness_condition w) CTurns)) (witness_of c) &&
  forallb (fun pc => is_none (piece_ahead pc)) (all_pieces c) &&
  forallb (fun l => is_zero (guard_weight l)) (all_leaves c).

Definition fits_format (c : certificate) :=
  match format_of (problem_of c) with
  | Format1 => fits_format_1 c
  | Format2 => negb (has_errors (problem_of c))
  | Format3 => true
  end.

(** A stretch is for RSS, in place of a run. Whether the claim takes it is found by counting. *)
Definition stretch_is_allowed (s : separator) :=
  is_none (separator_stretch s) ||
  is_none (separator_run s) && negb (condition_beq (separator_condition s) CNmac).

Definition fits_no_errors (c : certificate) :=
  forallb (fun s => is_none (separator_stretch s)) (separators c) &&
  if_given (fun w => is_none (witness_touch w)) (witness_of c).

Definition is_split (s : step) := match step_move s with Split => true | _ => false end.

Definition ties_are_tidy (c : certificate) :=
  let p := problem_of c in
  let same_use t t' :=
    role_beq (ties_role t) (ties_role t') && rates_beq (ties_rates t) (ties_rates t') in
  (tied p || is_nil (ties_of c)) && at_most 4 (ties_of c) &&
  at_most 100000 (flat_map (fun t => ties_steps t ++
                    flat_map (fun each => concat (cases_steps each)) (ties_cases t)) (ties_of c)) &&
  forallb (fun t =>
      let split := map cases_section (ties_cases t) in
      existsb (fun r => rates_beq (rates_for p r) (ties_rates t)) (rules p) &&
      at_most 1 (filter (same_use t) (ties_of c)) && negb (existsb is_split (ties_steps t)) &&
      in_a_row Nat.ltb (split ++ [length (route p (ties_role t))]))
    (ties_of c).

Definition parts_are_allowed (c : certificate) :=
  at_most 20000 (all_pieces c) && at_most 100000 (all_leaves c) &&
  forallb (fun l => at_most 16 (terms l)) (all_leaves c) &&
  fits_format c && (is_network (problem_of c) || fits_one_track c) &&
  (has_errors (problem_of c) || fits_no_errors c) && forallb stretch_is_allowed (separators c) &&
  ties_are_tidy c.

Definition claim_is_valid (c : certificate) :=
  let cl := claim_of c in
  let is_gap g := is_network (problem_of c) || (0 <=? g) in
  if_given (Qle_bool 0) (apart cl) &&
  (is_some (witnessed_at (kind_of cl)) || is_none (witness_of c)) &&
  match kind_of cl with
  | Gap m lower upper _ => is_ordinary m && (lower <? upper)
  | Margin g lower upper => is_gap g && (lower <? upper)
  | Exclusive g | Clear g => is_gap g
  | Safe _ m => is_ordinary m
  | Apart => is_some (apart cl)
  end.

(** A claim may not hide that it holds only because the two are never in the air together. *)
Definition claim_fits_stay (c : certificate) (k : survey) :=
  let p := problem_of c in
  let can_meet g := existsb (fun r => match courses_for k r with
                                      | Some (front, rear) => g <=? stay_of front rear
                                      | None => false
                                      end) (rules p) in
  match kind_of (claim_of c) with
  | Gap _ _ upper (Some stay) => can_meet upper || (stay <? upper)
  | Gap _ _ upper None =>
      can_meet upper ||
      (fold_left add (map most (durations (front_plan p))) (2 * eta_tolerance p) <? upper)
  | Safe g _ | Clear g => can_meet g
  | _ => true
  end.
