(* Lemma 2.3 is false as printed. On P = [-1, 1] with y = 0, x = 2/3 and xi = 1 its sides are 7.36 and 5.55. *)
From Centercheck Require Import Statements Barrier.

Definition interval : Polytope :=
  {| n := 1; m := 2; a i _ := match i with O => 1 | _ => -1 end; b _ := -1 |}.
#[local] Existing Instance interval.

Lemma interval_inside x : inside x <-> -1 < x O < 1.
Proof.
  unfold inside, slack, dot. simpl. split.
  - intros H. pose proof (H 0%nat ltac:(lia)). pose proof (H 1%nat ltac:(lia)). simpl in *. lra.
  - intros ? [|] _; lra.
Qed.

Lemma interval_bounded : bounded.
Proof. exists 1. intros x H%interval_inside. unfold dot. simpl. nra. Qed.

Theorem lemma_2_3_is_false : ~ lemma_2_3_statement.
Proof.
  intros H. set (y := (fun _ => 0) : vec). set (x := (fun _ => 2 / 3) : vec). set (xi := (fun _ => 1) : vec).
  assert (Hy : inside y) by (apply interval_inside; unfold y; lra).
  assert (Hx : inside x) by (apply interval_inside; unfold x; lra).
  specialize (H interval interval_bounded y Hy x Hx xi). cbv zeta in H. apply Rabs_between in H.
  assert (Ex : norm xi x ^ 2 = 234 / 25) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (Ey : norm xi y ^ 2 = 2) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (Ee : norm (x - y) y ^ 2 = 8 / 9) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (norm (x - y) y <= 1) by (apply le_of_squares; lra).
  rewrite Ex, Ey in H. lra.
Qed.
