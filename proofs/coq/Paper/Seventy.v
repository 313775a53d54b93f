(** The paper's 70 s behind 70 s, checked by Coq itself: no reader, no extraction, no Zarith. The
    certificate is that of: etagap gap examples/paper.toml --front 70 --rear 70 --tolerance 0.001 *)
From Coq Require Import List QArith Reals.
From Etagap Require Import Statement Certificate Checker Soundness Paper.Flights Paper.Examples.
Import ListNotations.
Open Scope Q_scope.

Definition seventy_witness := Build_witness CStopping
  (Build_sighting 0 26 1580 60 (Build_flight [
    Build_knot 0 (1035/17);
    Build_knot (58/3) (1035/17);
    Build_knot 26 60;
    Build_knot 36 80;
    Build_knot 70 80] []))
  (Build_sighting 0 10.0042 800.336 80 (Build_flight [
    Build_knot 0 80;
    Build_knot 10.0042 80;
    Build_knot (250063/15000) (58994960/849937);
    Build_knot 70 (58994960/849937)] []))
  None None None.

Definition seventy_separators := [
  Build_separator CNmac None None [
    Build_piece (Build_knot 0 450) (Build_knot 54.0038 4770) None
      [Build_cell_proof 0 [
        Build_strip 70 [Build_leaf 80 None 1 0 [Build_term 1 MostOut (Constant 0)]]]]
      [Build_cell_proof 0 [
        Build_strip 54.0038 [Build_leaf 80 None 1 0 [Build_term 1 MostIn (Constant 0)]]]]];
  Build_separator CStopping None None [
    Build_piece (Build_knot 0 1229.681) (Build_knot 39.375 4379.681) None
      [Build_cell_proof 0 [
        Build_strip 55.3712 [Build_leaf 80 None 1 0 [Build_term 1 MostOut (Constant 10)]]]]
      [Build_cell_proof 0 [
        Build_strip 39.375 [Build_leaf 80 None 1 0 [Build_term 1 MostIn (Constant 0)]]]];
    Build_piece (Build_knot 39.375 4379.681) (Build_knot 54.0038 5421.616) None
      [Build_cell_proof 0 [
        Build_strip 59 [Build_leaf 80 None 1 0 [Build_term 1 MostOut (Constant 10)]];
        Build_strip 70 [Build_leaf 80 None 1 0 [Build_term 1 MostOut WholeTime]]]]
      [Build_cell_proof 0 [
        Build_strip 54.0038 [Build_leaf 80 None 1 0 [Build_term 1 LeastOut (Constant 6.66)]]]]];
  Build_separator COrder None None [
    Build_piece (Build_knot 0 340) (Build_knot 54.0038 4660) None
      [Build_cell_proof 0 [
        Build_strip 70 [Build_leaf 80 None 1 0 [Build_term 1 MostOut (Constant 0)]]]]
      [Build_cell_proof 0 [
        Build_strip 54.0038 [Build_leaf 80 None 1 0 [Build_term 1 MostIn (Constant 0)]]]]]].

Definition seventy_certificate := {|
  problem_of := seventy [Nmac; Rss]; claim_of := Build_claim (Gap 0 15.9958 15.9962 None) None;
  separators := seventy_separators; witness_of := Some seventy_witness;
  ties_of := []; flights := [] |}.

Theorem seventy_behind_seventy :
  unsafe (seventy [Nmac; Rss]) 15.9958%Q 0 /\ safe (seventy [Nmac; Rss]) 15.9962%Q 0.
Proof.
  assert (Checked : check seventy_certificate = true) by (vm_compute; reflexivity).
  destruct (check_sound _ Checked) as (_ & _ & Unsafe & Safe & _).
  rewrite <- Q2R_zero. exact (conj Unsafe Safe).
Qed.
