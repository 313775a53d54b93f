(** A network route's legs, how far an aircraft can fly on along them, and what is too close. *)
From Etagap Require Import Check.Numbers Check.Stages.

(** [furthest] is the greatest share of it that an aircraft can reach. *)
Record placed_leg := {
  leg_index : nat; ends : point * point; leg_start : Q; leg_extent : Q; is_last : bool;
  furthest : Q; strays : errors }.

(** The route's length, the speeds at which it may fly on, and its legs. *)
Record airway := { total : Q; onward : range; placed : list placed_leg }.

Fixpoint place_legs (beyond : Q) (k : nat) (from : Q) (all : list (point * point)) own_errors :=
  match all with
  | [] => []
  | l :: rest =>
      let metres := leg_length l in
      Build_placed_leg k l from metres (is_nil rest)
                       (if is_nil rest then (beyond - from) / metres else 1)
                       (hd no_errors own_errors) ::
      place_legs beyond (S k) (from + metres) rest (tl own_errors)
  end.

Definition airway_of (p : problem) (who : role) (time : Q) :=
  let metres := way_to (ways_from 0 (route p who)) (length (route p who)) in
  let allowed := route_limits p who in
  Build_airway metres allowed (place_legs (metres + most allowed * time) 0 0 (legs p who)
                                          (flat_map errors_by_leg (route p who))).

Definition axis_ends (l : placed_leg) (axis : point -> Q) :=
  [axis (fst (ends l)) -- axis (snd (ends l))].

(** Two aircraft are in a cylinder if they can come that close within its time, errors aside. A
    size that is left out is infinite, and without a list every pair of legs counts. *)
Record cylinder := {
  radius : option Q; half_height : option Q; look_ahead : Q;
  only_legs : option (list (nat * nat)) }.

Definition zone_of (p : problem) :=
  match airspace_of p with Network _ _ only => only | OneTrack _ => None end.

Definition nmac_cylinder (p : problem) (m : option Q) :=
  Build_cylinder (option_map (add (safe_distance p)) m) (safe_height p) (delay p)
                 (option_map zone_legs (zone_of p)).
Definition touch_cylinder (p : problem) :=
  Build_cylinder (Some 0) (if safe_height p then Some 0 else None) 0
                 (option_map zone_touches (zone_of p)).

Definition with_errors (error : errors -> Q) (front rear : placed_leg) :=
  option_map (fun size => size + (error (strays front) + error (strays rear))).
Definition distance_for c front rear := with_errors track_error front rear (radius c).
Definition height_for c front rear := with_errors height_error front rear (half_height c).
