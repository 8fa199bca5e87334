(* Corollary 2.5: (15), then Lemma 2.1. *)
From Centercheck Require Import Statements Barrier Lemma_2_1 Eq_15.

Lemma newton_paper_bound {P : Polytope} omega v x (eps := norm (v - omega) omega) :
  is_center omega -> inside v -> is_newton v x -> eps < 1 -> norm (x - omega) omega <= (1 + eps) * eps ^ 2 / (1 - eps).
Proof.
  intros Hc Hv Hx He. eapply Rle_trans; [apply (norm_upper v omega _ Hv (proj1 Hc))|]. fold eps.
  unfold Rdiv. rewrite Rmult_assoc. apply Rmult_le_compat_l; [|now apply newton_gap].
  assert (0 <= eps) by apply norm_nonneg. lra.
Qed.

Theorem corollary_2_5 : corollary_2_5_statement.
Proof. red; intros. now apply newton_paper_bound. Qed.
