(* Lemma 3.1: the point that it names is a minimiser, and the only one.
   This statement is written by hand, not generated. *)
From Coq Require Import FunctionalExtensionality.
From Centercheck Require Import Conjugate.

Definition lemma_3_1_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall lambda : vec,
  forall j, (j < n)%nat ->
  forall x_star, is_newton v x_star ->
  let d := direction v directions in
  let y := vadd x_star (combination n lambda d) in
  let named := vadd x_star (combination n (fun i => if Nat.eq_dec i j then 0 else lambda i) d) in
  forall x, is_modelminimizer v (line y (d j)) x <-> x = named.

Theorem lemma_3_1 : lemma_3_1_statement.
Proof.
  intros P HP v Hv e He lambda j Hj z Hz d y named.
  assert (Named : named = vadd y (- lambda j * d j)).
  { unfold named, y. entrywise. rewrite Rplus_assoc. f_equal. unfold combination.
    apply Rplus_eq_reg_r with (- sum n (fun l => lambda l * d l x)). rewrite <- sum_opp at 1. rewrite <- sum_add.
    rewrite (sum_single _ _ j); intros; try destruct Nat.eq_dec; easy || ring. }
  assert (Slope : forall t, dot (modelgrad v (y + t * d j)) (d j) = lambda j + t).
  { intros t. rewrite <- (Rminus_0_r (dot _ _)), <- (newton_stationary v z (d j) Hz), modelgrad_change.
    rewrite <- (combination_coordinate HP Hv He lambda j Hj). rewrite <- (Rmult_1_r t) at 2.
    rewrite <- (direction_unit HP Hv He j Hj). unfold inner, y, d. termwise i. linear. ring. }
  intros x. rewrite Named. split.
  - intros H. assert (Z : dot (modelgrad v x) (d j) = 0).
    { apply (model_stationary _ _ _ _ H). intros. apply line_closed, H. }
    destruct H as [[t ->] _]. rewrite Slope in Z. do 2 f_equal. lra.
  - intros ->. split; [now eexists|]. intros w [t ->]. apply model_least.
    rewrite dot_sub, !dot_add, !dot_scale, Slope. ring.
Qed.
