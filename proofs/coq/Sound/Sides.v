(** The checker's sides are those of the statement's rules. *)
From Etagap Require Import Sound.Numbers Check.Stages Sound.Stages Sound.Passages Check.Courses
  Sound.Courses Check.Separators Sound.Separators Check.Sides.

Ltac by_readings := unfold reading_at, reading; cbn [per_x offset per_v per_vv]; real_goal.

Lemma reading_nothing s : reading_at no_gauge s = 0.
Proof. unfold no_gauge. by_readings. ring. Qed.
Lemma reading_position (from : Q) s : reading_at (position_from from) s = position_of s - from.
Proof. unfold position_from. by_readings. ring. Qed.
Lemma reading_front_stop p (from : Q) s :
  reading_at (front_stop_from p from) s = front_stop p s - from.
Proof. unfold front_stop_from, front_stop. by_readings. unfold Rdiv. ring. Qed.
Lemma reading_rear_stop p (from : Q) s :
  reading_at (rear_stop_from p from) s = rear_stop p s - from.
Proof. unfold rear_stop_from, rear_stop. by_readings. unfold Rdiv. ring. Qed.

(** The margin of one condition. *)
Definition margin_of p (c : condition) front rear (front_from rear_from : R) :=
  match c with
  | CNmac => position_of front - position_of rear - nmac_distance p
  | CStopping => front_stop p front - rear_stop p rear - front_from + rear_from
  | _ => position_of front - position_of rear - front_from + rear_from
  end.

Lemma sides_differ p c (m front_from rear_from : Q) front rear :
  reading_at (fst (sides p c m front_from rear_from)) front -
  reading_at (snd (sides p c m front_from rear_from)) rear =
  margin_of p c front rear front_from rear_from - m.
Proof.
  destruct c; cbn [sides fst snd margin_of];
    rewrite ?reading_position, ?reading_front_stop, ?reading_rear_stop;
    unfold track_distance, nmac_distance; real_goal; ring.
Qed.

Lemma sides_go_forward p c m front_from rear_from :
  0 <= per_x (fst (sides p c m front_from rear_from)) /\
  0 <= per_x (snd (sides p c m front_from rear_from)).
Proof. destruct c; change (0 <= 1%Q /\ 0 <= 1%Q); real_goal; lra. Qed.

Lemma rss_margin_is_least p front rear front_from rear_from m :
  rss_margin p front rear front_from rear_from <= m <->
  margin_of p CStopping front rear front_from rear_from <= m \/
  margin_of p COrder front rear front_from rear_from <= m.
Proof. unfold rss_margin, margin_of. extremes. lra. Qed.

Lemma real_stretch p on :
  let s := stretch_of (ways_from 0 (route p Front)) (ways_from 0 (route p Rear)) on in
  Q2R (front_start s) = way p Front (front_enters on) /\
  Q2R (front_end s) = way p Front (front_enters on + run_sections on) /\
  Q2R (rear_start s) = way p Rear (rear_enters on).
Proof. repeat split; apply real_way_to. Qed.

Section Pair.
  Variables (p : problem) (of_front of_rear : course) (front rear : state) (g : Q) (all :
    list piece).
  Hypothesis front_tracked : tracks p Front of_front front.
  Hypothesis rear_tracked : tracks p Rear of_rear rear.
  Hypothesis far_apart : g <= gap_of front rear.

  Definition passes_with (both : watch * watch) :=
    separates (fst both) (snd both) of_front of_rear all = true.

  Lemma always_binds who k s side guard shift values settles :
    tracks p who k s -> 0 <= per_x side -> 0 <= per_x guard -> 0 <= reading_at guard s ->
    binds (Build_watch who side guard shift values always settles) who k s.
  Proof. intros (pa & later & ? & _) **. do 3 (split; [now trivial|]). now exists pa, later. Qed.

  Ltac binding :=
    apply always_binds; rewrite ?reading_nothing, ?reading_rear_stop;
    cbn [per_x no_gauge position_from rear_stop_from]; real_goal; assumption || lra.

  Lemma separated_on_a_track c (m : Q) : passes_with (watches_on_a_track p c g m) ->
    m < margin_of p c front rear 0 0.
  Proof.
    unfold passes_with, watches_on_a_track.
    pose proof (sides_differ p c m 0 0 front rear) as margin.
    real_in margin. destruct (sides_go_forward p c m 0 0). destruct (sides _ _ _ _ _).
    cbn [fst snd] in *. intros test.
    apply separates_sound with (front := front) (rear :=
      rear) in test as (pc & share & ? & ? & ? & ? & ? & ?);
      [cbn [side values] in *; lra|reflexivity|assumption|binding..].
  Qed.

  Lemma separated_in_space : passes_with (watches_in_space g) ->
    exists pc share, In pc all /\ 0 <= share <= 1 /\
      least (ahead_values pc) <= most (ahead_values pc) /\
      least (own_values pc) <= most (own_values pc) /\
      position_of rear < at_share (own_values pc) share /\
      at_share (ahead_values pc) share < position_of front.
  Proof.
    intros test.
    apply separates_sound with (front := front) (rear := rear) in test as (pc & share & between);
      [|reflexivity|assumption|binding..].
    exists pc, share. cbn [watches_in_space fst snd side values] in between.
    now rewrite !reading_position, real_whole, !Rminus_0_r in between.
  Qed.

  Lemma separated_on_a_stretch s before c (m : Q) :
    passes_with (watches_on_a_stretch p s before c g m) ->
    (exists pa later, sighted Front of_front front pa later /\ before pa = true) ->
    position_of front <= front_end s -> rear_start s <= rear_stop p rear ->
    c <> CTurns /\ m < margin_of p c front rear (front_start s) (rear_start s).
  Proof.
    unfold passes_with, watches_on_a_stretch. intros test counted not_left cannot_stop.
    destruct (match c with CTurns => _ | _ => _ end) as [front_side rear_side] eqn:both in test.
    assert (0 <= per_x front_side /\ 0 <= per_x rear_side) as [].
    { pose proof (sides_go_forward p c m (front_start s) (rear_start s)) as forward.
      destruct c; [rewrite both in forward; exact forward..|].
      injection both as <- <-. cbn [no_gauge per_x]. real_goal. lra. }
    apply separates_sound with (front := front) (rear :=
      rear) in test as (pc & share & _ & _ & _ & _ & below & above);
      [|reflexivity|assumption| |binding].
    - cbn [fst snd side values] in below, above.
      pose proof (sides_differ p c m (front_start s) (rear_start s) front rear) as margin.
      destruct c; [rewrite both in margin; cbn [fst snd] in margin; split; [easy|lra]..|].
      injection both as <- <-. rewrite reading_nothing in *. lra.
    - split; [reflexivity|]. split; [cbn [fst guard]; by_readings; lra|].
      split; [split; [assumption|discriminate]|exact counted].
  Qed.

  Lemma is_before_waypoint e : tied p = true -> position_of front <= way p Front e ->
    exists pa later, sighted Front of_front front pa later /\ may_be_before e pa = true.
  Proof. destruct front_tracked as (pa & later & ? & _ & before). eauto. Qed.

  Lemma is_before_position (x : Q) : position_of front <= x ->
    exists pa later, sighted Front of_front front pa later /\ starts_by x pa = true.
  Proof.
    destruct front_tracked as (pa & later & seen & _). exists pa, later. split; [assumption|].
    destruct seen as [_ _ _ inside%in_stage]. apply real_le. lra.
  Qed.
End Pair.
