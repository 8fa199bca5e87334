(* Theorem 1.2 is weaker than the bound without sqrt n, whose proof does not use it. *)
From Centercheck Require Import Statements Barrier Cycle_dimension_free.

Theorem theorem_1_2 : theorem_1_2_statement.
Proof.
  red; intros. apply with_sqrt_n; [lra|]. eapply Rle_trans; [now apply (cycle_sharp omega v directions)|].
  fold eps. pose proof (pow2_ge_0 eps). lra.
Qed.
