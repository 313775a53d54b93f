(** The lower end of a claim, and that there are flights at all. *)
From Etagap Require Import Sound.Numbers Sound.Motion Sound.Flights Sound.Courses Check.Separators
  Sound.Separators Check.Sides Sound.Sides Check.Runs Sound.Runs Check.Legs Sound.Legs Check.Replay
  Sound.Replay Check.Sightings Sound.Sightings Sound.Ties Check.Witnesses.

Lemma applies_true p r : applies p r = true <-> In r (rules p).
Proof.
  unfold applies. rewrite existsb_exists. split.
  - now intros (? & ? & ->%internal_rule_dec_bl).
  - intros. exists r. now destruct r.
Qed.

Lemma real_gauge_of g s : Q2R (gauge_of g s) = reading_at g (state_of s).
Proof. apply real_gauge_at. Qed.

Lemma sides_meet_sound p w (m front_from rear_from : Q) :
  sides_meet p w m front_from rear_from = true ->
  margin_of p (witness_condition w) (state_of (front_seen w))
    (state_of (rear_seen w)) front_from rear_from
  <= m.
Proof.
  unfold sides_meet.
  pose proof (sides_differ p (witness_condition w) m front_from rear_from
                (state_of (front_seen w)) (state_of (rear_seen w))) as margin.
  destruct (sides _ _ _ _ _). rewrite real_le, !real_gauge_of. cbn [fst snd] in margin. lra.
Qed.

Lemma rss_broken p c front rear front_from rear_from m : rule_of c = Rss ->
  margin_of p c front rear front_from rear_from <= m ->
  rss_margin p front rear front_from rear_from <= m.
Proof. rewrite rss_margin_is_least. destruct c; [discriminate|auto..]. Qed.

Lemma breaks_on_a_stretch_sound p w s d (m : Q) : rule_of (witness_condition w) = Rss ->
  breaks_on_a_stretch p w s d m = true ->
  let '(front, rear) := (state_of (front_seen w), state_of (rear_seen w)) in
  position_of front <= front_end s /\ rear_start s <= rear_stop p rear /\
  match d with
  | Along => rss_margin p front rear (front_start s) (rear_start s) <= m
  | Against => 0 <= m
  end.
Proof.
  intros is_rss [[not_left cannot_stop]%andb_prop margin]%andb_prop. tests.
  rewrite real_gauge_of, reading_rear_stop in cannot_stop.
  split; [exact not_left|]. split; [lra|]. destruct d; tests; [|assumption].
  now apply (rss_broken _ _ _ _ _ _ _ is_rss), sides_meet_sound.
Qed.

Lemma breaks_on_a_run_sound p only runs w on (m : Q) : rule_of (witness_condition w) = Rss ->
  (forall r, In r runs -> is_run p r /\ forall z, only = Some z -> In r (zone_runs z)) ->
  breaks_on_a_run p runs w on m = true ->
  too_close_on_a_run p m (state_of (front_seen w)) (state_of (rear_seen w)) only.
Proof.
  intros is_rss counted
    [(? & member & <-%same_run_true)%need_true%existsb_exists broken%need_true]%andb_prop.
  exists on. destruct (counted on member). do 2 (split; [assumption|]).
  destruct (real_stretch p on) as (<- & <- & <-). now apply breaks_on_a_stretch_sound.
Qed.

Lemma are_in_sound {p time i j front rear} space (d f r : Q) :
  is_leg p Front time i front -> is_leg p Rear time j rear -> radius space = Some d ->
  are_in space front rear f r = true ->
  is_listed_in space i j /\ are_close p d (half_height space) i f j r.
Proof.
  intros one other size. unfold are_in, distance_for, height_for. rewrite size.
  intros [[listed level%need_true%is_allowed_sound]%andb_prop close]%andb_prop. split.
  - intros pairs given. rewrite given, (leg_numbered one), (leg_numbered other) in listed.
    apply need_true, existsb_exists in listed as ([? ?] & member & [same same']%andb_prop).
    apply Nat.eqb_eq in same, same'. now rewrite <- same, <- same'.
  - apply (are_close_on _ _ _ _ one other). unfold apart_on. rewrite <- !real_along. split.
    + cbn [with_errors option_map] in close. tests.
      rewrite <- (sqrt_square (d + _)) by assumption. apply sqrt_le_1_alt. lra.
    + intros height given. rewrite given in level. specialize (level _ eq_refl). revert level.
      unfold within. now real_goal.
Qed.

Lemma breaks_at_a_touch_sound p w a (m : Q) : rule_of (witness_condition w) = Rss ->
  breaks_at_a_touch p w a m = true ->
  too_close_at_a_touch p m (state_of (front_seen w)) (state_of (rear_seen w)) (zone_of p).
Proof.
  intros is_rss. unfold breaks_at_a_touch.
  pose proof (placed_legs p Front 0 (front_leg a)) as front_is.
  pose proof (placed_legs p Rear 0 (rear_leg a)) as rear_is.
  destruct (nth_error _ (front_leg a)) as [fl|]; [|discriminate].
  destruct (nth_error _ (rear_leg a)) as [rl|]; [|discriminate].
  generalize (share_of fl (front_way a)) (share_of rl (rear_way a)). intros f s.
  rewrite !andb_true_iff.
  intros [[[[stated%need_true on_front%need_true%is_within_sound] on_rear%need_true%is_within_sound]
           inside%need_true] broken%need_true%(breaks_on_a_stretch_sound _ _ _ _ _ is_rss)].
  destruct (are_in_sound (touch_cylinder p) _ _ _ front_is rear_is eq_refl inside) as [? close].
  unfold within in on_front, on_rear. real_in on_front. real_in on_rear. real_in close.
  exists (front_leg a), (rear_leg a), f, s. split; [assumption|].
  split; [now apply (listed_in_zone (touch_cylinder p))|].
  split; [exact (conj (conj (leg_exists front_is) on_front)
                      (conj (conj (leg_exists rear_is) on_rear) close))|].
  rewrite (position_on _ front_is), (position_on _ rear_is). revert broken.
  cbn [front_start front_end rear_start]. unfold way_at. now real_goal.
Qed.

Lemma leads_to_sound p who r time k l (share after : Q) s : (0 < length (route p who))%nat ->
  is_leg p who time k l -> on_whole_flight p who Exact r (state_of s) ->
  leads_to who (airway_of p who time) l share after (seen_position s) = true ->
  exists moved, on_whole_flight p who Exact r moved /\ is_worse who (time_of moved - seen_time s) /\
                can_reach p who moved after k share.
Proof.
  intros some described (f & crossing & whole & during & there & _). unfold leads_to, way_at.
  intros [[forward%need_true%real_le on_leg%need_true%orb_prop]%andb_prop test]%andb_prop.
  rewrite real_le in on_leg. real_in forward. real_in on_leg.
  cbn [state_of time_of position_of] in *.
  destruct (whole_flight_ends _ _ _ _ _ _ some whole) as [entry exit].
  rewrite <- (real_total _ _ time) in exit.
  enough (exists t, crossing O <= t <= crossing (length (route p who)) /\
    is_worse who (t - seen_time s) /\
    least (route_limits p who) * after <= leg_start l + share * leg_extent l - position f t
    <= most (route_limits p who) * after) as (t & ? & ? & ?).
  { exists (Build_state t (position f t) (speed f t)). split; [now exists f, crossing|].
    split; [assumption|]. now rewrite (can_reach_on _ _ _ described). }
  change (route_limits p who) with (onward (airway_of p who time)).
  set (a := airway_of p who time) in *. set (last := crossing (length _)) in *. clearbody a last.
  clear - test during there entry exit. destruct who; tests; cbn [is_worse].
  - destruct (passes_every_position f (seen_time s) last
      (Rmax (seen_position s) (leg_start l + share * leg_extent l - most (onward a) * after)))
      as (t & ? & ?); [..|exists t]; extremes; lra.
  - destruct (passes_every_position f (crossing O) (seen_time s)
      (Rmin (seen_position s) (leg_start l + share * leg_extent l - least (onward a) * after)))
      as (t & ? & ?); [..|exists t]; extremes; lra.
Qed.

Lemma breaks_in_space_sound p r w a (m : Q) :
  (0 < length (route p Front))%nat -> on_whole_flight p Front Exact r (state_of (front_seen w)) ->
  (0 < length (route p Rear))%nat -> on_whole_flight p Rear Exact r (state_of (rear_seen w)) ->
  breaks_in_space p w a m = true ->
  exists front rear, on_whole_flight p Front Exact r front /\ on_whole_flight p Rear Exact r rear /\
    seen_time (front_seen w) - seen_time (rear_seen w) <= gap_of front rear /\
    too_close p m front rear (zone_of p).
Proof.
  intros some_front front_flown some_rear rear_flown. unfold breaks_in_space.
  pose proof (placed_legs p Front (delay p) (front_leg a)) as front_is.
  pose proof (placed_legs p Rear (delay p) (rear_leg a)) as rear_is.
  destruct (nth_error _ (front_leg a)) as [fl|]; [|discriminate].
  destruct (nth_error _ (rear_leg a)) as [rl|]; [|discriminate].
  generalize (share_of fl (front_way a)) (share_of rl (rear_way a)). intros f s.
  rewrite !andb_true_iff.
  intros [[[in_time%need_true%is_within_sound front_leads%need_true] rear_leads%need_true]
          inside%need_true].
  destruct (are_in_sound (nmac_cylinder p (Some m)) _ _ _ front_is rear_is eq_refl inside)
    as [? close].
  apply (leads_to_sound _ _ _ _ _ _ _ _ _ some_front front_is front_flown) in front_leads
    as (front & ? & later & ?).
  apply (leads_to_sound _ _ _ _ _ _ _ _ _ some_rear rear_is rear_flown) in rear_leads
    as (rear & ? & earlier & ?).
  exists front, rear. do 2 (split; [assumption|]). split; [unfold gap_of, is_worse in *; lra|].
  exists (flown_on a), (front_leg a), (rear_leg a), f, s.
  split; [revert in_time; unfold within; now real_goal|].
  split; [now apply (listed_in_zone (nmac_cylinder p (Some m)))|].
  do 2 (split; [assumption|]). now rewrite <- real_add.
Qed.

Theorem shows_unsafe_sound p runs w (g m : Q) : (is_network p = true -> tied p = true) ->
  (forall front rear only r, airspace_of p = Network front rear only -> In r runs ->
     is_run p r /\ forall z, only = Some z -> In r (zone_runs z)) ->
  shows_unsafe p runs w g m = true -> unsafe p g m.
Proof.
  intros is_tied counted. unfold shows_unsafe. rewrite !andb_true_iff.
  intros [[[[applied%need_true%applies_true apart]
    [some_front front_shown]%need_true%is_shown_sound]
           [some_rear rear_shown]%need_true%is_shown_sound] test].
  exists (rule_of (witness_condition w)). tests.
  assert (as_seen : breaks p m (state_of (front_seen w)) (state_of (rear_seen w))
    (rule_of (witness_condition w)) ->
    exists front rear, In (rule_of (witness_condition w)) (rules p) /\
      shown p (rule_of (witness_condition w)) Front front /\
      shown p (rule_of (witness_condition w)) Rear rear /\
      g <= gap_of front rear /\ breaks p m front rear (rule_of (witness_condition w)))
    by (intros; exists (state_of (front_seen w)), (state_of (rear_seen w)); auto).
  unfold breaks, is_network in *. destruct (airspace_of p) as [|? ? only] eqn:airspace.
  - apply as_seen. apply need_true, sides_meet_sound in test. real_in test.
    destruct (rule_of _) eqn:which; [now destruct (witness_condition w)|eauto using rss_broken].
  - assert (zone_of p = only) as <- by (unfold zone_of; now rewrite airspace).
    destruct (rule_of _) eqn:which.
    + clear as_seen. destruct (witness_approach w) as [a|]; [|discriminate].
      apply need_true in test. specialize (is_tied eq_refl). unfold shown in *.
      rewrite (tied_is_exact _ _ is_tied), is_tied in *. cbn [orb] in *.
      destruct (breaks_in_space_sound _ _ _ _ _ some_front front_shown some_rear rear_shown test)
        as (front & rear & ? & ? & ? & ?).
      exists front, rear. do 3 (split; [assumption|]). split; [lra|assumption].
    + apply as_seen. destruct (witness_run w) as [on|].
      * left. apply need_true in test. apply (breaks_on_a_run_sound _ _ runs _ on); eauto.
      * right. destruct (witness_touch w) as [a|]; [|discriminate]. apply need_true in test.
        now apply (breaks_at_a_touch_sound _ _ a).
Qed.

Definition have_flights p r := forall who, exists f crossing, whole_flight p who Exact r f crossing.

Lemma flyable_at p r : serves_every_rule p r = true -> have_flights p r -> flyable p.
Proof.
  unfold serves_every_rule. rewrite forallb_forall. intros test flights each who applied.
  destruct (flights who) as (f & crossing & whole). exists f, crossing.
  specialize (test who ltac:(destruct who; cbn; auto)). rewrite forallb_forall in test.
  specialize (test each applied). tests. revert whole. now apply whole_at_higher_rates.
Qed.

Lemma shows_flyable_sound p checked both : tied p = true ->
  (forall w, checked = Some w -> exists runs g m, shows_unsafe p runs w g m = true) ->
  shows_flyable p checked both = true -> flyable p.
Proof.
  intros is_tied witnessed.
  assert (given : need (serves_every_rule p (gentlest p)) && need (are_flights p both) = true ->
    flyable p).
  { intros [serves%need_true test%need_true]%andb_prop. apply (flyable_at _ _ serves).
    destruct both as [|front [|rear []]]; try discriminate.
    apply andb_prop in test as [(f & ? & ? & _)%need_true%is_whole_flight_sound
                                (f' & ? & ? & _)%need_true%is_whole_flight_sound].
    intros []; eauto. }
  destruct both; [destruct checked as [w|]|]; [|exact given..].
  intros serves%need_true. apply (flyable_at _ _ serves).
  destruct (witnessed w eq_refl) as (? & ? & ? & test).
  unfold shows_unsafe in test. rewrite !andb_true_iff in test.
  destruct test as [[[_ [_ front]%need_true%is_shown_sound] [_ rear]%need_true%is_shown_sound] _].
  unfold shown in front, rear. rewrite (tied_is_exact _ _ is_tied), is_tied in front, rear.
  destruct front as (? & ? & ? & _), rear as (? & ? & ? & _). intros []; eauto.
Qed.
