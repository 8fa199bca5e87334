(* The repair of Lemma 2.3 that keeps the norm at y: square both halves of Lemma 2.1. *)
From Centercheck Require Import Statements Barrier Lemma_2_1.

Lemma squares_gap_at_y X Y e : 0 <= X -> 0 <= Y -> e < 1 -> (1 - e) * X <= Y -> Y <= (1 + e) * X ->
  Rabs (Y ^ 2 - X ^ 2) <= (2 - e) * e / (1 - e) ^ 2 * Y ^ 2.
Proof.
  intros. set (Z := Y / (1 - e)). assert (X <= Z) by (apply le_div; lra).
  assert (Y = (1 - e) * Z) by (unfold Z; field; lra).
  replace (Y ^ 2 - X ^ 2) with ((Y + X) * (Y - X)) by ring.
  replace (_ * Y ^ 2) with ((Y + Z) * (Z - Y)) by (unfold Z; field; lra).
  rewrite Rabs_mult. apply Rmult_le_compat; try apply Rabs_pos; apply Rabs_le; [lra|]. clearbody Z. nra.
Qed.

Theorem lemma_2_3_larger_constant : lemma_2_3_larger_constant_statement.
Proof.
  red; intros. apply squares_gap_at_y; try apply norm_nonneg; [easy | now apply norm_lower | now apply norm_upper].
Qed.
