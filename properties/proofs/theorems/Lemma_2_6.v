(* Lemma 2.6. The inner part is (14). The outer part uses a lower bound on f that holds at any distance. *)
From Centercheck Require Import Statements Barrier Eq_14.

Section Level.
  Context {P : Polytope} (omega x : vec) (Hc : is_center omega) (Hx : inside x).
  Notation r := (norm (x - omega) omega).

  Lemma f_nonneg : 0 <= F x - F omega.
  Proof. pose proof (proj2 Hc x Hx). lra. Qed.

  Lemma level_outer e : 0 <= e <= 1 / 6 -> F x - F omega <= 2 / 3 * e ^ 2 -> r <= sqrt 2 * e.
  Proof.
    intros He Hf. pose proof (norm_nonneg (x - omega) omega) as Hr.
    assert (L : r ^ 2 <= 2 / 3 * e ^ 2 * (2 * (1 + 2 * r / 3))).
    { replace (r ^ 2) with (/ (2 * (1 + 2 * r / 3)) * r ^ 2 * (2 * (1 + 2 * r / 3))) by (field; lra).
      apply Rmult_le_compat_r; [lra|]. eapply Rle_trans; [now apply f_lower | easy]. }
    apply le_of_squares; [apply Rmult_le_pos; [apply sqrt_pos | easy]|]. rewrite Rpow_mult_distr, pow2_sqrt by lra.
    assert (Hw : 0 <= e ^ 2 <= 1 / 36) by (clear - He; nra). revert L Hr Hw. generalize r, (e ^ 2). clear.
    intros t w L Ht Hw. assert (t ^ 2 <= (1 + t) / 27) by nra. assert (t <= 1 / 2) by nra. nra.
  Qed.
End Level.

Theorem lemma_2_6 : lemma_2_6_statement.
Proof.
  intros P _ x Hx. split; intros omega Hc eps He.
  - pose proof (f_upper omega x Hc Hx He). pose proof (pow2_ge_0 eps).
    unfold eps in *. lra.
  - pose proof (f_nonneg omega x Hc Hx).
    apply level_outer; try easy; [split; [apply sqrt_pos | easy]|]. unfold eps. rewrite pow2_sqrt; lra.
Qed.
