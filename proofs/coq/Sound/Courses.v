(** Every state that a proof must cover is in a passage of its course, at its time or a worse. *)
From Etagap Require Import Sound.Numbers Check.Tree Sound.Tree Sound.Ways Sound.Flights
  Check.Stages Sound.Stages Sound.Passages Check.Ties Sound.Ties Check.Courses.

Record sighted (who : role) (k : course) (s : state) (pa : passage) (later : R) : Prop := {
  is_listed : In pa (passages k);
  is_found : forall r, within r (time_of s + later) -> In pa (found (meets r) (by_time k));
  is_no_better : is_worse who later;
  is_in_passage : in_passage pa (time_of s + later) (position_of s) (speed_of s) }.

Definition tracks (p : problem) (who : role) (k : course) (s : state) :=
  exists pa later, sighted who k s pa later /\ flies_forward p who s /\
    (tied p = true -> forall e, position_of s <= way p who e -> may_be_before e pa = true).

Lemma tied_is_exact p r : tied p = true -> model_for p r = Exact.
Proof. unfold tied, model_for. now destruct (model_of p). Qed.

Section Route.
  Variables (p : problem) (who : role) (m : model) (r : rates).
  Hypothesis valid : sensible p who r.

  Definition has_moved_off (st : stage) (x : R) :=
    index st = O \/ least (at_entry st) <= 0 \/ start st < x.

  Lemma tracked all pa i later s : In pa all -> describes p who m r i (stage_of pa) ->
    is_worse who later -> in_passage pa (time_of s + later) (position_of s) (speed_of s) ->
    (tied p = true -> has_moved_off (stage_of pa) (position_of s)) ->
    tracks p who (course_through all) s.
  Proof.
    intros member [bound number _ _ starts ends _ allowed _ _ _ _ _ _ _] worse state moved.
    exists pa, later.
    pose proof (in_stage _ _ _ _ state) as between. unfold has_moved_off in moved.
    rewrite starts, ?ends, ?number in *. split; [|split].
    - split; try assumption. intros times during.
      apply found_complete; [apply meets_hull|assumption|].
      eapply meets_at; [exact during|apply state].
    - pose proof (way_never_falls p who r O i valid ltac:(lia)) as first.
      pose proof (way_never_falls p who r (S i) (length (route p who)) valid ltac:(lia)).
      change (way p who O) with 0 in first. split; [lra|].
      apply (route_limits_forward _ _ i bound); [apply valid|]. rewrite <- allowed.
      destruct state as [_ [? [_ ?]] _ _]. lra.
    - intros is_tied%moved e before. unfold may_be_before. rewrite number.
      destruct (Nat.ltb_spec i e); [easy|]. destruct (Nat.eqb_spec i e) as [<-|].
      + destruct is_tied as [->|[|]]; [easy| |lra]. cbn [andb orb].
        apply orb_true_iff. right. apply real_le. now real_goal.
      + pose proof (way_increases p who r e i valid ltac:(lia)). lra.
  Qed.

  Lemma whole_flight_moves_off f crossing i st s : m <> Speed ->
    whole_flight p who m r f crossing -> describes p who m r i st ->
    passes f (crossing i) (crossing (S i)) s -> i = O \/ crossing i < time_of s ->
    has_moved_off st (position_of s).
  Proof.
    intros limited (eta & _ & _ & each) [bound number _ _ starts _ _ _ _ _ _ _ _ _ at_entry]
           (during & <- & _) [->|later]; [now left|right].
    destruct (each i bound) as (_ & flown & enters & _).
    pose proof flown as (? & from & _ & limits & _).
    destruct (at_entry (speed f (crossing i))) as [slowest _]; [apply limits; lra|easy|..].
    { intros k ->. destruct (each k) as (_ & (? & _ & _ & before & _) & _ & ?); [lia|].
      split; [apply before; lra|easy]. }
    destruct (Rle_dec (least (Stages.at_entry st)) 0); [now left|right]. rewrite starts, <- from.
    enough (0 < position f (time_of s) - position f (crossing i)) by lra. destruct valid.
    eapply hop_moves_off; [eapply flight_hops; eauto|..]; lra.
  Qed.

  Definition loose := map (loose_passage (eta_tolerance p)) (stages p who m r).

  Lemma loose_carries f i enters leaves : (i < length (route p who))%nat ->
    flies p who m r f i enters leaves -> earliest p who i <= enters <= latest p who i ->
    earliest p who (S i) <= leaves <= latest p who (S i) ->
    exists pa later, In pa loose /\ is_worse who later /\
      carries p who m r pa f i enters leaves later.
  Proof.
    intros. destruct (staged_has _ _ _ _ _ _ i (stages_described p who m r)) as (st & ? & ?);
      [lia|].
    exists (loose_passage (eta_tolerance p) st), 0. split; [now apply in_map|].
    split; [destruct who; cbn; lra|now apply loosely_carried].
  Qed.

  Lemma whole_flight_tracked all s : (tied p = true -> m <> Speed) -> on_whole_flight p who m r s ->
    (forall f crossing i, whole_flight p who m r f crossing -> (i < length (route p who))%nat ->
       is_carried p who m r f crossing i all) ->
    tracks p who (course_through all) s.
  Proof.
    intros limited (f & crossing & whole & (i & bound & here & first)%section_of_state) carried;
      [|apply valid].
    destruct (carried f crossing i whole bound) as (pa & later & ? & ? & carries).
    apply (tracked all pa i later); [easy|apply carries|easy|..].
    - eapply flight_in_passage; try eassumption. destruct whole as (? & _ & _ & each).
      now apply each.
    - intros ?%limited. eapply whole_flight_moves_off; try eassumption. apply carries.
  Qed.
End Route.

Lemma course_is_sensible c who m r k : course_of c who m r = Some k ->
  sensible (problem_of c) who r.
Proof.
  unfold course_of. destruct (need _) eqn:valid; [|easy]. intros _.
  now apply is_sensible_sound, need_true.
Qed.

Lemma course_tracks c who r k s : let p := problem_of c in
  course_of c who (model_for p r) (rates_for p r) = Some k -> covered p r who s -> tracks p who k s.
Proof.
  intros p test covers. pose proof (course_is_sensible _ _ _ _ _ test) as valid.
  unfold course_of in test. fold p in test, valid. destruct (need _) in test; [|easy].
  assert (limited : tied p = true -> model_for p r <> Speed) by now intros ->%(tied_is_exact p r).
  destruct (ties_for _ _ _) as [t|] eqn:has_ties.
  - unfold ties_for in has_ties. fold p in has_ties. destruct (tied p) eqn:is_tied; [|easy].
    destruct (tied_passages _ _ _ _) as [all|] eqn:followed; [|easy]. injection test as <-.
    destruct covers as [whole|[]]; [|congruence].
    eapply whole_flight_tracked; eauto using tied_passages_sound.
  - injection test as <-. destruct covers as [whole|(untied & [flight|[looser state]])].
    + eapply whole_flight_tracked; try eassumption. intros f crossing i flight bound.
      apply loose_carries; [easy|easy|destruct flight as (? & _ & _ & each); now apply each|..];
        eapply crossing_in_window; eassumption || lia.
    + destruct flight as (i & f & enters & leaves & bound & flown & here & entry & exit).
      destruct (loose_carries _ _ _ _ valid _ _ _ _ bound flown entry exit)
        as (pa & later & ? & ? & carries).
      eapply tracked; try eassumption;
        [apply carries|eapply flight_in_passage; eassumption|congruence].
    + apply mere_state_in_passage in state as (st & member & state); [|easy..].
      eapply tracked with (later := 0) (pa := loose_passage _ st);
        [exact valid|now apply in_map|eapply staged_in; [apply stages_described|exact member]
        |destruct who; cbn; lra|now rewrite Rplus_0_r|congruence].
Qed.

Lemma within_time_span all pa t : In pa all -> within (lifetime pa) t -> within (time_span all) t.
Proof.
  intros member%(in_map lifetime) during. unfold time_span.
  assert (some : Exists (fun r => within r t) (map lifetime all)) by (apply Exists_exists; eauto).
  clear - some. destruct (map lifetime all) as [|first rest]; [now apply Exists_nil in some|].
  revert first some. induction rest as [|next rest IH]; intros first; rewrite !Exists_cons.
  - rewrite Exists_nil. now intros [].
  - intros some. apply IH, Exists_cons. pose proof (within_hull first next t). tauto.
Qed.

Lemma gap_within_stay p of_front of_rear front rear :
  tracks p Front of_front front -> tracks p Rear of_rear rear ->
  gap_of front rear <= stay_of of_front of_rear.
Proof.
  intros (? & ? & [member _ later [during _ _ _]] & _)
    (? & ? & [member' _ earlier [during' _ _ _]] & _).
  destruct (within_time_span _ _ _ member during), (within_time_span _ _ _ member' during').
  unfold gap_of, stay_of. real_goal. cbn in later, earlier. lra.
Qed.
