(* The cycle cannot lower F by more than f (v), so it cannot travel far. *)
From Centercheck Require Import Statements Descent Eq_14.

Lemma cycle_close {P : Polytope} omega v e y (eps := norm (v - omega) omega) :
  bounded -> is_center omega -> inside v -> basis e -> is_cycle v e y -> eps <= 1 / 6 ->
  norm (y n - v) v <= 13 / 10 * eps.
Proof.
  intros HP Hc Hv He Hy Heps. rewrite (cycle_length HP Hv He Hy).
  pose proof (cycle_descent HP Hv He Hy) as Descent. cbv zeta in Descent. set (rho := len n _) in *.
  assert (Hrho : 0 <= rho) by apply len_nonneg. assert (Hpos : 0 <= eps) by apply norm_nonneg.
  assert (Short : rho / (1 + 2 * rho / 3) <= 1065 / 1000 * eps).
  { apply le_of_squares; [lra|]. pose proof (f_upper omega v Hc Hv Heps) as Up. fold eps in Up.
    pose proof (proj2 Hc _ (cycle_inside Hv Hy n (le_n n))). pose proof (pow2_ge_0 eps). lra. }
  apply (Rmult_le_compat_r (1 + 2 * rho / 3)) in Short; [|lra]. replace (rho / _ * _) with rho in Short by (field; lra).
  clearbody rho eps. clear - Hrho Hpos Heps Short. assert (rho <= 22 / 100) by nra. nra.
Qed.

Theorem cycle_stays_close : cycle_stays_close_statement.
Proof. red; intros. now apply (cycle_close omega v directions). Qed.
