(** All the passages of one aircraft under one rule. *)
From Etagap Require Import Check.Numbers Check.Tree Check.Stages Check.Ties.

Scheme Equality for role.
Scheme Equality for rates.

Record course := { passages : list passage; by_time : forest range passage }.
Definition course_through all := Build_course all (plant hull lifetime all).

Definition ties_for (c : certificate) (who : role) (r : rates) :=
  if tied (problem_of c)
  then find (fun t => role_beq (ties_role t) who && rates_beq (ties_rates t) r) (ties_of c)
  else None.

Definition course_of (c : certificate) (who : role) (m : model) (r : rates) : option course :=
  let p := problem_of c in
  let all := stages p who m r in
  if need (is_sensible p who r) then
    option_map course_through
      match ties_for c who r with
      | Some t => tied_passages (eta_tolerance p) who all t
      | None => Some (map (loose_passage (eta_tolerance p)) all)
      end
  else None.

(** A front that crosses the last waypoint with some speed is there for that instant only. *)
Definition may_be_before (waypoint : nat) (pa : passage) :=
  let st := stage_of pa in
  Nat.ltb (index st) waypoint ||
  Nat.eqb (index st) waypoint && (Nat.eqb waypoint 0 || (least (at_entry st) <=? 0)).

Definition starts_by (x : Q) (pa : passage) := start (stage_of pa) <=? x.

(** From the first entry to the last exit. *)
Definition time_span (all : list passage) : range :=
  match map lifetime all with first :: rest => fold_left hull rest first | [] => [0 -- 0] end.

(** No larger gap lets the two be on their routes together. *)
Definition stay_of (front rear : course) :=
  most (time_span (passages front)) - least (time_span (passages rear)).
