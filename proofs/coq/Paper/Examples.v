(** Statement.v at work, without the checker: there are flights, some gaps are safe and others are
    not, and the figures are the paper's. *)
From Coq Require Import List QArith Qminmax Qreals Reals Lra Lia.
From Etagap Require Import Statement.
From Etagap Require Import Paper.Ways Paper.Borders Paper.Flights Paper.Response Paper.Theorems.
Import ListNotations.
Open Scope R_scope.

(** The paper's corridor and aircraft, with 70 s behind 70 s. *)
Definition seventy (asked : list rule) :=
  corridor 5000 60 80 3 (-4) 2 (-3) 200 1 (fun _ => 70%Q) asked.
Notation flight_of_seventy := (flight_of 5000 60 80 3 (-4) 2 (-3) 200 1 (fun _ => 70%Q) [Nmac]).

Ltac in_numbers := unfold Q2R in *; cbn [Qnum Qden] in *.

Lemma seventy_has_valid_rates asked : has_valid_rates (type (seventy asked) Front).
Proof. unfold has_valid_rates. cbn. in_numbers. lra. Qed.

(** From the speed [v] at the constant, signed rate [k]. *)
Definition steadily (v k : R) : motion :=
  {| position t := flown v k (t - 0); speed t := v + k * (t - 0);
     speed_is_derivative := flown_derivative v k 0 |}.

Example there_is_a_flight who : flight_of_seventy who Full (steadily (5000 / 70) 0).
Proof.
  apply (flight_is_the_papers _ _ _ _ _ _ _ _ _ _ _ who Full). cbn [position speed steadily].
  unfold flown.
  in_numbers. repeat split; lra.
Qed.

(** It would arrive on time, but start at 54 m/s. *)
Example not_every_motion_is_a_flight :
  ~ flight_of_seventy Front Full (steadily (5000 / 70 - 35 / 2) (1 / 2)).
Proof.
  intros F.
  apply (flight_is_the_papers _ _ _ _ _ _ _ _ _ _ _ Front Full) in F as (_ & _ & _ & Limits & _).
  generalize (Limits 0). cbn [speed steadily]. in_numbers. lra.
Qed.

(** Two steady flights 3 s apart are 214 m apart, and the NMAC distance is 220 m. *)
Example three_seconds_are_unsafe : unsafe (seventy [Nmac]) 3 0 /\ ~ safe (seventy [Nmac]) 3 0.
Proof.
  set (f := steadily (5000 / 70) 0).
  assert (On :
    forall who t, 0 <= t <= 70 -> on_whole_flight (seventy [Nmac]) who Exact Full (state_at f t)).
  { intros who t Ht. destruct (there_is_a_flight who) as [crossing F]. exists f, crossing.
    destruct (crosses_on_time _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ F) as [Entry Exit].
    split; [exact F |]. split; [| easy]. destruct who; cbn; rewrite Entry, Exit; in_numbers; lra. }
  assert (Breaks : breaks (seventy [Nmac]) 0 (state_at f 3) (state_at f 0) Nmac).
  { unfold breaks, nmac_distance. cbn. unfold flown. in_numbers. rewrite Rmax_right; cbn; lra. }
  assert (Gap : 3 <= gap_of (state_at f 3) (state_at f 0)) by (unfold gap_of; cbn; lra).
  split.
  - exists Nmac, (state_at f 3), (state_at f 0). split; [now left |].
    repeat split; trivial; apply On; lra.
  - intros Safe.
    apply (Safe Nmac (state_at f 3) (state_at f 0)); trivial; left; [easy | apply On; lra ..].
Qed.

(** The paper's borders give a gap of 10.25 s, as etagap does. *)
Example corollary_1_gives_the_gap gap front rear t :
  gap > 10.25 -> flight_of_seventy Front Full front -> flight_of_seventy Rear Full rear ->
  0 <= t <= 70 -> 0 <= t - gap <= 70 -> position front t - position rear (t - gap) > 220.
Proof.
  intros Gap F R Ht Hs. replace 220 with (dNMAC 60 80 200 1) by (unfold dNMAC; in_numbers; lra).
  assert (Changes : change_start 5000%Q 60%Q 80%Q 3%Q 70%Q = 80 / 3 /\
            change_end 5000%Q 60%Q 80%Q 3%Q 70%Q = 100 / 3 /\
            change_start 5000%Q 80%Q 60%Q (-4)%Q 70%Q = 75 / 2 /\
            change_end 5000%Q 80%Q 60%Q (-4)%Q 70%Q = 85 / 2)
    by (unfold change_start, change_end, t_change, tau_acc; in_numbers; repeat split; field).
  destruct Changes as (S1 & S2 & F1 & F2).
  apply (corollary_1 _ _ _ _ _ _ _ _ _ _ _ (seventy_has_valid_rates _) gap front rear)
    with (2 := F) (3 := R).
  - unfold borders_fit, change_fits. rewrite S1, S2, F1, F2. in_numbers. lra.
  - intros u _. unfold slow_border, fast_border, border, dNMAC. rewrite S1, S2, F1, F2. cbv zeta.
    in_numbers.
    pose proof (Rle_0_sqr (u - 100 / 3)). pose proof (Rle_0_sqr (u - gap - 75 / 2)).
    unfold Rsqr in *.
    repeat destruct Rlt_dec; lra.
  - unfold both_inside. in_numbers. lra.
Qed.

(** With both at 80 m/s: 80 + 3/2 + 83^2/6 - 80^2/8 metres. *)
Example rss_distance x :
  ~ breaks (seventy [Rss]) 0 (Build_state 0 x 80) (Build_state 0 0 80) Rss <-> x > 1289 / 3.
Proof.
  unfold breaks. cbn [airspace_of seventy corridor]. unfold seventy.
  rewrite (rss_is_the_papers _ _ _ _ _ _ _ _ _ _ _ (seventy_has_valid_rates _)).
  unfold clamped_margin. cbn [position_of speed_of].
  replace (dRSS 3 (-4) (-3) 1 80 80) with (1289 / 3) by (unfold dRSS; in_numbers; field).
  rewrite Rmax_right; lra.
Qed.

Example there_is_an_emergency :
  brakes_lawfully (seventy [Rss]) (steadily 0 0) 0 /\ responds (seventy [Rss]) (steadily 80 (-3)) 0.
Proof.
  unfold brakes_lawfully, responds. cbn. in_numbers. cbn. repeat split; intros; try lra.
  eapply Rle_trans; [| apply Rmax_r]. lra.
Qed.

(** Two routes, from the west and from the south-west, merge at the origin and go on to the east. *)
Definition merge : problem :=
  let at_ east north := Build_point east north 0 in
  let leg from to := Build_section (Points [from; to]) 60 80 None None None in
  let onward := leg origin (at_ 5000 0)%Q in
  let plan := Build_plan (Build_aircraft 3 (-4) 2 (-3) None None) (repeat (Build_range 70 70) 2) in
  {| format_of := Format2; rules := [Nmac; Rss]; model_of := Exact; chosen_rates := None;
     airspace_of := Network [leg (at_ (-5000) 0)%Q origin; onward]
                            [leg (at_ (-3000) (-4000))%Q origin; onward] None;
     front_plan := plan; rear_plan := plan;
     safe_distance := 200; safe_height := None; delay := 1; eta_tolerance := 0 |}.

Example a_slanted_leg_has_its_length : (section_length (section_at merge Rear 0) == 5000)%Q.
Proof. reflexivity. Qed.

Example the_merge_is_a_run : is_run merge (Build_run 1 1 1 Along).
Proof. unfold is_run, meet. cbn. repeat split; lia. Qed.

Example a_part_of_it_is_none :
  ~ is_run merge (Build_run 1 1 0 Along) /\ ~ is_run merge (Build_run 2 2 0 Along).
Proof. split; intros (_ & Behind & Ahead & _); discriminate. Qed.

(** With the front at the merge and the rear 150 m short of it on the other leg, they are
    too close. *)
Example too_close_before_the_merge :
  breaks merge 0 (Build_state 70 5000 70) (Build_state 68 4850 70) Nmac.
Proof.
  exists 0, O, O, 1, (97 / 100). unfold can_reach, position_at, are_close, coordinate.
  change (leg_length (leg merge Front 0)) with (5000000 # 1000).
  change (leg_length (leg merge Rear 0)) with (5000000 # 1000).
  cbn -[route_limits pow]. in_numbers. repeat split; try easy; try lra; try lia.
  replace (_ ^ 2 + _ ^ 2) with (150 * 150) by field. rewrite sqrt_square; lra.
Qed.

(** One track drawn twice, 2 m apart, with that track error. The two share no run. *)
Definition straying (metres : Q) : problem :=
  let track north :=
    [Build_section (Points [Build_point 0 north 0; Build_point 5000 north 0]) 60 80 None None
                   (Some (Build_errors metres 0))] in
  let plan := Build_plan (Build_aircraft 3 (-4) 2 (-3) None None) [Build_range 70 70] in
  {| format_of := Format3; rules := [Rss]; model_of := Exact; chosen_rates := None;
     airspace_of := Network (track 0%Q) (track 2%Q) None; front_plan := plan; rear_plan := plan;
     safe_distance := 200; safe_height := None; delay := 1; eta_tolerance := 0 |}.

Example errors_of_a_metre_touch share : 0 <= share <= 1 -> touch (straying 1) 0 share 0 share.
Proof.
  unfold touch, is_on_route, are_close, coordinate. cbn -[pow]. in_numbers.
  repeat split; try easy; try lia.
  replace (_ ^ 2 + _ ^ 2) with (2 * 2) by field. rewrite sqrt_square; lra.
Qed.

Example smaller_errors_do_not front_share rear_share :
  ~ touch (straying 0.9) 0 front_share 0 rear_share.
Proof.
  intros (_ & _ & Close & _). revert Close. unfold coordinate. cbn -[pow]. in_numbers.
  set (along := _ ^ 2). assert (0 <= along) by apply pow2_ge_0. apply Rlt_not_le.
  apply Rlt_le_trans with (sqrt (2 * 2)); [rewrite sqrt_square | apply sqrt_le_1_alt]; lra.
Qed.

(** With both at 80 m/s, 400 m is too close, as it is on one track. *)
Example rss_applies_where_they_touch :
  breaks (straying 1) 0 (Build_state 0 400 80) (Build_state 0 0 80) Rss.
Proof.
  right. exists O, O, (4 / 50), (4 / 50). do 2 (split; [easy |]).
  split; [apply errors_of_a_metre_touch; lra |].
  unfold position_at, rss_margin, front_stop, rear_stop.
  change (leg_length (leg _ _ 0)) with (5000000 # 1000). change (Qmin _ _) with 3%Q.
  cbn. in_numbers. cbn. unfold Rmin. destruct Rle_dec; lra.
Qed.
