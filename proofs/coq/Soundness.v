(** The theorem: what [check] accepts is true of flights in real time. *)
From Etagap Require Import Sound.Numbers Sound.Flights Sound.Stages Check.Courses Sound.Courses
  Check.Separators Check.Sides Sound.Sides Check.Runs Sound.Runs Check.Legs Sound.Legs
  Sound.Clearances Check.Airspace Sound.Airspace Sound.Touches Check.Witnesses Sound.Witnesses
  Checker WellFormed.

Section Certificate.
  Variable c : certificate.
  Notation p := (problem_of c).
  Notation k := (survey_of c).

  Lemma surveyed_courses r : In r (rules p) ->
    courses_for k r = courses_of c (model_for p r) (rates_for p r).
  Proof.
    intros applied%applies_true. destruct r; cbn [courses_for survey_of nmac_courses rss_courses];
      rewrite applied; [reflexivity|].
    destruct (applies p Nmac); [|reflexivity]. destruct (_ && _) eqn:same; [|reflexivity].
    now apply andb_prop in same as [->%internal_model_dec_bl ->%internal_rates_dec_bl].
  Qed.

  Lemma pair_tracked r of_front of_rear front rear : In r (rules p) ->
    courses_for k r = Some (of_front, of_rear) -> covered p r Front front ->
    covered p r Rear rear -> tracks p Front of_front front /\ tracks p Rear of_rear rear.
  Proof.
    intros ->%surveyed_courses test. unfold courses_of in test. do 2 passed test.
    injection test as <- <-. split; eapply course_tracks; eassumption.
  Qed.

  Lemma pair_sensible r both : In r (rules p) -> courses_for k r = Some both ->
    forall who, sensible p who (rates_for p r).
  Proof.
    intros ->%surveyed_courses test. unfold courses_of in test. do 2 passed test.
    intros []; eapply course_is_sensible; eassumption.
  Qed.

  Lemma in_counted_runs front rear only r : airspace_of p = Network front rear only ->
    In r (counted_runs p k) <->
    In Rss (rules p) /\ is_run p r /\ forall z, only = Some z -> In r (zone_runs z).
  Proof.
    intros network. unfold counted_runs, zone_of. cbn [survey_of every_run]. unfold is_network.
    rewrite network, in_runs_in, <- applies_true, <- all_runs_are_the_runs.
    destruct (applies p Rss); cbn [andb In]; intuition discriminate.
  Qed.

  Section Pair.
    Variables (r : rule) (of_front of_rear : course) (front rear : state) (m : R).
    Hypothesis applied : In r (rules p).
    Hypothesis front_tracked : tracks p Front of_front front.
    Hypothesis rear_tracked : tracks p Rear of_rear rear.
    Hypothesis valid : forall who, sensible p who (rates_for p r).

    Lemma both_move who : exists s, flies_forward p who s.
    Proof.
      destruct front_tracked as (? & ? & _ & ? & _), rear_tracked as (? & ? & _ & ? & _).
      destruct who; eauto.
    Qed.

    Lemma cleared_in_space (margin : option Q) curve :
      clears p (nmac_cylinder p margin) curve = true ->
      (forall given : Q, margin = Some given -> m = given) ->
      curve = None \/ (exists all pc, curve = curve_of all /\ In pc all /\
                         lies_between (position_of front) (position_of rear) pc) ->
      ~ too_close p m front rear (zone_of p).
    Proof.
      intros test same separated (after & i & j & f & s & ? & ? & ? & ? & close). revert close.
      destruct front_tracked as (? & ? & _ & ? & _), rear_tracked as (? & ? & _ & ? & _).
      apply (clears_sound _ _ _ _ front rear after _ _ _ _ test); try assumption.
      - destruct margin as [given|]; [|discriminate]. intros d [= <-].
        rewrite real_add, (same given eq_refl). apply Rle_refl.
      - now apply (listed_in_zone _ zone_legs (zone_of p)).
    Qed.

    Lemma shows_apart_sound (given : Q) : m = given -> shows_apart p k r given = true ->
      ~ breaks p m front rear r.
    Proof.
      unfold shows_apart, is_network, breaks. intros same [network%need_true test]%andb_prop.
      destruct (airspace_of p) as [|? ? only] eqn:airspace; [discriminate|].
      assert (zone_of p = only) as <- by (unfold zone_of; now rewrite airspace).
      pose proof both_move as moving. pose proof cleared_in_space as in_space. destruct r.
      - apply need_true in test. apply (in_space _ _ test); [congruence|now left].
      - apply andb_prop in test as [no_run%need_true%is_nil_true no_touch%need_true].
        intros [(on & ? & ? & _)|(i & j & f & s & stated & listed & touching & _)].
        + apply (in_nil (a := on)). rewrite <- no_run.
          now apply (in_counted_runs _ _ _ _ airspace).
        + rewrite stated in no_touch.
          exact (touch_is_not_cleared _ _ _ _ _ _ valid moving listed touching _
                   (or_introl eq_refl) no_touch).
    Qed.

    (** The conditions of a run or a stretch leave no margin of m there. *)
    Lemma conditions_suffice (margin : option Q) d front_from rear_from :
      (forall given : Q, margin = Some given -> m = given) ->
      (forall cond, In cond (run_conditions d margin) ->
         cond <> CTurns /\ or_zero margin < margin_of p cond front rear front_from rear_from) ->
      ~ match d with
        | Along => rss_margin p front rear front_from rear_from <= m
        | Against => 0 <= m
        end.
    Proof.
      unfold run_conditions. intros same kept broken.
      destruct margin as [given|]; [|now apply (kept CTurns); [left|]].
      rewrite (same given eq_refl) in broken. destruct d.
      - apply rss_margin_is_least in broken as [broken|broken]; revert broken;
          apply Rlt_not_le, kept; cbn; auto.
      - destruct (less given 0) eqn:negative; [tests; lra|now apply (kept CTurns); [left|]].
    Qed.

    Section Network.
      Variables (g : Q) (margin : option Q).
      Hypothesis network : is_network p = true.
      Hypothesis same : forall given : Q, margin = Some given -> m = given.
      Hypothesis apart : g <= gap_of front rear.
      Hypothesis done : forall d, In d (duties p k Rss g margin) ->
        exists all, passes_with of_front of_rear all (watches d).

      Lemma safe_on_runs only : tied p = true ->
        (forall on, is_run p on -> (forall z, only = Some z -> In on (zone_runs z)) ->
           In on (counted_runs p k)) ->
        ~ too_close_on_a_run p m front rear only.
      Proof.
        intros is_tied counted (on & is_a_run & listed & not_left & cannot_stop & broken).
        revert broken. apply (conditions_suffice margin _ _ _ same). intros cond member.
        edestruct done as (all & passed).
        { unfold duties. rewrite network. apply in_or_app. left. apply in_flat_map.
          exists on. split; [auto|apply in_map, member]. }
        pose proof (is_before_waypoint _ _ _ front_tracked _ is_tied not_left) as before.
        revert not_left cannot_stop. destruct (real_stretch p on) as (<- & <- & <-).
        exact (separated_on_a_stretch _ _ _ _ _ _ _ rear_tracked apart _ _ _ _ passed before).
      Qed.

      Lemma safe_at_touches :
        forallb (fun cond => need (clears p (touch_cylinder p) (cover_for p k cond)))
                (touch_conditions p margin) = true ->
        ~ too_close_at_a_touch p m front rear (zone_of p).
      Proof.
        rewrite forallb_forall.
        intros test (i & j & f & s & stated & listed & touching & not_left & cannot_stop & broken).
        revert broken. apply (conditions_suffice margin Along _ _ same). intros cond member.
        assert (wanted : In cond (touch_conditions p margin))
          by (unfold touch_conditions; now rewrite stated).
        destruct (touch_is_covered _ _ _ _ _ _ valid both_move listed touching _
                    (need_true _ (test _ wanted)))
          as (? & ([on offer] & <- & offered)%in_map_iff & ends & starts & leads).
        cbn [fst] in *.
        destruct (done (Build_duty cond (watches_on_a_stretch p on (starts_by (front_end on)) cond g
                                           (or_zero margin)) (Some offer))) as (all & passed).
        { unfold duties. rewrite network. apply in_or_app. right. apply in_flat_map.
          exists cond. split; [assumption|]. apply in_map_iff. now exists (on, offer). }
        destruct (separated_on_a_stretch _ _ _ _ _ _ _ rear_tracked apart _ _ _ _ passed)
          as [? kept]; [apply (is_before_position _ _ _ front_tracked)|..]; try lra.
        split; [assumption|]. destruct cond; cbn [margin_of] in *; lra.
      Qed.
    End Network.

    Lemma shows_safe_sound (g : Q) (margin : option Q) : (is_network p = true -> tied p = true) ->
      (forall given : Q, margin = Some given -> m = given) -> g <= gap_of front rear ->
      shows_safe p k r of_front of_rear g margin = true -> ~ breaks p m front rear r.
    Proof.
      unfold shows_safe.
      intros is_tied same apart [[finite%need_true test]%andb_prop covers]%andb_prop.
      rewrite forallb_forall in test.
      assert (done : forall d, In d (duties p k r g margin) -> exists all,
        passes_with of_front of_rear all (watches d) /\
        (is_network p = true -> r = Nmac ->
         clears p (nmac_cylinder p margin) (curve_through all) = true)).
      { intros d result%test. destruct (offered d) as [all|]; [|discriminate]. exists all.
        apply andb_prop in result as [?%need_true cleared]. split; [assumption|].
        intros network ->. rewrite network in cleared. now apply need_true in cleared. }
      clear test. unfold breaks. destruct (airspace_of p) as [|? ? only] eqn:airspace.
      - unfold duties, is_network in *. rewrite airspace in *.
        destruct margin as [given|]; [|discriminate]. rewrite (same given eq_refl).
        assert (kept : forall cond,
          In cond match r with Nmac => [CNmac] | Rss => [CStopping; COrder] end ->
          given < margin_of p cond front rear 0 0).
        { intros cond member. destruct (done _ (in_map _ _ _ member)) as (all & passed & _).
          exact (separated_on_a_track _ _ _ _ _ _ _ front_tracked rear_tracked apart _ _ passed). }
        destruct r; [|rewrite rss_margin_is_least; intros [broken|broken]; revert broken];
          apply Rlt_not_le; [apply (kept CNmac)|apply kept..]; cbn; auto.
      - assert (network : is_network p = true) by (unfold is_network; now rewrite airspace).
        assert (zone_of p = only) as <- by (unfold zone_of; now rewrite airspace).
        pose proof cleared_in_space as in_space. pose proof safe_at_touches as at_touches.
        destruct r.
        + unfold duties in done. rewrite network in done.
          destruct (done _ (or_introl eq_refl)) as (all & passed & cleared).
          apply (in_space _ _ (cleared eq_refl eq_refl) same). right.
          destruct (separated_in_space _ _ _ _ _ _ _ front_tracked rear_tracked apart passed)
            as (pc & share & member & between).
          eexists _, _. split; [reflexivity|]. split; [apply in_map, member|now exists share].
        + assert (passed : forall d, In d (duties p k Rss g margin) ->
                             exists all, passes_with of_front of_rear all (watches d))
            by (intros d (all & ? & _)%done; eauto).
          intros [broken|broken]; revert broken; [|now apply (at_touches g margin)].
          apply (safe_on_runs g margin); auto. intros. now apply (in_counted_runs _ _ _ _ airspace).
    Qed.
  End Pair.

  Lemma upper_end_sound : (is_network p = true -> tied p = true) ->
    forallb (fun r => need (rule_holds p k (claim_of c) r)) (rules p) = true ->
    every_pair p (fun r front rear =>
      match kind_of (claim_of c) with
      | Exclusive g => gap_of front rear < g
      | Gap _ _ _ (Some longest) => gap_of front rear <= longest
      | _ => True
      end /\
      (forall m : Q, apart (claim_of c) = Some m -> ~ breaks p m front rear r) /\
      (forall (g : Q) margin (m : R), separated_by (kind_of (claim_of c)) = Some (g, margin) ->
         (forall given : Q, margin = Some given -> m = given) ->
         g <= gap_of front rear -> ~ breaks p m front rear r)).
  Proof.
    rewrite forallb_forall. intros is_tied test r front rear applied front_covered rear_covered.
    specialize (test r applied). apply need_true in test. unfold rule_holds in test.
    destruct (courses_for k r) as [[of_front of_rear]|] eqn:courses; [|discriminate].
    destruct (pair_tracked _ _ _ _ _ applied courses front_covered rear_covered) as [one other].
    pose proof (pair_sensible _ _ applied courses) as valid.
    apply andb_prop in test as [[stay is_apart]%andb_prop is_safe]. split; [|split].
    - pose proof (gap_within_stay _ _ _ _ _ one other).
      destruct (kind_of _) as [? ? ? []| | | | |] in stay |- *; trivial; tests; lra.
    - intros m given. rewrite given in is_apart. apply need_true in is_apart.
      exact (shows_apart_sound _ _ _ _ _ _ applied one other valid _ eq_refl is_apart).
    - intros g margin m given same apart. rewrite given in is_safe. apply need_true in is_safe.
      exact (shows_safe_sound _ _ _ _ _ _ applied one other valid _ _ is_tied same apart is_safe).
  Qed.

  Lemma lower_end_sound w (g m : Q) : (is_network p = true -> tied p = true) ->
    shows_unsafe p (counted_runs p k) w g m = true -> unsafe p g m.
  Proof.
    intros is_tied. apply (shows_unsafe_sound _ _ _ _ _ is_tied).
    intros front rear only r network member.
    now apply (in_counted_runs _ _ _ _ network) in member.
  Qed.
End Certificate.

Theorem check_sound : forall c : certificate, check c = true -> holds (problem_of c) (claim_of c).
Proof.
  intros c. unfold check, check_with.
  intros [[tied_enough%need_true lower]%andb_prop upper]%andb_prop.
  assert (has_ties : is_network (problem_of c) = true -> tied (problem_of c) = true)
    by (intros network; now rewrite network in tied_enough).
  apply (upper_end_sound c has_ties) in upper.
  assert (is_safe : forall g margin (m : R),
    separated_by (kind_of (claim_of c)) = Some (g, margin) ->
    (forall given : Q, margin = Some given -> m = given) -> safe (problem_of c) g m).
  { intros g margin m given same r front rear applied one other.
    now apply (proj2 (proj2 (upper r front rear applied one other)) g margin). }
  split; [|split].
  - intros is_tied. rewrite is_tied in lower. cbn [negb orb] in lower.
    destruct (witnessed_at _) as [[g m]|]; [destruct (witness_of c) as [w|]; [|discriminate]|].
    + apply andb_prop in lower as [shown%need_true flown%need_true].
      apply (shows_flyable_sound _ _ _ is_tied) in flown; [assumption|]. intros ? [= <-]. eauto.
    + apply need_true, (shows_flyable_sound _ _ _ is_tied) in lower; [assumption|discriminate].
  - intros m given g r front rear applied one other _.
    now apply (upper r front rear applied one other).
  - assert (is_unsafe : forall g m, witnessed_at (kind_of (claim_of c)) = Some (g, m) ->
                                    unsafe (problem_of c) g m).
    { intros g m given. rewrite given in lower. destruct (witness_of c) as [w|]; [|discriminate].
      apply andb_prop in lower as [shown%need_true _].
      exact (lower_end_sound _ _ _ _ has_ties shown). }
    assert (stay := fun r front rear applied one other =>
      proj1 (upper r front rear applied one other)).
    clear lower upper. destruct (kind_of _); [split; [|split]|split|..|intros m|exact I].
    1, 5: now apply is_unsafe.
    2: intros longest ->.
    2, 4: exact stay.
    all: eapply is_safe; [reflexivity|congruence].
Qed.

Theorem accepts_both : forall c : certificate, accepts c = well_formed c && check c.
Proof. intros c. apply andb_assoc. Qed.

Theorem accepts_sound :
  forall c : certificate, accepts c = true -> holds (problem_of c) (claim_of c).
Proof. intros c. rewrite accepts_both. intros [_ checked]%andb_prop. now apply check_sound. Qed.
