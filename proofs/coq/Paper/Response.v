(** RSS keeps its promise: from two states that keep the rule, the proper response avoids a
    collision, whatever the two types, on one track, at a merge, at a crossing, head on, and
    wherever two places touch. *)
From Coq Require Import List QArith Qminmax Qreals Reals Lra Psatz.
From Etagap Require Import Statement Paper.Ways Paper.Stopping Paper.Flights.
Open Scope R_scope.

(** From its time [t] on, the front does anything but fly backward or brake beyond its limit. *)
Definition brakes_lawfully (p : problem) (f : motion) (t : R) : Prop :=
  forall h, 0 <= h ->
    0 <= speed f (t + h) /\ speed f t - braking p Front Full * h <= speed f (t + h).

(** From its time [s] on, the rear speeds up within its limit for the delay. Then it brakes at its
    comfortable rate or harder, until it stands. *)
Definition responds (p : problem) (f : motion) (s : R) : Prop :=
  0 <= speed f s /\
  (forall h, 0 <= h <= delay p -> speed f (s + h) <= speed f s + acceleration p Rear Full * h) /\
  (forall h, 0 <= h -> speed f (s + delay p + h)
                       <= Rmax 0 (speed f (s + delay p) - braking p Rear Comfort * h)).

Definition credited_braking (p : problem) : R :=
  Rmin (braking p Rear Comfort) (braking p Front Full).

Lemma front_stop_is p s :
  front_stop p s = position_of s + braking_way (braking p Front Full) (speed_of s).
Proof. unfold front_stop, braking_way, Rdiv. ring. Qed.

Lemma rear_stop_is p s : rear_stop p s = position_of s +
  response_way (delay p) (acceleration p Rear Full) (credited_braking p) (speed_of s).
Proof.
  unfold rear_stop, response_way, braking_way, flown, credited_braking, Rdiv. rewrite Q2R_min. ring.
Qed.

(** An aircraft whose place is that share of its leg k may itself be at this spot. *)
Definition may_be_at (p : problem) (who : role) (k : nat) (share e n u : R) : Prop :=
  let from axis := coordinate p who k share axis in
  is_on_route p who k share /\
  sqrt ((from east - e) ^ 2 + (from north - n) ^ 2) <= track_error (leg_errors p who k) /\
  Rabs (from up - u) <= height_error (leg_errors p who k).

Theorem collision_needs_a_touch p i front_share j rear_share e n u :
  may_be_at p Front i front_share e n u -> may_be_at p Rear j rear_share e n u ->
  touch p i front_share j rear_share.
Proof.
  intros (Front_on & Front_near & Front_level) (Rear_on & Rear_near & Rear_level).
  do 2 (split; [assumption |]). split.
  - pose proof (triangle (coordinate p Front i front_share east)
      (coordinate p Front i front_share north) (coordinate p Rear j rear_share east)
      (coordinate p Rear j rear_share north) e n) as Detour.
    rewrite (distance_symm e n) in Detour. unfold dist_euc in Detour.
    rewrite !Rsqr_pow2 in Detour. lra.
  - destruct (safe_height p); [| discriminate]. intros h [= <-]. rewrite Q2R_zero.
    unfold Rabs in *. repeat destruct Rcase_abs; lra.
Qed.

Section Emergency.
  Variables (p : problem) (front rear : motion) (t s : R).
  Hypotheses (Front_type : has_valid_rates (type p Front))
    (Rear_type : has_valid_rates (type p Rear)).
  Hypothesis Delay : 0 <= delay p.
  Hypotheses (Lawful : brakes_lawfully p front t) (Responds : responds p rear s).

  Notation A := (Q2R (acceleration p Rear Full)).
  Notation B := (credited_braking p).
  Notation F := (Q2R (braking p Front Full)).

  Let rates_in_order : 0 <= A /\ 0 < B <= F /\ B <= braking p Rear Comfort.
  Proof.
    unfold has_valid_rates, credited_braking, acceleration, braking, Rmin in *.
    rewrite !Q2R_opp. destruct Rle_dec; lra.
  Qed.

  Let rear_speed u : s <= u -> speed rear u <= response_speed (delay p) A B (speed rear s) (u - s).
  Proof.
    destruct Responds as (_ & Waits & Brakes). intros Hu. unfold response_speed. destruct Rle_dec.
    - generalize (Waits (u - s)). replace (s + (u - s)) with u by ring. lra.
    - generalize (Brakes (u - s - delay p)).
      replace (s + delay p + (u - s - delay p)) with u by ring.
      intros Braked. eapply Rle_trans; [apply Braked; lra |]. apply Rle_max_compat_l.
      generalize (Waits (delay p)) rates_in_order. nra.
  Qed.

  Lemma rear_stops_in_time h : 0 <= h -> position rear (s + h) <= rear_stop p (state_at rear s).
  Proof.
    intros Hh. rewrite rear_stop_is. cbn [state_at position_of speed_of].
    destruct rates_in_order as (HA & [HB _] & _).
    eapply Rle_trans; [| apply (rear_gets_at_most _ (speed rear) _ _ _ s h); trivial].
    - generalize (braking_way_positive B (response_speed (delay p) A B (speed rear s) h) HB). lra.
    - apply Responds.
    - apply motion_moves.
    - intros u Hu. now apply rear_speed.
  Qed.

  Lemma front_goes_on h : 0 <= h -> position front t <= position front (t + h).
  Proof.
    intros Hh. enough (0 * (t + h - t) <= position front (t + h) - position front t) by lra.
    apply (steady_at_least (motion_moves front t (t + h))); try lra.
    intros u Hu. replace u with (t + (u - t)) by ring. apply Lawful. lra.
  Qed.

  (** The RSS margin is a distance that is left at every later moment. *)
  Theorem margin_is_kept front_start rear_start h : 0 <= h ->
    rss_margin p (state_at front t) (state_at rear s) front_start rear_start
    <= (position front (t + h) - front_start) - (position rear (s + h) - rear_start).
  Proof.
    intros Hh. destruct rates_in_order as (HA & HB & _).
    pose proof (closing_is_bounded _ _ _ _ (delay p) A B F t s h Delay HA HB (proj1 Responds) Hh
                  (motion_moves front _ _) (motion_moves rear _ _)) as Closing.
    lapply Closing; clear Closing.
    - intros Closing. lapply Closing; [| intros u Hu; now apply rear_speed].
      unfold rss_margin. rewrite front_stop_is, rear_stop_is. cbn [state_at position_of speed_of].
      unfold Rmin, Rmax. repeat destruct Rle_dec; lra.
    - intros u Hu. generalize (Lawful (u - t)). replace (t + (u - t)) with u by ring. lra.
  Qed.

  (** On one track, the rear stays more than [m] behind. *)
  Theorem response_on_one_track sections m :
    airspace_of p = OneTrack sections -> ~ breaks p m (state_at front t) (state_at rear s) Rss ->
    forall h, 0 <= h -> position rear (s + h) + m < position front (t + h).
  Proof. unfold breaks. intros -> Kept h Hh. generalize (margin_is_kept 0 0 h Hh). lra. Qed.

  Section OnARun.
    Variables (front_route rear_route : list section) (only : option zone) (r : run).
    Hypothesis Airspace : airspace_of p = Network front_route rear_route only.
    Hypotheses (Run : is_run p r) (Counts : forall z, only = Some z -> In r (zone_runs z)).
    Hypothesis Kept : ~ breaks p 0 (state_at front t) (state_at rear s) Rss.

    Notation front_start := (way p Front (front_enters r)).
    Notation front_end := (way p Front (front_enters r + run_sections r)).
    Notation rear_start := (way p Rear (rear_enters r)).

    (** At a merge: if the rear reaches the run before the front has left it, then they fly it in
        one direction, and the rear is behind. *)
    Theorem response_at_a_merge h : 0 <= h ->
      position front (t + h) <= front_end -> rear_start <= position rear (s + h) ->
      heading r = Along /\
      position rear (s + h) - rear_start < position front (t + h) - front_start.
    Proof.
      intros Hh Not_left Reached. unfold breaks in Kept. rewrite Airspace in Kept.
      pose proof (front_goes_on h Hh). pose proof (rear_stops_in_time h Hh).
      pose proof (margin_is_kept front_start rear_start h Hh).
      apply Classical_Prop.NNPP. intros Collides. apply Kept. left. exists r.
      repeat split; trivial; try (cbn [state_at position_of]; lra).
      destruct (heading r); [| lra]. apply Rnot_lt_le. intros ?. apply Collides.
      split; [easy | lra].
    Qed.

    (** At a crossing, and head on: the rear gets there only after the front has gone. *)
    Theorem response_at_a_crossing h : 0 <= h -> run_sections r = O \/ heading r = Against ->
      rear_start <= position rear (s + h) -> front_end < position front (t + h).
    Proof.
      intros Hh Kind Reached. apply Rnot_le_lt. intros Not_left.
      destruct (response_at_a_merge h Hh Not_left Reached) as [Heading Behind].
      destruct Kind as [Lone | ?]; [| congruence]. rewrite Lone, Nat.add_0_r in Not_left. lra.
    Qed.
  End OnARun.

  Section AtATouch.
    Variables (front_route rear_route : list section) (only : option zone).
    Variables (i j : nat) (front_share rear_share : R).
    Hypotheses (Airspace : airspace_of p = Network front_route rear_route only)
      (Stated : has_errors p = true).
    Hypothesis Counts : forall z, only = Some z -> In (i, j) (zone_touches z).
    Hypothesis Kept : ~ breaks p 0 (state_at front t) (state_at rear s) Rss.

    Notation front_place := (position_at p Front i front_share).
    Notation rear_place := (position_at p Rear j rear_share).

    (** At two places that touch, the rear gets to its own only after the front has left its own. *)
    Theorem response_at_a_touch h : 0 <= h -> touch p i front_share j rear_share ->
      rear_place <= position rear (s + h) -> front_place < position front (t + h).
    Proof.
      intros Hh Touch Reached. apply Rnot_le_lt. intros Not_left.
      unfold breaks in Kept. rewrite Airspace in Kept.
      pose proof (front_goes_on h Hh). pose proof (rear_stops_in_time h Hh).
      pose proof (margin_is_kept front_place rear_place h Hh).
      apply Kept. right. exists i, j, front_share, rear_share. do 3 (split; [assumption |]).
      cbn [state_at position_of]. lra.
    Qed.

    (** So the two are never at one spot, however each strays within its errors. *)
    Theorem response_avoids_collision h e n u : 0 <= h ->
      position front (t + h) = front_place -> position rear (s + h) = rear_place ->
      ~ (may_be_at p Front i front_share e n u /\ may_be_at p Rear j rear_share e n u).
    Proof.
      intros Hh Front_there Rear_there [One Other].
      generalize (response_at_a_touch h Hh (collision_needs_a_touch _ _ _ _ _ _ _ _ One Other)).
      lra.
    Qed.
  End AtATouch.
End Emergency.
