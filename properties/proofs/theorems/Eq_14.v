(* Equation (14): f is the sum over the rows of u - ln (1 + u), and each term is close to u^2 / 2. *)
From Centercheck Require Import Statements Barrier.

Section Level.
  Context {P : Polytope} (omega x : vec) (Hc : is_center omega) (Hx : inside x).
  Notation eps := (norm (x - omega) omega).

  Lemma f_near r : eps <= r < 1 ->
    (1 / 2 - r / (3 * (1 - r))) * eps ^ 2 <= F x - F omega <= (1 / 2 + r / (3 * (1 - r))) * eps ^ 2.
  Proof.
    intros Hr. rewrite f_excess, norm_sq by easy. unfold squares.
    split; termwise i; pose proof (norm_entry (x - omega) omega i ltac:(easy)); apply excess_near; lra.
  Qed.

  Lemma f_upper : eps <= 1 / 6 -> F x - F omega <= 17 / 30 * eps ^ 2.
  Proof. intros. destruct (f_near (1 / 6)); lra. Qed.
End Level.

Theorem eq_14 : eq_14_statement.
Proof. red; intros. apply Rabs_le. destruct (f_near omega x) with (r := eps); try easy; unfold eps in *; lra. Qed.
