(* Step 1 of docs/proofs.md: the cycle cannot lower F by more than f (v), so it cannot travel far. *)
From Centercheck Require Import Statements Cycle Eq_14.

Section Close.
  Context {P : Polytope} (omega v : vec) (e y : nat -> vec).
  Context (HP : bounded) (Hc : is_center omega) (Hv : inside v) (He : basis e) (Hy : is_cycle v e y).
  Notation eps := (norm (v - omega) omega).
  Notation rho := (norm (y n - v) v).

  Lemma cycle_budget s : 0 <= s -> 2 * (F v - F omega) <= (s * eps) ^ 2 -> rho <= (1 + rho) * (s * eps).
  Proof.
    intros Hs Hf. pose proof (norm_nonneg (y n - v) v). pose proof (norm_nonneg (v - omega) omega).
    apply le_of_squares; [repeat apply Rmult_le_pos; lra|].
    pose proof (cycle_descent HP Hv He Hy) as L. cbv zeta in L. pose proof (proj2 Hc _ (cycle_inside Hv Hy n (le_n n))).
    assert (0 <= (1 + rho) ^ 2 * ((s * eps) ^ 2 - 2 * (F v - F (y n))))
      by (apply Rmult_le_pos; [apply pow2_ge_0 | lra]).
    lra.
  Qed.

  Lemma cycle_close : eps <= 1 / 6 -> rho <= 13 / 10 * eps.
  Proof.
    intros H. pose proof (f_upper omega v Hc Hv H). pose proof (pow2_ge_0 eps).
    assert (L : rho <= (1 + rho) * (1065 / 1000 * eps)) by (apply cycle_budget; lra).
    generalize (norm_nonneg (y n - v) v), (norm_nonneg (v - omega) omega), H, L. generalize rho, eps. clear.
    intros r x; intros.
    assert (r <= 22 / 100) by nra. nra.
  Qed.

  Lemma cycle_closer : eps <= 3 / 25 -> rho <= 6 / 5 * eps.
  Proof.
    intros H. destruct (f_near omega v Hc Hv (3 / 25)) as [_ ?]; [lra|]. pose proof (pow2_ge_0 eps).
    assert (L : rho <= (1 + rho) * (1045 / 1000 * eps)) by (apply cycle_budget; lra).
    generalize (norm_nonneg (y n - v) v), (norm_nonneg (v - omega) omega), H, L. generalize rho, eps. clear.
    intros r x; intros.
    assert (r <= 144 / 1000) by nra. nra.
  Qed.
End Close.

Theorem cycle_stays_close : cycle_stays_close_statement.
Proof. red; intros. now apply (cycle_close omega v directions). Qed.
