(** Every pair of legs against every piece, with boxes to pass over most of them at once. *)
From Etagap Require Import Check.Numbers Check.Tree Check.Legs Check.Clearances.

(** Around some legs: their coordinates, and the first position from which they can be reached. *)
Record bounds := { easts : range; norths : range; ups : range; reached_from : Q }.

Definition join_bounds one other :=
  Build_bounds (hull (easts one) (easts other)) (hull (norths one) (norths other))
               (hull (ups one) (ups other)) (Qmin (reached_from one) (reached_from other)).

(** With the leg's own error, and in whole metres, which are quick to compare. *)
Definition leg_range (l : placed_leg) (axis : point -> Q) (error : errors -> Q) :=
  let '(first, last) := (least (axis_ends l axis), along (axis_ends l axis) (furthest l)) in
  widen [inject_Z (Qfloor (Qmin first last)) -- inject_Z (Qceiling (Qmax first last))]
        (inject_Z (Qceiling (error (strays l)))).

Definition set_out_from (space : cylinder) (a : airway) (l : placed_leg) :=
  leg_start l - most (onward a) * look_ahead space.
Definition reached_to (l : placed_leg) := leg_start l + furthest l * leg_extent l.

Definition bounds_of space a (l : placed_leg) :=
  Build_bounds (leg_range l east track_error) (leg_range l north track_error)
               (leg_range l up height_error) (set_out_from space a l).

Definition surroundings (l : placed_leg) axis error (reach : option Q) :=
  option_map (fun d => widen (leg_range l axis error) (inject_Z (Qceiling d))) reach.
Definition is_near (around : option range) (r : range) :=
  match around with Some around => meets around r | None => true end.

(** The values of alpha and of sigma on each piece. Without a curve, nothing is ruled out. *)
Definition curve := option (forest range (range * range)).
Definition curve_of (all : list (range * range)) : curve :=
  Some (plant hull (fun pc => [least (fst pc) -- most (snd pc)]) all).

Section Airspace.
  Variables (space : cylinder) (front_way rear_way : airway) (c : curve).

  Definition rear_legs := plant join_bounds (bounds_of space rear_way) (placed rear_way).
  Definition listed_legs := option_map (table_of fst) (only_legs space).

  Definition is_out_of_reach (front rear : placed_leg) :=
    match distance_for space front rear with Some d => need (d <? 0) | None => false end.

  Definition near_legs rears (listed : option (table (nat * nat))) (front : placed_leg) :=
    let e := surroundings front east track_error (radius space) in
    let n := surroundings front north track_error (radius space) in
    let u := surroundings front up height_error (half_height space) in
    let to := reached_to front in
    let near := found (fun b => is_near e (easts b) && is_near n (norths b) && is_near u (ups b) &&
                                match c with
                                | Some all => existsb (has (meets [reached_from b -- to])) all
                                | None => true
                                end) rears in
    filter (fun l => negb (is_out_of_reach front l))
      match listed with
      | Some pairs =>
          let own := under (leg_index front) pairs in
          filter (fun l => existsb (fun pair => Nat.eqb (snd pair) (leg_index l)) own) near
      | None => near
      end.

  Definition near_pieces (front rear : placed_leg) :=
    match c with
    | Some all =>
        map Some (found (meets [set_out_from space rear_way rear -- reached_to front]) all)
    | None => [None]
    end.

  Definition has_long_legs (a : airway) := forallb (fun l => need (0 <? leg_extent l)) (placed a).

  Definition all_cleared :=
    need (has_long_legs front_way) && need (has_long_legs rear_way) &&
    let '(rears, listed) := (rear_legs, listed_legs) in
    forallb (fun front =>
      forallb (fun rear =>
        forallb (fun pc => need (is_cleared space front_way rear_way front rear pc))
                (near_pieces front rear))
        (near_legs rears listed front))
      (placed front_way).
End Airspace.

Definition clears (p : problem) (space : cylinder) (c : curve) :=
  all_cleared space (airway_of p Front (look_ahead space)) (airway_of p Rear (look_ahead space)) c.
