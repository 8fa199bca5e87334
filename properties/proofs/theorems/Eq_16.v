(* Equation (16): no iterate is farther from v than the last, which is within 1.3 eps. *)
From Centercheck Require Import Statements Cycle Cycle_stays_close.

Theorem eq_16 : eq_16_statement.
Proof.
  red; intros. apply largest_le. intros k Hk. eapply Rle_trans; [now apply (cycle_farthest (e := directions))|].
  eapply Rle_trans; [now apply (cycle_close omega v directions)|]. fold eps.
  assert (0 <= eps) by apply norm_nonneg. lra.
Qed.
