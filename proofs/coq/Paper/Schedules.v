(** On one track, the neighbours and the further pairs of docs/model.md settle every other pair. *)
From Coq Require Import List QArith Qminmax Qreals Reals Lra Lia Psatz Classical_Prop.
From Etagap Require Import Statement.
From Etagap Require Import Paper.Ways Paper.Stopping Paper.Flights Paper.Response.
Open Scope R_scope.

(** Pairs share a certificate whose plans have wider ranges than theirs. *)
Definition covers (wide narrow : plan) : Prop :=
  aircraft_of wide = aircraft_of narrow /\
  forall i x, within (nth i (durations narrow) (Build_range 0 0)) x ->
              within (nth i (durations wide) (Build_range 0 0)) x.

(** A pair that cannot share the route needs no further proof. *)
Lemma exclusive_is_safe p (g : R) m :
  every_pair p (fun _ front rear => gap_of front rear < g) -> safe p g m.
Proof. intros Never r front rear Rule F R Gap. generalize (Never r front rear Rule F R). lra. Qed.

Section Schedule.
  (** The rules and the separation are those of [setting]. The flights are numbered in
      their order. *)
  Variables (setting : problem) (track : list section) (r : rule).
  Variables (count : nat) (plans : nat -> plan) (entry : nat -> R).

  Definition problem_for (front rear : plan) : problem :=
    {| format_of := format_of setting; rules := rules setting; model_of := model_of setting;
       chosen_rates := chosen_rates setting; airspace_of := OneTrack track;
       front_plan := front; rear_plan := rear;
       safe_distance := safe_distance setting; safe_height := safe_height setting;
       delay := delay setting; eta_tolerance := eta_tolerance setting |}.
  Definition pair_problem (i j : nat) := problem_for (plans i) (plans j).

  (** Neighbours, since nothing lies between them, and under RSS each further pair whose front gives
      the rear a lower braking rate than every flight between them does. *)
  Definition needs_a_proof (i j : nat) : Prop :=
    forall k, (i < k < j)%nat ->
      r = Rss /\ credited_braking (pair_problem i j) < credited_braking (pair_problem k j).

  Hypotheses (Rule : In r (rules setting)) (Some_track : length track <> O).
  Hypothesis Forward : forall s, In s track -> 0 <= v_min s.
  Hypotheses (Distance : 0 <= safe_distance setting) (Delay : 0 <= delay setting).
  Hypothesis Types : forall i, (i < count)%nat -> has_valid_rates (aircraft_of (plans i)).

  Variables (flown_by : nat -> motion) (crossing : nat -> nat -> R).
  Hypothesis Flights : forall i, (i < count)%nat ->
    whole_flight (pair_problem i i) Front (model_for setting r) (rates_for setting r) (flown_by i)
      (crossing i).

  Definition on_route (i : nat) (t : R) : Prop := crossing i O <= t <= crossing i (length track).

  (** The two keep the rule at any one moment, and also when the front is taken later than
      the rear. *)
  Definition separated (i j : nat) : Prop :=
    forall t s, on_route i t -> on_route j s -> entry j + s <= entry i + t ->
      ~ breaks (pair_problem i j) 0 (state_at (flown_by i) t) (state_at (flown_by j) s) r.

  Lemma kept_in_order i j front rear :
    ~ breaks (pair_problem i j) 0 front rear r -> position_of rear < position_of front.
  Proof.
    unfold breaks. cbn [airspace_of pair_problem problem_for]. destruct r.
    - unfold nmac_distance. cbn [safe_distance delay pair_problem problem_for].
      unfold Rmax. destruct Rle_dec; nra.
    - unfold rss_margin, Rmin. destruct Rle_dec; lra.
  Qed.

  Lemma crosses_first i j w : (i < count)%nat -> (j < count)%nat -> separated i j ->
    w = O \/ w = length track -> entry i + crossing i w < entry j + crossing j w.
  Proof.
    intros Hi Hj Apart Ends. apply Rnot_le_lt. intros Later.
    assert (On : forall k, (k < count)%nat -> on_route k (crossing k w)).
    { intros k Hk. generalize (crossings_in_order (Flights k Hk) (length track) (le_n _)).
      unfold on_route. destruct Ends as [-> | ->]; lra. }
    generalize (kept_in_order _ _ _ _ (Apart _ _ (On i Hi) (On j Hj) Later)).
    cbn [state_at position_of].
    rewrite (crosses_waypoint (Flights i Hi)), (crosses_waypoint (Flights j Hj)) by (cbn; lia).
    apply Rlt_irrefl.
  Qed.

  Lemma rule_passes_on i k j first middle last :
    (i < count)%nat -> (k < count)%nat -> (j < count)%nat -> 0 <= speed_of middle ->
    0 <= speed_of last ->
    (r = Rss -> credited_braking (pair_problem k j) <= credited_braking (pair_problem i j)) ->
    ~ breaks (pair_problem i k) 0 first middle r -> ~ breaks (pair_problem k j) 0 middle last r ->
    ~ breaks (pair_problem i j) 0 first last r.
  Proof.
    intros Hi Hk Hj Vk Vj Credit.
    pose proof (route_limits_in_order (Flights k Hk) Some_track) as Speeds.
    unfold breaks. cbn [airspace_of pair_problem problem_for]. clear Flights Rule. destruct r.
    - unfold nmac_distance. cbn [safe_distance delay pair_problem problem_for].
      change (route_limits (pair_problem i k) Rear) with (route_limits (pair_problem k k) Front).
      change (route_limits (pair_problem k j) Front) with (route_limits (pair_problem k k) Front).
      change (route_limits (pair_problem i k) Front) with (route_limits (pair_problem i j) Front).
      change (route_limits (pair_problem k j) Rear) with (route_limits (pair_problem i j) Rear).
      unfold Rmax. repeat destruct Rle_dec; nra.
    - assert (Credited : forall f g, (f < count)%nat -> (g < count)%nat ->
                0 < credited_braking (pair_problem f g) <= braking (pair_problem g j) Front Full).
      { intros f g Hf Hg. generalize (Types f Hf) (Types g Hg).
        unfold has_valid_rates, credited_braking, braking, type, Rmin.
        rewrite !Q2R_opp. cbn. destruct Rle_dec; lra. }
      assert (Middle : front_stop (pair_problem k j) middle <= rear_stop (pair_problem i k) middle).
      { rewrite front_stop_is, rear_stop_is. apply Rplus_le_compat_l, response_is_longer; auto.
        generalize (Types k Hk). unfold has_valid_rates, acceleration, type. cbn. lra. }
      assert (Last : rear_stop (pair_problem i j) last <= rear_stop (pair_problem k j) last).
      { rewrite !rear_stop_is. apply Rplus_le_compat_l, Rplus_le_compat_l, braking_way_grows.
        - split; [now apply Credited | now apply Credit].
        - generalize (Types j Hj). unfold has_valid_rates, acceleration, type. cbn. nra. }
      unfold rss_margin.
      change (front_stop (pair_problem i k)) with (front_stop (pair_problem i j)).
      unfold Rmin. repeat destruct Rle_dec; lra.
  Qed.

  (** What an audit has for a pair: a claim for ranges that hold its durations, at no more than its
      gap. *)
  Definition is_certified (i j : nat) : Prop :=
    exists front rear g m, covers front (plans i) /\ covers rear (plans j) /\
      g <= entry j - entry i /\ 0 <= m /\ safe (problem_for front rear) g m.

  Lemma flies_the_wider_plan i wide : (i < count)%nat -> covers wide (plans i) ->
    whole_flight (problem_for wide wide) Front (model_for setting r) (rates_for setting r)
                 (flown_by i) (crossing i).
  Proof.
    intros Hi [Same Wider]. generalize (Flights i Hi). unfold pair_problem.
    destruct wide as [c1 d1], (plans i) as [c2 d2]. cbn [aircraft_of] in Same. subst.
    intros (eta & Start & Offsets & Each). exists eta. do 2 (split; [assumption |]).
    intros k Hk. split; [apply Wider |]; apply (Each k Hk).
  Qed.

  Lemma certified_is_separated i j :
    (i < count)%nat -> (j < count)%nat -> is_certified i j -> separated i j.
  Proof.
    intros Hi Hj (front & rear & g & m & F & R & Gap & Margin & Safe) t s Ht Hs Later Breaks.
    apply (safe_flights _ g m r _ _ _ _ t s Safe Rule
             (flies_the_wider_plan i front Hi F) (flies_the_wider_plan j rear Hj R) Ht Hs); [lra |].
    revert Breaks. unfold pair_problem. destruct F as [F _], R as [R _].
    destruct front as [c1 d1], rear as [c2 d2], (plans i) as [c3 d3], (plans j) as [c4 d4].
    cbn [aircraft_of] in F, R. subst. unfold breaks. cbn [airspace_of problem_for].
    case r; intros Breaks; exact (Rle_trans _ _ _ Breaks Margin).
  Qed.

  Theorem schedule_is_safe :
    (forall i j, (i < j < count)%nat -> needs_a_proof i j -> is_certified i j) ->
    forall i j, (i < j < count)%nat -> separated i j.
  Proof.
    intros Proved i j. remember (j - i)%nat as span eqn:Span. revert i j Span.
    induction span as [span Shorter] using lt_wf_ind. intros i j -> Order t s Ht Hs Later.
    destruct (classic (needs_a_proof i j)) as [Needed | Implied].
    - apply certified_is_separated; auto; lia.
    - apply Classical_Pred_Type.not_all_ex_not in Implied as [k Between].
      apply imply_to_and in Between as [Hk Credit].
      assert (Ahead : separated i k) by (apply (Shorter (k - i)%nat); lia).
      assert (Behind : separated k j) by (apply (Shorter (j - k)%nat); lia).
      (* The flight between them has entered before the rear, and leaves after the front. *)
      assert (Hu : on_route k (entry j + s - entry k)).
      { generalize (crosses_first k j O ltac:(lia) ltac:(lia) Behind (or_introl eq_refl))
                   (crosses_first i k _ ltac:(lia) ltac:(lia) Ahead (or_intror eq_refl)).
        unfold on_route in *. lra. }
      apply (rule_passes_on i k j _ (state_at (flown_by k) (entry j + s - entry k))); try lia.
      + apply (never_backward (Flights k ltac:(lia))); trivial.
      + apply (never_backward (Flights j ltac:(lia))); trivial.
      + intros Is_rss. apply Rnot_lt_le. auto.
      + apply Ahead; trivial. lra.
      + apply Behind; trivial. lra.
  Qed.
End Schedule.
