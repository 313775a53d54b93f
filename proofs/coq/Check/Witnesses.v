(** That a witness breaks its rule, and the plans can be flown: FORMAT.md, 2, 5.2, 6.5, 7.3. *)
From Etagap Require Import Check.Numbers Check.Stages Check.Separators Check.Sides Check.Runs
  Check.Legs Check.Replay Check.Sightings.

Scheme Equality for rule.
Definition applies (p : problem) (r : rule) := existsb (rule_beq r) (rules p).

Definition gauge_of (g : gauge) (s : sighting) := gauge_at g (seen_position s) (seen_speed s).

Definition sides_meet (p : problem) (w : witness) (m front_from rear_from : Q) :=
  let '(front, rear) := sides p (witness_condition w) m front_from rear_from in
  gauge_of front (front_seen w) <=? gauge_of rear (rear_seen w).

Definition breaks_on_a_stretch (p : problem) (w : witness) (s : stretch) (d : direction) (m : Q) :=
  need (seen_position (front_seen w) <=? front_end s) &&
  need (0 <=? gauge_of (rear_stop_from p (rear_start s)) (rear_seen w)) &&
  match d with
  | Along => need (sides_meet p w m (front_start s) (rear_start s))
  | Against => need (0 <=? m)
  end.

Definition breaks_on_a_run (p : problem) (runs : list run) (w : witness) (r : run) (m : Q) :=
  let s := stretch_of (ways_from 0 (route p Front)) (ways_from 0 (route p Rear)) r in
  need (existsb (same_run r) runs) && need (breaks_on_a_stretch p w s (heading r) m).

Definition share_of (l : placed_leg) (way : Q) := (way - leg_start l) / leg_extent l.
Definition way_at (l : placed_leg) (share : Q) := leg_start l + share * leg_extent l.

(** The flight goes on, or back, from its sighting to where it can set out for that share. *)
Definition leads_to (who : role) (a : airway) (l : placed_leg) (share after seen : Q) :=
  let way := way_at l share in
  let from := [way - most (onward a) * after -- way - least (onward a) * after] in
  need (0 <=? share) && need ((share <=? 1) || is_last l) &&
  match who with
  | Front => let x := Qmax seen (least from) in need (x <=? most from) && need (x <=? total a)
  | Rear => let x := Qmin seen (most from) in need (least from <=? x) && need (0 <=? x)
  end.

Definition are_in (space : cylinder) (front rear : placed_leg) (front_share rear_share : Q) :=
  let between axis :=
    along (axis_ends front axis) front_share - along (axis_ends rear axis) rear_share in
  match only_legs space with
  | Some listed => need (existsb (fun pair => Nat.eqb (fst pair) (leg_index front) &&
                                              Nat.eqb (snd pair) (leg_index rear)) listed)
  | None => true
  end &&
  need (is_allowed (option_map (fun height => [- height -- height]) (height_for space front rear))
                   (between up)) &&
  match distance_for space front rear with
  | Some d => need (0 <=? d) &&
              need (between east * between east + between north * between north <=? d * d)
  | None => true
  end.

Definition breaks_in_space (p : problem) (w : witness) (a : approach) (m : Q) :=
  let '(of_front, of_rear) := (airway_of p Front (delay p), airway_of p Rear (delay p)) in
  match nth_error (placed of_front) (front_leg a), nth_error (placed of_rear) (rear_leg a) with
  | Some front, Some rear =>
      let '(front_share, rear_share) :=
        (share_of front (front_way a), share_of rear (rear_way a)) in
      need (is_within [0 -- delay p] (flown_on a)) &&
      need (leads_to Front of_front front front_share (flown_on a)
                     (seen_position (front_seen w))) &&
      need (leads_to Rear of_rear rear rear_share (flown_on a) (seen_position (rear_seen w))) &&
      need (are_in (nmac_cylinder p (Some m)) front rear front_share rear_share)
  | _, _ => false
  end.

Definition breaks_at_a_touch (p : problem) (w : witness) (a : approach) (m : Q) :=
  match nth_error (placed (airway_of p Front 0)) (front_leg a),
        nth_error (placed (airway_of p Rear 0)) (rear_leg a) with
  | Some front, Some rear =>
      let '(front_share, rear_share) :=
        (share_of front (front_way a), share_of rear (rear_way a)) in
      let '(x, y) := (way_at front front_share, way_at rear rear_share) in
      need (has_errors p) &&
      need (is_within [0 -- 1] front_share) && need (is_within [0 -- 1] rear_share) &&
      need (are_in (touch_cylinder p) front rear front_share rear_share) &&
      need (breaks_on_a_stretch p w (Build_stretch x x y) Along m)
  | _, _ => false
  end.

(** [runs] are those that count. *)
Definition shows_unsafe (p : problem) (runs : list run) (w : witness) (g m : Q) :=
  let r := rule_of (witness_condition w) in
  need (applies p r) && need (g <=? seen_time (front_seen w) - seen_time (rear_seen w)) &&
  need (is_shown p r Front (front_seen w)) && need (is_shown p r Rear (rear_seen w)) &&
  match is_network p, r, witness_approach w, witness_run w, witness_touch w with
  | false, _, _, _, _ => need (sides_meet p w m 0 0)
  | true, Nmac, Some a, _, _ => need (breaks_in_space p w a m)
  | true, Rss, _, Some on, _ => need (breaks_on_a_run p runs w on m)
  | true, Rss, _, None, Some a => need (breaks_at_a_touch p w a m)
  | _, _, _, _, _ => false
  end.

(** * That there are flights at all *)

Definition gentlest (p : problem) := rates_for p (if applies p Rss then Rss else Nmac).

Definition serves_every_rule (p : problem) (r : rates) :=
  forallb (fun who => forallb (fun each =>
      need (acceleration p who r <=? acceleration p who (rates_for p each)) &&
      need (braking p who r <=? braking p who (rates_for p each))) (rules p)) [Front; Rear].

Definition are_flights (p : problem) (both : list flight) :=
  let flies who f := is_whole_flight (eta_tolerance p) (stages p who Exact (gentlest p)) f in
  match both with
  | [front; rear] => need (flies Front front) && need (flies Rear rear)
  | _ => false
  end.

(** [checked] is a witness that [shows_unsafe], if the claim has one. *)
Definition shows_flyable (p : problem) (checked : option witness) (both : list flight) :=
  match both, checked with
  | [], Some w => need (serves_every_rule p (rates_for p (rule_of (witness_condition w))))
  | _, _ => need (serves_every_rule p (gentlest p)) && need (are_flights p both)
  end.
