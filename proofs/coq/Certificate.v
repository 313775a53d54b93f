(** A certificate as plain data, part for part as certs/FORMAT.md has it, but with sections and
    legs counted from 0. Only its problem and its claim bear on what is proved. *)
From Coq Require Import QArith.
From Etagap Require Import Statement.

(** * Separators *)

Inductive condition := CNmac | CStopping | COrder | CTurns.

Inductive bound :=
  | LeastIn | MostIn | LeastOut | MostOut | AboveIn | BelowIn | AboveOut | BelowOut
  | TopIn | BottomIn | TopOut | BottomOut.

(** fixed + per_time * T + per_speed * dv *)
Record affine := { fixed : Q; per_time : Q; per_speed : Q }.

(** A term's u: a rational, "T", "dv/k", or a list that a second may follow. *)
Inductive ramp_time :=
  | Constant (u : Q) | WholeTime | Fade | Affine (u : affine) (w : option affine).

Record term := { weight : Q; bound_of : bound; ramp_of : ramp_time }.

(** [up_to_last] is there if `up_to` is a pair. A guard that is left out has the weight 0. *)
Record leaf := {
  up_to : Q; up_to_last : option Q; goal_weight : Q; guard_weight : Q; terms : list term }.
Record strip := { until : Q; leaves : list leaf }.
Record cell_proof := { proof_section : nat; strips : list strip }.

Record knot := { knot_time : Q; knot_value : Q }.
Record piece := {
  piece_from : knot; piece_to : knot; piece_ahead : option range;
  front_proofs : list cell_proof; rear_proofs : list cell_proof }.

(** Where RSS applies: positions count from the two starts, until the front is past the end. *)
Record stretch := { front_start : Q; front_end : Q; rear_start : Q }.
Record separator := {
  separator_condition : condition; separator_run : option run; separator_stretch : option stretch;
  pieces : list piece }.

(** * Witnesses *)

(** Either list may be empty. *)
Record flight := { knots : list knot; crossings : list Q }.
Record sighting := {
  seen_section : nat; seen_time : Q; seen_position : Q; seen_speed : Q; seen_flight : flight }.

(** As a touch, its [flown_on] is not looked at. *)
Record approach := {
  front_leg : nat; rear_leg : nat; flown_on : Q; front_way : Q; rear_way : Q }.
Record witness := {
  witness_condition : condition; front_seen : sighting; rear_seen : sighting;
  witness_approach : option approach; witness_run : option run; witness_touch : option approach }.

(** * Ties *)

Inductive quantity :=
  | EntrySpeed | EntryTime | EntryEta | EntryOffset | Duration
  | ExitSpeed | ExitTime | ExitEta | ExitOffset.
Inductive move := AtLeast | AtMost | Split.
Record step := { step_section : nat; step_quantity : quantity; step_move : move; step_value : Q }.
Record cases := { cases_section : nat; cases_steps : list (list step) }.
Record ties := {
  ties_role : role; ties_rates : rates; ties_steps : list step; ties_cases : list cases }.

Record certificate := {
  problem_of : problem; claim_of : claim; separators : list separator;
  witness_of : option witness; ties_of : list ties; flights : list flight }.
