(* Lemma 2.3 is false as printed. On P = [0, 5] with y = 2, x = 1 and xi = 1 its sides are 0.70 and 0.56. *)
From Centercheck Require Import Statements Barrier.

Definition interval : Polytope :=
  {| n := 1; m := 2; a i _ := match i with O => 1 | _ => -1 end; b i := match i with O => 0 | _ => -5 end |}.
#[local] Existing Instance interval.

Lemma interval_inside x : inside x <-> 0 < x O < 5.
Proof.
  unfold inside, slack, dot. simpl. split.
  - intros H. pose proof (H 0%nat ltac:(lia)). pose proof (H 1%nat ltac:(lia)). simpl in *. lra.
  - intros ? [|] _; lra.
Qed.

Lemma interval_bounded : bounded.
Proof. exists 25. intros x H%interval_inside. unfold dot. simpl. nra. Qed.

Theorem lemma_2_3_is_false : ~ lemma_2_3_statement.
Proof.
  intros H. set (y := (fun _ => 2) : vec). set (x := (fun _ => 1) : vec).
  assert (Hy : inside y) by (apply interval_inside; unfold y; lra).
  assert (Hx : inside x) by (apply interval_inside; unfold x; lra).
  specialize (H interval interval_bounded y Hy x Hx x). cbv zeta in H. apply Rabs_between in H.
  assert (Ex : norm x x ^ 2 = 17 / 16) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (Ey : norm x y ^ 2 = 13 / 36) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (Ee : norm (x - y) y ^ 2 = 13 / 36) by (rewrite norm_sq; cbv -[Rplus Rmult Ropp Rinv IZR]; field).
  assert (norm (x - y) y <= 61 / 100) by (apply le_of_squares; lra).
  rewrite Ex, Ey in H. lra.
Qed.
