(** Two aircraft that a curve separates are not too close on legs that it clears. *)
From Etagap Require Import Sound.Numbers Check.Planes Sound.Planes Check.Closest Check.Legs
  Sound.Legs Check.Clearances.

(** From the position x, the aircraft comes to that share of the leg [after] so long. *)
Definition flies_on (a : airway) (l : placed_leg) (x after share : R) :=
  0 <= x <= total a /\ 0 <= share <= furthest l /\
  least (onward a) * after <= leg_start l + share * leg_extent l - x <= most (onward a) * after.

Definition lies_between (front rear : R) (pc : range * range) :=
  exists share, 0 <= share <= 1 /\ least (fst pc) <= most (fst pc) /\
    least (snd pc) <= most (snd pc) /\
                rear < at_share (snd pc) share /\ at_share (fst pc) share < front.

Ltac by_planes := repeat first [rewrite plane_at_blend | rewrite plane_at_built]; real_goal.

Section Pair.
  Variables (space : cylinder) (front_way rear_way : airway) (front rear : placed_leg).
  Variables (x_front x_rear after f r : R).
  Hypothesis in_time : 0 <= after <= look_ahead space.
  Hypothesis front_flies : flies_on front_way front x_front after f.
  Hypothesis rear_flies : flies_on rear_way rear x_rear after r.

  Notation apart := (apart_on front rear f r).
  Hypothesis level : forall height : Q, height_for space front rear = Some height ->
    - height <= apart up <= height.

  Lemma plane_between axis time : plane_at (between front rear axis) f r time = apart axis.
  Proof. unfold between, apart_on, at_share. by_planes. ring. Qed.

  Lemma keeps_all_limits curve : (forall pc, curve = Some pc -> lies_between x_front x_rear pc) ->
    keeps f r after (all_limits space front_way rear_way front rear curve).
  Proof.
    intros separated. destruct front_flies as (? & _ & ?), rear_flies as (? & _ & ?).
    unfold all_limits, route_ends, heights, further, keeps. rewrite !Forall_app. repeat split.
    6: destruct (height_for _ _ _) as [height|]; [specialize (level height eq_refl)|].
    8: destruct curve as [[alpha sigma]|];
      [destruct (separated _ eq_refl) as (share & ? & ? & ? & ? & ?); unfold at_share in *;
        cbn [fst snd] in *|].
    all: try match goal with |- Forall _ (if ?test then _ else _) => destruct test end;
      repeat (apply Forall_cons || apply Forall_nil);
      rewrite ?plane_at_blend, ?plane_between; by_planes; try lra.
    - assert (0 <= share * (most alpha - least alpha)) by (apply Rmult_le_pos; lra). lra.
    - assert (0 <= (1 - share) * (most sigma - least sigma)) by (apply Rmult_le_pos; lra). lra.
    - assert (0 <= (most sigma - least sigma) *
        (leg_start front + f * leg_extent front - least (onward front_way) * after -
         (least alpha + share * (most alpha - least alpha)))) by (apply Rmult_le_pos; lra).
      assert (0 <= (most alpha - least alpha) *
        (least sigma + share * (most sigma - least sigma) -
         (leg_start rear + r * leg_extent rear - most (onward rear_way) * after)))
        by (apply Rmult_le_pos; lra).
      lra.
  Qed.

  Lemma not_cleared curve :
    (forall pc, curve = Some pc -> lies_between x_front x_rear pc) ->
    (forall d : Q, distance_for space front rear = Some d ->
       apart east ^ 2 + apart north ^ 2 <= d * d) ->
    is_cleared space front_way rear_way front rear curve = false.
  Proof.
    intros kept%keeps_all_limits%without_time close. unfold is_cleared.
    apply (has_a_point _ _ _ f r); [unfold within; real_goal; apply front_flies
                                   |unfold within; real_goal; apply rear_flies|].
    destruct (distance_for _ _ _) as [d|]; [constructor|]; trivial. specialize (close d eq_refl).
    destruct (closest _ _ _ _ _) as [e n]. unfold tangent, dot.
    rewrite !plane_at_blend, !plane_between. by_planes.
    pose proof (Rle_0_sqr (e - apart east)). pose proof (Rle_0_sqr (n - apart north)).
    unfold Rsqr in *. lra.
  Qed.
End Pair.
