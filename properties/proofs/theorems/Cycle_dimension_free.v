(* One cycle ends within 10 eps^2 of the centre, in every dimension: step 4 of docs/proofs.md. *)
From Centercheck Require Import Statements Cycle Lemma_2_1 Eq_14 Lemma_2_6 Conjecture_newton Cycle_stays_close Eq_18.

Lemma cycle_sharp {P : Polytope} omega v e y (eps := norm (v - omega) omega) :
  is_cycle v e y -> bounded -> is_center omega -> inside v -> basis e -> eps <= 1 / 6 ->
  norm (y n - omega) omega <= 10 * eps ^ 2.
Proof.
  intros Hy HP Hc Hv He Heps. assert (Hpos : 0 <= eps) by apply norm_nonneg. pose proof (pow2_ge_0 eps).
  destruct (Rle_dec eps (3 / 25)) as [Hnear|Hfar].
  - destruct (newton_exists v e HP Hv He) as [x Hx].
    assert (norm (x - omega) omega <= eps ^ 2) by (apply newton_sharp; easy || (fold eps; lra)).
    assert (norm (y n - x) v <= 51 / 10 * (6 / 5 * eps) ^ 2).
    { apply (cycle_to_newton v e _ _ _ (18 / 125)); try easy; try lra. now apply (cycle_closer omega v e). }
    pose proof (norm_upper v omega (y n - x) Hv (proj1 Hc)) as U. fold eps in U.
    assert (0 <= (3 / 25 - eps) * norm (y n - x) v) by (apply Rmult_le_pos; [lra | apply norm_nonneg]).
    pose proof (norm_triangle (y n) x omega omega). lra.
  - apply Rle_trans with (6 / 5 * eps); [|clear - Hfar; nra].
    pose proof (cycle_lowers HP Hv He Hy). pose proof (f_upper omega v Hc Hv Heps) as U. fold eps in U.
    apply (level_radius _ _ Hc (cycle_inside Hv Hy n (le_n n)) (17 / 30)); lra.
Qed.

Theorem cycle_dimension_free : cycle_dimension_free_statement.
Proof. red; intros. now apply (cycle_sharp omega v directions). Qed.
