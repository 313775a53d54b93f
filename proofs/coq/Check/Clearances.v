(** That a curve clears a pair of legs: FORMAT.md, section 6.4. *)
From Etagap Require Import Check.Numbers Check.Planes Check.Closest Check.Legs.

Section Pair.
  Variables (space : cylinder) (front_way rear_way : airway) (front rear : placed_leg).

  Definition between (axis : point -> Q) :=
    let '(f, r) := (axis_ends front axis, axis_ends rear axis) in
    Build_plane (least f - least r) (most f - least f) (least r - most r) 0.

  (** It set out from a point of its route. Left out where that goes without saying. *)
  Definition route_ends (a : airway) (l : placed_leg) (make : Q -> Q -> Q -> plane) :=
    (if leg_start l <? least (onward a) * look_ahead space
     then [make (leg_start l) (leg_extent l) (- least (onward a))] else []) ++
    (if is_last l then [make (total a - leg_start l) (- leg_extent l) (most (onward a))] else []).

  Definition heights :=
    match height_for space front rear with
    | Some height => let level := Build_plane height 0 0 0 in
                     [blend 1 level 1 (between up); blend 1 level (-1) (between up)]
    | None => []
    end.

  (** The front set out from beyond a piece, and the rear from behind it. *)
  Definition further (curve : option (range * range)) :=
    match curve with
    | Some (alpha, sigma) =>
        let beyond := Build_plane (leg_start front - least alpha) (leg_extent front) 0
                                  (- least (onward front_way)) in
        let short_of way := Build_plane (way - leg_start rear) 0 (- leg_extent rear)
                                        (most (onward rear_way)) in
        [beyond; short_of (most sigma);
         blend (most sigma - least sigma) beyond (most alpha - least alpha)
           (short_of (least sigma))]
    | None => []
    end.

  Definition all_limits curve :=
    [Build_plane 0 0 0 1; Build_plane (look_ahead space) 0 0 (-1)] ++
    route_ends front_way front (fun c share time => Build_plane c share 0 time) ++
    route_ends rear_way rear (fun c share time => Build_plane c 0 share time) ++
    heights ++ further curve.

  (** Whatever w is, a vector x no longer than [distance] has 2 w.x <= w.w + distance^2. With the
      shortest vector for w, that leaves no point just if every point is further off. *)
  Definition tangent (distance : Q) (w : vector) :=
    blend 1 (Build_plane (dot w w + distance * distance) 0 0 0)
          (-2) (blend (fst w) (between east) (snd w) (between north)).

  Definition is_cleared (curve : option (range * range)) :=
    let timeless := eliminate p_time (all_limits curve) in
    let '(f, r) := ([0 -- furthest front], [0 -- furthest rear]) in
    has_no_point f r
      match distance_for space front rear with
      | Some d => tangent d (closest f r timeless (between east) (between north)) :: timeless
      | None => timeless
      end.
End Pair.
