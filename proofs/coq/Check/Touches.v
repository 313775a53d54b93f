(** That some stretches stand for all the positions that touch: FORMAT.md, section 7.2. *)
From Etagap Require Import Check.Numbers Check.Legs Check.Airspace.

(** Each stretch is for the front's positions past [from], the end of the one before. The pieces
    lie between the positions that it leaves out, and the last between all that remain. *)
Fixpoint outline (beyond from : Q) (all : list stretch) : list (range * range) :=
  match all with
  | [] => [([from -- from], [beyond -- beyond])]
  | s :: rest =>
      let lead := front_start s - rear_start s in
      ([from -- from], [rear_start s -- rear_start s]) ::
      ([from -- front_end s], [from - lead -- front_end s - lead]) ::
      outline beyond (front_end s) rest
  end.

Definition curve_around (p : problem) (all : list stretch) :=
  curve_of (outline (total (airway_of p Rear 0) + 1) (-1) all).
