(* Equation (18), from steps 1 to 3 of docs/proofs.md, which give 9.7 in place of 18 sqrt n. *)
From Centercheck Require Import Statements Cycle Cycle_stays_close Cycle_halving.

Lemma cycle_to_newton {P : Polytope} v e y x t r K :
  bounded -> inside v -> basis e -> is_cycle v e y -> is_newton v x -> norm (y n - v) v <= t -> t <= r < 1 ->
  (1 / (1 - r) + (2 - r) / (1 - r) ^ 2) * (1367 / 1000) <= K -> norm (y n - x) v <= K * t ^ 2.
Proof.
  intros HP Hv He Hy Hx Ht Hr HK. rewrite (cycle_error HP Hv He Hy x Hx). rewrite (cycle_length HP Hv He Hy) in Ht.
  eapply Rle_trans; [apply (drift_bound _ _ _ r); easy || lra|]. set (c := 1 / _ + _) in *.
  assert (0 <= c) by (apply Rplus_le_le_0_compat; apply le_div; try apply pow_lt; lra).
  assert (0 <= c * sqrt 3 <= c * (1734 / 1000)).
  { split; [auto using Rmult_le_pos, sqrt_pos|]. apply Rmult_le_compat_l, le_of_squares; rewrite ?pow2_sqrt; lra. }
  apply Rmult_le_compat; [lra | apply pow2_ge_0 | lra | apply pow_incr; auto using len_nonneg].
Qed.

Theorem eq_18 : eq_18_statement.
Proof.
  red; intros. apply with_sqrt_n; [lra|]. pose proof (pow2_ge_0 eps).
  eapply Rle_trans; [apply (cycle_to_newton v directions _ _ (13 / 10 * eps) (13 / 60) (573 / 100))|]; try easy;
    try lra.
  now apply (cycle_close omega v directions).
Qed.
