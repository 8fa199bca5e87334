(* Equation (15): Lemma 2.4 for the whole space. *)
From Centercheck Require Import Statements Barrier Lemma_2_4.

Lemma newton_gap {P : Polytope} omega v x (eps := norm (v - omega) omega) :
  is_center omega -> inside v -> is_newton v x -> eps < 1 -> norm (x - omega) v <= eps ^ 2 / (1 - eps).
Proof.
  intros Hc Hv Hx He. set (r := Rmin (norm (omega - v) v) (norm (omega - v) omega)).
  assert (0 <= r) by (apply Rmin_glb; apply norm_nonneg).
  assert (r <= eps) by (unfold eps; rewrite norm_flip; apply Rmin_r).
  apply Rle_trans with (r ^ 2 / (1 - r)).
  - apply stationary_gap; auto using center_stationary, newton_stationary; [apply Hc | fold r; lra].
  - apply Rmult_le_compat;
      [apply pow2_ge_0 | apply Rlt_le, Rinv_0_lt_compat | apply pow_incr | apply Rinv_le_contravar]; lra.
Qed.

Theorem eq_15 : eq_15_statement.
Proof. red; intros. now apply newton_gap. Qed.
