(* Equation (18). The steps have length at most 1.3 eps, so their drift gives 9.7 in place of 18 sqrt n. *)
From Centercheck Require Import Statements Cycle Cycle_stays_close Cycle_halving.

Lemma cycle_to_newton {P : Polytope} v e y x t :
  bounded -> inside v -> basis e -> is_cycle v e y -> is_newton v x -> norm (y n - v) v <= t <= 13 / 60 ->
  norm (y n - x) v <= 573 / 100 * t ^ 2.
Proof.
  intros HP Hv He Hy Hx Ht. rewrite (cycle_error HP Hv He Hy x Hx). rewrite (cycle_length HP Hv He Hy) in Ht.
  eapply Rle_trans; [apply (drift_bound _ _ _ (13 / 60)); easy || lra|].
  assert (0 <= sqrt 3 <= 1734 / 1000) by (split; [apply sqrt_pos | apply le_of_squares; rewrite ?pow2_sqrt; lra]).
  apply Rmult_le_compat; [lra | apply pow2_ge_0 | lra | apply pow_incr; split; [apply len_nonneg | easy]].
Qed.

Theorem eq_18 : eq_18_statement.
Proof.
  red; intros. apply with_sqrt_n; [lra|]. pose proof (pow2_ge_0 eps).
  eapply Rle_trans; [apply (cycle_to_newton v directions _ _ (13 / 10 * eps)); try easy | lra].
  split; [now apply (cycle_close omega v directions) | lra].
Qed.
