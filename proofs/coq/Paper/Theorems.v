(** The results of Pruekprasert and Nakadai, Safe Arrival Scheduling at Constraint Waypoints in UAM
    Corridors, AIAA SciTech 2025, in continuous time, for the flights of Statement.v, and with the
    corrections of docs/paper.md. The front's time is [t], and the rear's is [t - gap]. *)
From Coq Require Import List QArith Qminmax Qreals Reals Lra Lia Psatz.
From Etagap Require Import Statement.
From Etagap Require Import Paper.Ways Paper.Borders Paper.Flights Paper.Response.
Import ListNotations.
Open Scope R_scope.

Section Corridor.
  Variables (L vmin vmax amax bmin acomf bcomf safeD tau : Q) (takes : role -> Q)
    (asked : list rule).

  (** The paper's setting: one corridor and one type, with single durations that are
      kept exactly. *)
  Definition corridor : problem :=
    let craft := Build_aircraft amax bmin acomf bcomf None None in
    let plan who := Build_plan craft [Build_range (takes who) (takes who)] in
    {| format_of := Format1; rules := asked; model_of := Exact; chosen_rates := None;
       airspace_of := OneTrack [Build_section (Length L) vmin vmax None None None];
       front_plan := plan Front; rear_plan := plan Rear;
       safe_distance := safeD; safe_height := None; delay := tau; eta_tolerance := 0 |}.

  Definition flight_of (who : role) (r : rates) (f : motion) : Prop :=
    exists crossing, whole_flight corridor who Exact r f crossing.

  Definition both_inside (gap t : R) : Prop := 0 <= t <= takes Front /\ 0 <= t - gap <= takes Rear.

  Lemma crosses_on_time who r f crossing :
    whole_flight corridor who Exact r f crossing -> crossing O = 0 /\ crossing 1%nat = takes who.
  Proof.
    intros (eta & Start & Offsets & Each). assert (Zero := Q2R_zero).
    destruct who; destruct (Each O Nat.lt_0_1) as (Takes & _);
      generalize (Offsets O Nat.le_0_1) (Offsets 1%nat (le_n _)); unfold within in Takes; cbn in *;
        lra.
  Qed.

  (** A flight of Statement.v is a trajectory of the paper, and the other way round. *)
  Theorem flight_is_the_papers who r f :
    let '(a, b) := match r with Full => (amax, bmin) | Comfort => (acomf, bcomf) end in
    flight_of who r f <->
    0 <= takes who /\ position f 0 = 0 /\ position f (takes who) = L /\
    (forall t, 0 <= t <= takes who -> vmin <= speed f t <= vmax) /\
    (forall s t, 0 <= s <= t -> t <= takes who ->
       b * (t - s) <= speed f t - speed f s <= a * (t - s)).
  Proof.
    assert (Zero := Q2R_zero).
    destruct r, who; (split;
      [ intros (crossing & F); destruct (crosses_on_time _ _ _ _ F) as [E0 E1];
        destruct (flies_each F O Nat.lt_0_1) as (Order & Entry & Exit & Limits & Rates);
        unfold within, braking in *; rewrite Q2R_opp in Rates; rewrite E0, E1 in *; cbn in *;
        do 3 (split; [lra |]); (split; [exact Limits |]);
        intros s t ? ?; generalize (Rates ltac:(easy) s t); lra
      | intros (Order & Entry & Exit & Limits & Rates) ]).
    all: match goal with _ : 0 <= ?D |- _ =>
        set (eta := fun i => match i with O => 0 | _ => D end) end;
      exists eta, eta; (split; [easy |]); (split; [cbn; intros; lra |]);
      intros [| i] Hi; [| cbn in Hi; lia]; unfold flies, within, allows, braking; rewrite Q2R_opp;
        cbn;
      (split; [lra |]); (split; [| easy]); do 3 (split; [lra |]); (split; [exact Limits |]);
      intros _ s t ? ?; generalize (Rates s t); lra.
  Qed.

  Hypothesis Valid_rates : has_valid_rates (type corridor Front).
  Let signs : 0 < acomf <= amax /\ bmin <= bcomf < 0 := Valid_rates.

  (** * NMAC *)

  Definition slow_border := border L vmin vmax amax (takes Front).
  Definition fast_border := border L vmax vmin bmin (takes Rear).
  Definition dNMAC := safeD + (vmax - vmin) * tau.

  (** The paper's formula divides by [vmax - vmin]. That the changes fit is the first correction. *)
  Definition borders_fit : Prop :=
    vmin < vmax /\ change_fits L vmin vmax amax (takes Front) /\
    change_fits L vmax vmin bmin (takes Rear).

  Lemma borders_enclose front rear t s :
    borders_fit -> flight_of Front Full front -> flight_of Rear Full rear ->
    0 <= t <= takes Front -> 0 <= s <= takes Rear ->
    slow_border t <= position front t /\ position rear s <= fast_border s.
  Proof.
    intros (Speeds & Slow & Fast) F R Ht Hs.
    apply (flight_is_the_papers Front Full) in F as (_ & ? & ? & ? & F).
    apply (flight_is_the_papers Rear Full) in R as (_ & ? & ? & ? & R).
    split; [apply rising_border_is_behind with (v := speed front)
           | apply falling_border_is_ahead with (v := speed rear)];
      auto using motion_moves; try lra; intros; [now apply F | now apply R].
  Qed.

  Theorem theorem_1 gap front rear :
    borders_fit -> flight_of Front Full front -> flight_of Rear Full rear ->
    (forall t, both_inside gap t -> slow_border t - fast_border (t - gap) > 0) ->
    forall t, both_inside gap t -> position rear (t - gap) < position front t.
  Proof.
    intros Fit F R Apart t Ht.
    generalize (Apart t Ht) (borders_enclose front rear t (t - gap) Fit F R (proj1 Ht) (proj2 Ht)).
    lra.
  Qed.

  Theorem corollary_1 gap front rear :
    borders_fit -> flight_of Front Full front -> flight_of Rear Full rear ->
    (forall t, both_inside gap t -> slow_border t - fast_border (t - gap) - dNMAC > 0) ->
    forall t, both_inside gap t -> position front t - position rear (t - gap) > dNMAC.
  Proof.
    intros Fit F R Apart t Ht.
    generalize (Apart t Ht) (borders_enclose front rear t (t - gap) Fit F R (proj1 Ht) (proj2 Ht)).
    lra.
  Qed.

  (** The rule [Nmac] of Statement.v is the paper's. *)
  Theorem nmac_is_the_papers front rear : vmin <= vmax ->
    ~ breaks corridor 0 front rear Nmac <-> position_of front - position_of rear > dNMAC.
  Proof.
    intros Speeds. unfold breaks, nmac_distance, dNMAC. cbn.
    rewrite (Qeq_eqR _ _ (Q.max_id vmax)), (Qeq_eqR _ _ (Q.min_id vmin)), Rmax_right; lra.
  Qed.

  (** What the second term of [dNMAC] buys. *)
  Theorem distance_outlasts_the_delay front rear t s h :
    vmin <= vmax -> 0 <= h <= tau -> position front t - position rear s > dNMAC ->
    (forall u, t <= u <= t + h -> vmin <= speed front u) ->
    (forall u, s <= u <= s + h -> speed rear u <= vmax) ->
    position front (t + h) - position rear (s + h) > safeD.
  Proof.
    unfold dNMAC. intros Speeds Hh Apart F R.
    apply (steady_at_least (motion_moves front t (t + h))) in F; try lra.
    apply (steady_at_most (motion_moves rear s (s + h))) in R; try lra. nra.
  Qed.

  (** * RSS *)

  Definition dRSS (vf vr : R) : R :=
    vr * tau + amax * tau ^ 2 / 2 - (vr + amax * tau) ^ 2 / (2 * bcomf) + vf ^ 2 / (2 * bmin).

  (** The second correction: the distance is clamped at zero. *)
  Definition clamped_margin (xf vf xr vr : R) : R := xf - xr - Rmax 0 (dRSS vf vr).

  (** The rule [Rss] of Statement.v is the paper's, clamped. *)
  Theorem rss_is_the_papers front rear :
    rss_margin corridor front rear 0 0 =
    clamped_margin (position_of front) (speed_of front) (position_of rear) (speed_of rear).
  Proof.
    unfold rss_margin, clamped_margin.
    replace (front_stop corridor front - rear_stop corridor rear)
      with (position_of front - position_of rear - dRSS (speed_of front) (speed_of rear)).
    - unfold Rmin, Rmax. repeat destruct Rle_dec; lra.
    - unfold front_stop, rear_stop, dRSS, braking. rewrite Q2R_min, !Q2R_opp. cbn.
      rewrite Rmin_left by lra. field. lra.
  Qed.

  (** The fourth correction: the margin is strictly positive. Response.v has this for two types. *)
  Theorem corollary_2 front rear t s : 0 <= tau ->
    clamped_margin (position front t) (speed front t) (position rear s) (speed rear s) > 0 ->
    brakes_lawfully corridor front t -> responds corridor rear s ->
    forall h, 0 <= h -> position rear (s + h) < position front (t + h).
  Proof.
    intros Delay Margin Lawful Responds h Hh.
    generalize (margin_is_kept corridor front rear t s Valid_rates Valid_rates
                  Delay Lawful Responds 0 0 h Hh).
    rewrite rss_is_the_papers. cbn [state_at position_of speed_of]. lra.
  Qed.

  (** The constraints of the paper's RSS margin on one aircraft, with its average speeds before and
      after [t]. *)
  Definition rss_constraints (who : role) (t x v : R) : Prop :=
    let left := takes who - t in
    exists v_pre v_post, x = v_pre * t /\ x = L - v_post * left /\
      v - acomf * t / 2 <= v_pre <= v - bcomf * t / 2 /\
      v + bcomf * left / 2 <= v_post <= v + acomf * left / 2 /\
      0 <= x <= L /\ vmin <= v <= vmax /\ vmin <= v_pre <= vmax /\ vmin <= v_post <= vmax.

  (** The average over no time is the speed itself. *)
  Let average_exists T z v below above : 0 <= T -> vmin <= v <= vmax ->
    vmin * T <= z <= vmax * T -> flown v below T <= z <= flown v above T ->
    exists mean, z = mean * T /\ vmin <= mean <= vmax /\
    v + below * T / 2 <= mean <= v + above * T / 2.
  Proof.
    unfold flown. intros [HT | <-] Hv Limits Rates; [| exists v; lra].
    exists (z / T). assert (z = z / T * T) by (field; lra). generalize dependent (z / T).
    intros mean ->. repeat split; nra.
  Qed.

  (** The third correction: it is flights at the comfortable rates that meet the constraints. *)
  Theorem flights_meet_the_constraints who f t : 0 <= vmin ->
    flight_of who Comfort f -> 0 <= t <= takes who ->
    rss_constraints who t (position f t) (speed f t).
  Proof.
    intros Forward F Ht.
    apply (flight_is_the_papers who Comfort) in F as (_ & Entry & Exit & Limits & Rates).
    pose proof (motion_moves f 0 (takes who)) as M.
    assert (Steady : forall s u, 0 <= s <= u -> u <= takes who ->
                     vmin * (u - s) <= position f u - position f s <= vmax * (u - s)).
    { intros. split; [apply (steady_at_least M) | apply (steady_at_most M)]; trivial; intros;
        apply Limits; lra. }
    pose proof (Steady 0 t ltac:(lra) ltac:(lra)). pose proof (Steady t (takes who) Ht ltac:(lra)).
    destruct (average_exists t (position f t) (speed f t) (- acomf) (- bcomf)) as (v_pre & ?); auto;
      try lra.
    { assert (flown (speed f t - acomf * t) acomf (t - 0) <= position f t - position f 0
              <= flown (speed f t - bcomf * t) bcomf (t - 0)); [| unfold flown in *; lra].
      split; [apply (way_at_least M) | apply (way_at_most M)]; try lra; intros s ?;
        generalize (Rates s t); lra. }
    destruct (average_exists (takes who - t) (L - position f t) (speed f t) bcomf acomf)
      as (v_post & ?); auto; try lra.
    { rewrite <- Exit.
      split; [apply (way_at_least M) | apply (way_at_most M)]; try lra; intros s ?;
        generalize (Rates t s); lra. }
    exists v_pre, v_post. generalize (Limits t Ht). repeat split; try lra; nra.
  Qed.

  (** At every moment the rear is behind, and stays so if an emergency starts then. *)
  Theorem theorem_2 gap front rear : 0 <= vmin -> 0 <= tau ->
    flight_of Front Comfort front -> flight_of Rear Comfort rear ->
    (forall t xf vf xr vr, both_inside gap t ->
       rss_constraints Front t xf vf -> rss_constraints Rear (t - gap) xr vr ->
       clamped_margin xf vf xr vr > 0) ->
    forall t, both_inside gap t ->
      position rear (t - gap) < position front t /\
      forall front' rear',
        state_at front' t = state_at front t ->
        state_at rear' (t - gap) = state_at rear (t - gap) ->
        brakes_lawfully corridor front' t -> responds corridor rear' (t - gap) ->
        forall h, 0 <= h -> position rear' (t - gap + h) < position front' (t + h).
  Proof.
    intros Forward Delay F R Margin t Ht.
    specialize (Margin t _ _ _ _ Ht
      (flights_meet_the_constraints Front front t Forward F (proj1 Ht))
      (flights_meet_the_constraints Rear rear _ Forward R (proj2 Ht))).
    split.
    - revert Margin. unfold clamped_margin, Rmax. destruct Rle_dec; lra.
    - intros front' rear' [= Xf Vf] [= Xr Vr]. apply corollary_2; trivial.
      now rewrite Xf, Vf, Xr, Vr.
  Qed.
End Corridor.
