(* Lemma 2.6. The inner part is (14). The outer part uses f >= r^2 / (2 (1 + r)), which holds at any distance r. *)
From Centercheck Require Import Statements Barrier Eq_14.

Section Level.
  Context {P : Polytope} (omega x : vec) (Hc : is_center omega) (Hx : inside x).
  Notation r := (norm (x - omega) omega).

  Lemma f_nonneg : 0 <= F x - F omega.
  Proof. pose proof (proj2 Hc x Hx). lra. Qed.

  (* If f <= c e^2 with e <= 1/6 then r <= s e, provided s is large enough for c. *)
  Lemma level_radius c s e : 0 <= e <= 1 / 6 -> 0 <= s -> 0 <= c -> 2 * c * (1 + s / 6) <= s ^ 2 ->
    F x - F omega <= c * e ^ 2 -> r <= s * e.
  Proof.
    intros He Hs Hc0 Hcs Hf. pose proof (f_lower omega x Hc Hx) as L. cbv zeta in L.
    pose proof (norm_nonneg (x - omega) omega) as Hr. revert L Hr Hf. generalize r, (F x - F omega). intros t f L Ht Hf.
    apply Rnot_lt_le. intros Hlt. assert (0 <= s * e) by now apply Rmult_le_pos.
    assert (0 <= (1 + t) * (c * e ^ 2 - f)) by (apply Rmult_le_pos; lra).
    assert (0 <= c * s * (1 / 6 - e)) by (repeat apply Rmult_le_pos; lra).
    assert (0 <= (1 + t) * (e * e) * (s ^ 2 - 2 * c * (1 + s * e))) by (repeat apply Rmult_le_pos; lra).
    assert (0 <= (1 + s * e) * (2 * (1 + t) * c * e ^ 2 - t ^ 2)) by (apply Rmult_le_pos; lra).
    assert (0 <= t * (s * e)) by now apply Rmult_le_pos.
    assert (0 < (t - s * e) * (t + s * e + t * (s * e))) by (apply Rmult_lt_0_compat; lra). lra.
  Qed.

  Lemma level_outer e : 0 <= e <= 1 / 6 -> F x - F omega <= 2 / 3 * e ^ 2 -> r <= sqrt 2 * e.
  Proof.
    intros He. assert (sqrt 2 ^ 2 = 2) by (apply pow2_sqrt; lra). assert (sqrt 2 <= 2) by (apply le_of_squares; lra).
    apply level_radius; auto using sqrt_pos; lra.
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
