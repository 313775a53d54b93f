(** A witness and the flights have just the parts that they should, and none goes unchecked. *)
From Etagap Require Import Check.Numbers Check.Stages Check.Cells Check.Courses Check.Sides
  Check.Replay Check.Sightings Check.Witnesses Checker Format.Problem Format.Parts.

(** At most 64 knots from one crossing to the next. *)
Fixpoint has_few_knots (count : Z) (later : list Q) (rest : list knot) :=
  match rest, later with
  | [], _ => true
  | k :: rest, next :: others =>
      (count <? 64)%Z && if knot_time k =? next then has_few_knots 1 others rest
                         else has_few_knots (count + 1) later rest
  | _ :: rest, [] => (count <? 64)%Z && has_few_knots (count + 1) [] rest
  end.

Definition has_every_crossing (p : problem) (who : role) (f : flight) :=
  match knots f, crossings f with
  | first :: rest, entry :: later =>
      (knot_time first =? entry) && same_count later (route p who) && has_few_knots 1 later rest
  | _, _ => false
  end.

Definition sighting_is_tidy (p : problem) (r : rule) (who : role) (s : sighting) :=
  let '(f, i) := (seen_flight s, seen_section s) in
  let all (_ : unit) := stages p who (model_for p r) (rates_for p r) in
  let is_checked := is_exact (model_for p r) in
  if tied p || negb (is_nil (crossings f)) then
    has_every_crossing p who f &&
    contains [nth i (crossings f) 0 -- nth (S i) (crossings f) 0] (seen_time s) &&
    (is_checked || is_on_whole_flight (eta_tolerance p) (all tt) s)
  else
    at_most 64 (knots f) &&
    (is_checked || is_nil (knots f) ||
     if_given (fun st => is_on_section_flight (eta_tolerance p) st s) (nth_error (all tt) i)).

Definition witness_is_tidy (c : certificate) :=
  let p := problem_of c in
  if_given (fun w =>
      let r := rule_of (witness_condition w) in
      sighting_is_tidy p r Front (front_seen w) && sighting_is_tidy p r Rear (rear_seen w) &&
      (negb (is_network p) ||
       match witness_condition w, witness_approach w, option_map heading (witness_run w),
             witness_touch w with
       | CNmac, Some _, None, None | CTurns, None, Some Against, None
       | (CStopping | COrder), None, Some Along, None | (CStopping | COrder), None, None, Some _
         => true
       | _, _, _, _ => false
       end))
    (witness_of c).

Definition flights_are_tidy (c : certificate) :=
  let p := problem_of c in
  match flights c with
  | [] => negb (tied p) ||
          if_given (fun w => rates_beq (rates_for p (rule_of (witness_condition w))) (gentlest p))
                   (witness_of c)
  | [front; rear] => has_every_crossing p Front front && has_every_crossing p Rear rear &&
                     (tied p || are_flights p (flights c))
  | _ => false
  end.
