(* Theorem 1.1 is weaker than Corollary 2.5, whose proof does not use it. *)
From Centercheck Require Import Statements Barrier Corollary_2_5.

Theorem theorem_1_1 : theorem_1_1_statement.
Proof.
  red; intros. eapply Rle_trans; [now apply (newton_paper_bound omega v)|]. fold eps.
  assert (Hpos : 0 <= eps) by apply norm_nonneg. apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra|].
  apply Rmult_le_compat_r; [apply pow2_ge_0 | clear - Hpos; nra].
Qed.
