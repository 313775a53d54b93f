(** The boxes pass over no pair of legs, and no piece, at which two aircraft are too close. *)
From Etagap Require Import Sound.Numbers Check.Tree Sound.Tree Sound.Flights Check.Legs Sound.Legs
  Check.Clearances Sound.Clearances Check.Airspace.

Lemma floor_below (x : Q) : IZR (Qfloor x) <= x.
Proof. rewrite <- real_whole. apply Qle_Rle, Qfloor_le. Qed.
Lemma ceiling_above (x : Q) : x <= IZR (Qceiling x).
Proof. rewrite <- real_whole. apply Qle_Rle, Qle_ceiling. Qed.

Lemma within_leg_range l axis error share : 0 <= share <= furthest l ->
  least (leg_range l axis error) <= at_share (axis_ends l axis) share - error (strays l) /\
  at_share (axis_ends l axis) share + error (strays l) <= most (leg_range l axis error).
Proof.
  intros part. unfold leg_range, widen. generalize (axis_ends l axis). intros both. real_goal.
  set (low := Qmin _ _). set (high := Qmax _ _). pose proof (ceiling_above (error (strays l))).
  pose proof (floor_below low). pose proof (ceiling_above high).
  enough (low <= at_share both share <= high) by lra. unfold low, high. real_goal.
  rewrite real_along. unfold at_share. clear - part. extremes.
  destruct (Rle_dec (least both) (most both)); nra.
Qed.

Lemma is_near_true front rear axis error reach f r : 0 <= f <= furthest front ->
  0 <= r <= furthest rear ->
  (forall d : Q, with_errors error front rear reach = Some d ->
     - d <= apart_on front rear f r axis <= d) ->
  is_near (surroundings front axis error reach) (leg_range rear axis error) = true.
Proof.
  intros [? ?]%(within_leg_range _ axis error) [? ?]%(within_leg_range _ axis error) close.
  destruct reach as [d|]; [|reflexivity]. specialize (close _ eq_refl). unfold apart_on in close.
  real_in close. pose proof (ceiling_above d). apply meets_true; unfold widen; real_goal; lra.
Qed.

Lemma is_near_hull around r s : is_near around r = true \/ is_near around s = true ->
  is_near around (hull r s) = true.
Proof. destruct around; [apply meets_hull|reflexivity]. Qed.

Lemma has_more {Item} (may may' : range -> bool) (all : forest range Item) :
  (forall r, may r = true -> may' r = true) ->
  existsb (has may) all = true -> existsb (has may') all = true.
Proof.
  intros wider. rewrite !existsb_exists. intros (t & member & some). exists t. split; [easy|].
  clear member. induction t; cbn in *; apply andb_prop in some as [->%wider some]; [easy|].
  apply orb_true_iff. apply orb_prop in some. tauto.
Qed.

Lemma reached_leg p who space s after k share : let a := airway_of p who (look_ahead space) in
  has_long_legs a = true -> 0 <= after <= look_ahead space -> flies_forward p who s ->
  can_reach p who s after k share ->
  exists l, In l (placed a) /\ is_leg p who (look_ahead space) k l /\
    flies_on a l (position_of s) after share /\
    set_out_from space a l <= position_of s <= reached_to l.
Proof.
  unfold has_long_legs. set (a := airway_of _ _ _). intros long in_time [on_route signs] reaches.
  change (route_limits p who) with (onward a) in signs.
  destruct (leg_is_placed p who (look_ahead space) k (proj1 reaches)) as (l & member & described).
  exists l. do 2 (split; [assumption|]). rewrite forallb_forall in long. apply long in member.
  clear long. rewrite (can_reach_on _ _ _ described) in reaches.
  rewrite <- (real_total _ _ (look_ahead space)) in on_route.
  destruct described as [_ _ _ _ _ _ _ far]. fold a in far, reaches, on_route. clearbody a. tests.
  assert (0 <= least (onward a) * after) by (apply Rmult_le_pos; lra).
  assert (0 <= most (onward a) * (look_ahead space - after)) by (apply Rmult_le_pos; lra).
  assert (0 <= share * leg_extent l) by (apply Rmult_le_pos; lra).
  assert (share <= furthest l).
  { rewrite far. destruct (is_last l); [|now destruct reaches as (_ & [] & _)].
    apply (Rmult_le_reg_r (leg_extent l)); [easy|]. unfold Rdiv. rewrite Rmult_assoc, Rinv_l; lra. }
  assert (0 <= (furthest l - share) * leg_extent l) by (apply Rmult_le_pos; lra).
  unfold flies_on, set_out_from, reached_to. real_goal. lra.
Qed.

Lemma within_distance e n d : sqrt (e ^ 2 + n ^ 2) <= d ->
  0 <= d /\ e ^ 2 + n ^ 2 <= d * d /\ - d <= e <= d /\ - d <= n <= d.
Proof.
  intros close. pose proof (sqrt_pos (e ^ 2 + n ^ 2)).
  assert (squared : e ^ 2 + n ^ 2 <= d * d).
  { rewrite <- (sqrt_sqrt (e ^ 2 + n ^ 2)) by nra. now apply Rmult_le_compat. }
  assert (positive : 0 <= d) by lra. clear - squared positive. repeat split; nra.
Qed.

Theorem clears_sound p space (c : curve) (distance : R) front rear after i j f r :
  clears p space c = true -> (forall d : Q, radius space = Some d -> distance <= d) ->
  c = None \/ (exists all pc, c = curve_of all /\ In pc all /\
                              lies_between (position_of front) (position_of rear) pc) ->
  flies_forward p Front front -> flies_forward p Rear rear ->
  0 <= after <= look_ahead space -> is_listed_in space i j ->
  can_reach p Front front after i f -> can_reach p Rear rear after j r ->
  ~ are_close p distance (half_height space) i f j r.
Proof.
  unfold clears, all_cleared.
  intros [[front_forward%need_true rear_forward%need_true]%andb_prop test]%andb_prop
    enough separated front_on rear_on in_time listed front_reaches rear_reaches.
  destruct (reached_leg _ _ _ _ _ _ _ front_forward in_time front_on front_reaches)
    as (fl & front_placed & front_leg & front_flies & _ & front_by).
  destruct (reached_leg _ _ _ _ _ _ _ rear_forward in_time rear_on rear_reaches)
    as (rl & rear_placed & rear_leg & rear_flies & rear_from & _).
  intros [close level]%(are_close_on _ _ _ _ front_leg rear_leg).
  set (e := apart_on _ _ _ _ east) in close. set (n := apart_on _ _ _ _ north) in close.
  assert (near : forall d : Q, distance_for space fl rl = Some d ->
                   0 <= d /\ e ^ 2 + n ^ 2 <= d * d /\ - d <= e <= d /\ - d <= n <= d).
  { unfold distance_for. destruct (radius space); [|discriminate]. specialize (enough _ eq_refl).
    intros d [= <-]. apply within_distance. real_goal. lra. }
  clear close enough. set (rear_way := airway_of p Rear _) in *.
  assert (exists pc, In pc (near_pieces space rear_way c fl rl) /\
            forall both, pc = Some both -> lies_between (position_of front) (position_of rear) both)
    as (pc & piece_found & between).
  { destruct separated as [->|(all & pc & -> & member & between)];
      [exists None; split; [now left|discriminate]|].
    exists (Some pc). split; [|congruence].
    apply in_map, found_complete; [apply meets_hull|assumption|].
    destruct between as (share & between). unfold at_share in between.
    clear - between front_by rear_from. apply meets_true; cbn [least most]; nra. }
  assert (leg_found : In rl (near_legs space c (rear_legs space rear_way) (listed_legs space) fl)).
  { unfold near_legs. set (nearby := found _ _). assert (In rl nearby).
    { apply found_complete; [|assumption|].
      - intros one other. cbn [join_bounds easts norths ups reached_from]. rewrite !andb_true_iff.
        intros either. repeat split; try (apply is_near_hull; tauto).
        destruct c as [all|]; [|reflexivity].
        destruct either as [[_ some]|[_ some]]; revert some; apply has_more; clear; intros r met;
          unfold meets in met; tests; apply meets_true; real_goal; extremes; lra.
      - cbn [bounds_of easts norths ups reached_from].
        rewrite !(is_near_true fl rl _ _ _ f r (proj1 (proj2 front_flies))
          (proj1 (proj2 rear_flies)));
          [|exact level|intros d given; apply (near d given)..].
        destruct c as [all|]; [|reflexivity]. apply in_map_iff in piece_found as (? & _ & member).
        exact (found_has _ _ _ member). }
    apply filter_In. split.
    - unfold listed_legs, is_listed_in in *. destruct (only_legs space) as [pairs|]; [|assumption].
      apply filter_In. split; [assumption|]. apply existsb_exists.
      exists (i, j). rewrite (leg_numbered front_leg), (leg_numbered rear_leg).
      split; [exact (under_complete fst _ (i, j) (listed _ eq_refl))|apply Nat.eqb_refl].
    - unfold is_out_of_reach. destruct (distance_for _ _ _) as [d|]; [|reflexivity].
      destruct (near d eq_refl). destruct (need _) eqn:negative; [tests; lra|reflexivity]. }
  rewrite forallb_forall in test. specialize (test fl front_placed).
  rewrite forallb_forall in test. specialize (test rl leg_found).
  rewrite forallb_forall in test. specialize (test pc piece_found). apply need_true in test.
  rewrite (not_cleared _ _ _ _ _ _ _ _ _ _ in_time front_flies rear_flies level _ between) in test;
    [discriminate|]. intros d given. apply (near d given).
Qed.
