(** Any two positions that touch lie in one of the stretches whose outline clears the legs. *)
From Etagap Require Import Sound.Numbers Sound.Flights Sound.Stages Check.Legs Sound.Legs
  Sound.Clearances Check.Airspace Sound.Airspace Check.Touches.

(** * A place on a leg is a position of the route *)

Definition total_of {A} (size : A -> R) := fold_right (fun x later => size x + later) 0.

Lemma sum_is_total {A} (size : A -> R) other all :
  sum (fun k => size (nth k all other)) (length all) = total_of size all.
Proof.
  induction all as [|x all IH]; [reflexivity|]. cbn [length]. rewrite sum_from_first.
  cbn [nth]. now rewrite IH.
Qed.

Lemma sum_grows f i k : (forall i, 0 <= f i) -> (i <= k)%nat -> sum f i <= sum f k.
Proof. intros positive. induction 1 as [|k]; cbn [sum]; [|specialize (positive k)]; lra. Qed.

Lemma leg_length_positive l : 0 <= leg_length l.
Proof.
  assert (0 <= millimetres l)%Z as whole%IZR_le
    by (apply Z.div_pos; [apply Z.add_nonneg_nonneg; [apply Z.sqrt_nonneg|]|]; easy).
  unfold leg_length, Q2R. cbn [Qnum Qden]. lra.
Qed.

Lemma legs_fit_sections all : Forall (fun s => 0 <= section_length s) all ->
  total_of leg_length (flat_map legs_of all) <= total_of section_length all.
Proof.
  induction 1 as [|s all positive _ IH]; [apply Rle_refl|]. cbn [flat_map].
  unfold total_of in *. rewrite fold_right_app. cbn [fold_right]. revert positive.
  unfold section_length at 1 2. destruct (shape_of s) eqn:shape.
  - unfold legs_of at 2, points. rewrite shape. cbn [combine fold_right]. lra.
  - intros _. induction (legs_of s) as [|l rest longer]; cbn [map fold_right].
    + change (Q2R (0 # 1000)) with (0 * / 1000). lra.
    + revert longer. generalize (fold_right Z.add 0%Z (map millimetres rest)). intros z.
      change (Q2R (z # 1000)) with (IZR z * / 1000).
      change (Q2R (leg_length l)) with (IZR (millimetres l) * / 1000).
      change (Q2R (millimetres l + z # 1000)) with (IZR (millimetres l + z) * / 1000).
      rewrite plus_IZR. lra.
Qed.

Lemma position_on_route p who r k share : sensible p who r -> is_on_route p who k share ->
  0 <= position_at p who k share <= way p who (length (route p who)).
Proof.
  intros valid [bound part]. unfold position_at. pose proof (leg_length_positive (leg p who k)).
  pose proof (fun i j => sum_grows _ i j (fun k => leg_length_positive (leg p who k))) as grows.
  pose proof (grows O k (Nat.le_0_l k)) as first. pose proof (grows _ _ bound) as last.
  cbn [sum] in first, last.
  enough (sum (fun k => leg_length (leg p who k)) (length (legs p who))
          <= way p who (length (route p who))) by nra.
  unfold way, section_at, leg.
  rewrite (sum_is_total leg_length), (sum_is_total section_length).
  apply legs_fit_sections, Forall_nth. intros i other within.
  rewrite (nth_indep _ _ no_section within). now apply Rlt_le, valid.
Qed.

(** * The outline *)

Definition stands_for (x y : R) (s : stretch) :=
  x <= front_end s /\ rear_start s <= y /\ x - y <= front_start s - rear_start s.

Lemma corner_between (a b : Q) x y : a < x -> y < b -> lies_between x y ([a -- a], [b -- b]).
Proof. exists 0. unfold at_share. real_goal. lra. Qed.

Lemma slope_between (from to lead : Q) x y : from < x <= to -> lead < x - y ->
  lies_between x y ([from -- to], [sub from lead -- sub to lead]).
Proof.
  intros inside ahead. set (point := (Rmax from (y + lead) + x) / 2).
  assert (from <= point < x /\ y + lead < point) by (unfold point; extremes; lra).
  destruct (share_across from to point) as [? ?]; [lra|].
  exists ((point - from) / (to - from)). unfold at_share. real_goal. lra.
Qed.

Lemma outline_sound (beyond : Q) x y all : y < beyond -> forall from : Q, from < x ->
  Exists (stands_for x y) all \/ Exists (lies_between x y) (outline beyond from all).
Proof.
  intros short. induction all as [|s rest IH]; intros from past; cbn [outline];
    rewrite !Exists_cons; [auto using corner_between|].
  destruct (Rle_lt_dec x (front_end s)) as [|later%IH]; [|tauto].
  destruct (Rle_lt_dec (rear_start s) y); [|auto using corner_between].
  destruct (Rle_lt_dec (x - y) (front_start s - rear_start s)); [now do 2 left|].
  do 2 right. left. apply slope_between; real_goal; lra.
Qed.

Section Touch.
  Variables (p : problem) (r : rates) (i j : nat) (front_share rear_share : R).
  Hypothesis valid : forall who, sensible p who r.
  Hypothesis moving : forall who, exists s, flies_forward p who s.
  Hypothesis listed : forall z, zone_of p = Some z -> In (i, j) (zone_touches z).
  Hypothesis touching : touch p i front_share j rear_share.

  Notation x := (position_at p Front i front_share).
  Notation y := (position_at p Rear j rear_share).

  Lemma stands_there who k share : is_on_route p who k share ->
    let s := Build_state 0 (position_at p who k share) 0 in
    flies_forward p who s /\ can_reach p who s 0 k share.
  Proof.
    intros on_route. destruct (moving who) as (_ & _ & signs). split.
    - split; [now apply (position_on_route _ _ r)|assumption].
    - destruct on_route as [? ?]. split; [assumption|]. cbn [position_of]. lra.
  Qed.

  Lemma touch_is_not_cleared (c : curve) :
    c = None \/ (exists all pc, c = curve_of all /\ In pc all /\ lies_between x y pc) ->
    clears p (touch_cylinder p) c <> true.
  Proof.
    destruct touching as ([front_on front_there]%stands_there & [rear_on rear_there]%stands_there &
                          close).
    intros separated test. revert close.
    apply clears_sound with (1 := test) (4 := front_on) (5 := rear_on) (after := 0); trivial.
    - intros d [= <-]. real_goal. lra.
    - cbn [look_ahead touch_cylinder]. real_goal. lra.
    - now apply (listed_in_zone _ zone_touches (zone_of p)).
  Qed.

  Theorem touch_is_covered all : clears p (touch_cylinder p) (curve_around p all) = true ->
    exists s, In s all /\ stands_for x y s.
  Proof.
    intros test. destruct touching as (front_on & rear_on & _).
    apply (position_on_route _ _ r) in front_on, rear_on; trivial.
    destruct (outline_sound (add (total (airway_of p Rear 0)) 1) x y all) with (from := (-1)%Q)
      as [found%Exists_exists|(pc & ? & ?)%Exists_exists];
      [real_goal; rewrite real_total; lra|real_goal; lra|assumption|].
    apply touch_is_not_cleared in test; [easy|]. right. eexists _, pc. now split.
  Qed.
End Touch.
