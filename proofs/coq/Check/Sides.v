(** The two sides of each condition, and what a separator for it must watch. *)
From Etagap Require Import Check.Numbers Check.Stages Check.Courses Check.Separators.

Definition is_network p := match airspace_of p with Network _ _ _ => true | _ => false end.
Definition rule_of (c : condition) := match c with CNmac => Nmac | _ => Rss end.

(** The waypoint at which the front leaves a run, and where the run lies on the two routes. *)
Definition last_waypoint (r : run) := Nat.add (front_enters r) (run_sections r).
Definition stretch_of (front_ways rear_ways : list Q) (r : run) :=
  Build_stretch (way_to front_ways (front_enters r)) (way_to front_ways (last_waypoint r))
                (way_to rear_ways (rear_enters r)).

Section Sides.
  Variable p : problem.

  (** Each is measured from the position [from]. *)
  Definition position_from (from : Q) := Build_gauge 1 (- from) 0 0.
  Definition front_stop_from (from : Q) := Build_gauge 1 (- from) 0 (/ (2 * braking p Front Full)).
  Definition rear_stop_from (from : Q) :=
    let per_square := / (2 * Qmin (braking p Rear Comfort) (braking p Front Full)) in
    let gained := acceleration p Rear Full * delay p in
    Build_gauge 1 (gained * delay p / 2 + gained * gained * per_square - from)
                (delay p + 2 * gained * per_square) per_square.

  Definition track_distance :=
    safe_distance p + Qmax 0 (most (route_limits p Rear) - least (route_limits p Front)) * delay p.

  (** The margin is above m just if the first is above the second. *)
  Definition sides (c : condition) (m front_from rear_from : Q) : gauge * gauge :=
    match c with
    | CNmac => (position_from m, position_from (- track_distance))
    | CStopping => (front_stop_from (front_from + m), rear_stop_from rear_from)
    | COrder | CTurns => (position_from (front_from + m), position_from rear_from)
    end.

  Definition always (_ : passage) := true.

  Definition watches_on_a_track (c : condition) (g m : Q) :=
    let '(front, rear) := sides c m 0 0 in
    (Build_watch Front front no_gauge g own_values always false,
     Build_watch Rear rear no_gauge 0 own_values always false).

  Definition watches_in_space (g : Q) :=
    (Build_watch Front (position_from 0) no_gauge g ahead_values always true,
     Build_watch Rear (position_from 0) no_gauge 0 own_values always true).

  (** [before] picks the passages in which the front may not have left the stretch. *)
  Definition watches_on_a_stretch (s : stretch) before (c : condition) (g m : Q) :=
    let '(front, rear) := match c with
                          | CTurns => (no_gauge, no_gauge)
                          | _ => sides c m (front_start s) (rear_start s)
                          end in
    (Build_watch Front front (Build_gauge (-1) (front_end s) 0 0) g own_values before true,
     Build_watch Rear rear (rear_stop_from (rear_start s)) 0 own_values always true).
End Sides.
