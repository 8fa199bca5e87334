(* The repair of Lemma 2.3 that measures xi at x: square both halves of Lemma 2.1. *)
From Centercheck Require Import Statements Barrier Lemma_2_1.

Lemma squares_gap_at_x X Y e : 0 <= X -> 0 <= Y -> 0 <= e -> (1 - e) * X <= Y -> Y <= (1 + e) * X ->
  Rabs (Y ^ 2 - X ^ 2) <= (2 + e) * e * X ^ 2.
Proof.
  intros. replace (Y ^ 2 - X ^ 2) with ((Y + X) * (Y - X)) by ring.
  replace (_ * X ^ 2) with ((2 + e) * X * (e * X)) by ring.
  rewrite Rabs_mult. apply Rmult_le_compat; try apply Rabs_pos; apply Rabs_le; lra.
Qed.

Theorem lemma_2_3_norm_at_x : lemma_2_3_norm_at_x_statement.
Proof. red; intros. apply squares_gap_at_x; try apply norm_nonneg; [now apply norm_lower | now apply norm_upper]. Qed.
