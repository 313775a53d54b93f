(** The checker's legs are those of the statement. *)
From Etagap Require Import Sound.Numbers Sound.Stages Check.Legs.

Section Legs.
  Variables (p : problem) (who : role) (time : Q).
  Notation a := (airway_of p who time).

  Lemma real_total : Q2R (total a) = way p who (length (route p who)).
  Proof. apply real_way_to. Qed.

  Record is_leg (k : nat) (l : placed_leg) : Prop := {
    leg_exists : (k < length (legs p who))%nat;
    leg_numbered : leg_index l = k;
    leg_ends : ends l = leg p who k;
    leg_starts : Q2R (leg_start l) = sum (fun k => leg_length (leg p who k)) k;
    leg_measures : leg_extent l = leg_length (leg p who k);
    leg_is_last : is_last l = true <-> S k = length (legs p who);
    leg_strays : strays l = leg_errors p who k;
    leg_furthest : Q2R (furthest l) =
      if is_last l then (total a + most (onward a) * time - leg_start l) / leg_extent l else 1 }.

  Lemma placed_legs k :
    match nth_error (placed a) k with
    | Some l => is_leg k l
    | None => (length (legs p who) <= k)%nat
    end.
  Proof.
    enough (general : forall rest i (from : Q) k, skipn i (legs p who) = rest ->
      Q2R from = sum (fun k => leg_length (leg p who k)) i ->
      match nth_error (place_legs (add (total a) (mul (most (onward a)) time)) i from rest
                         (skipn i (flat_map errors_by_leg (route p who)))) k with
      | Some l => is_leg (i + k) l
      | None => (length (legs p who) <= i + k)%nat
      end) by exact (general _ O 0%Q k eq_refl (real_whole 0)).
    clear k. induction rest as [|l rest IH]; intros i from k left starts.
    - apply skipn_all in left. destruct k; cbn; lia.
    - apply skipn_cons in left as (bound & here & left). rewrite <- (here (origin, origin)).
      fold (leg p who i). destruct k as [|k]; cbn [place_legs nth_error].
      + rewrite Nat.add_0_r. apply (f_equal (@length _)) in left. rewrite skipn_length in left.
        split; cbn [leg_index ends leg_start leg_extent is_last furthest strays];
          rewrite ?hd_skipn; trivial;
          destruct rest; cbn [is_nil length] in *; real_goal; trivial; lia.
      + rewrite <- Nat.add_succ_comm, tl_skipn. apply IH; [easy|].
        cbn [sum]. now rewrite real_add, starts.
  Qed.

  Lemma leg_is_placed k : (k < length (legs p who))%nat -> exists l, In l (placed a) /\ is_leg k l.
  Proof.
    intros bound. pose proof (placed_legs k) as found.
    destruct (nth_error _ k) as [l|] eqn:member; [|lia]. eauto using nth_error_In.
  Qed.

  Lemma coordinate_on k l share axis : is_leg k l ->
    coordinate p who k share axis = at_share (axis_ends l axis) share.
  Proof. intros [_ _ same _ _ _ _ _]. unfold axis_ends. now rewrite same. Qed.

  Lemma position_on k l share : is_leg k l ->
    position_at p who k share = leg_start l + share * leg_extent l.
  Proof. now intros [_ _ _ -> -> _ _ _]. Qed.

  Lemma can_reach_on k l s after share : is_leg k l ->
    can_reach p who s after k share <->
    0 <= share /\ (share <= 1 \/ is_last l = true) /\
    least (onward a) * after <= leg_start l + share * leg_extent l - position_of s
    <= most (onward a) * after.
  Proof.
    intros [? _ _ -> -> -> _ _]. unfold can_reach, position_at.
    change (onward a) with (route_limits p who). tauto.
  Qed.
End Legs.

Arguments leg_exists {p who time k l}.
Arguments leg_numbered {p who time k l}.
Arguments leg_strays {p who time k l}.
Arguments coordinate_on {p who time k l}.
Arguments position_on {p who time k l}.
Arguments can_reach_on {p who time k l}.

Definition apart_on (front rear : placed_leg) (f r : R) axis :=
  at_share (axis_ends front axis) f - at_share (axis_ends rear axis) r.

Lemma are_close_on {p time i j front rear} distance height f r :
  is_leg p Front time i front -> is_leg p Rear time j rear ->
  are_close p distance height i f j r <->
  sqrt (apart_on front rear f r east ^ 2 + apart_on front rear f r north ^ 2)
    <= distance + (track_error (strays front) + track_error (strays rear)) /\
  forall h : Q, with_errors height_error front rear height = Some h ->
    - h <= apart_on front rear f r up <= h.
Proof.
  intros one other. unfold are_close, apart_on. cbv beta zeta.
  rewrite !(coordinate_on _ _ one), !(coordinate_on _ _ other), <- (leg_strays one),
    <- (leg_strays other).
  apply and_iff_compat_l. destruct height as [given|]; [|easy].
  split; intros level h [= <-]; specialize (level _ eq_refl); revert level; real_goal;
    unfold Rabs; destruct Rcase_abs; lra.
Qed.

Definition is_listed_in (space : cylinder) (i j : nat) :=
  forall listed, only_legs space = Some listed -> In (i, j) listed.

Lemma listed_in_zone space pairs (only : option zone) i j :
  only_legs space = option_map pairs only ->
  is_listed_in space i j <-> forall z, only = Some z -> In (i, j) (pairs z).
Proof.
  unfold is_listed_in. intros ->. destruct only; [|easy]. split; intros member ? [= <-]; auto.
Qed.
