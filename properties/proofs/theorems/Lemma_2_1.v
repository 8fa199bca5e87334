(* Lemma 2.1. Moving from y to x scales each entry of Ut xi by a factor within eps of 1. *)
From Centercheck Require Import Statements Barrier.

Section Norms.
  Context {P : Polytope} (x y xi : vec) (Hx : inside x) (Hy : inside y).
  Notation eps := (norm (x - y) y).

  Lemma norm_upper : norm xi y <= (1 + eps) * norm xi x.
  Proof.
    pose proof (norm_nonneg (x - y) y). rewrite !(norm_len xi). apply len_stretch; [lra|]. intros i Hi.
    pose proof (norm_entry (x - y) y i Hi). pose proof (ratio_pos y x i Hy Hx Hi).
    exists (1 + Ut y (x - y) i). split; [|lra]. rewrite (Ut_move y x) by easy. field. lra.
  Qed.

  Lemma norm_lower : (1 - eps) * norm xi x <= norm xi y.
  Proof.
    destruct (Rlt_dec eps 1); [|pose proof (norm_nonneg xi x); pose proof (norm_nonneg xi y); nra].
    replace (norm xi y) with ((1 - eps) * (/ (1 - eps) * norm xi y)) by (field; lra).
    apply Rmult_le_compat_l; [lra|]. assert (0 < / (1 - eps)) by (apply Rinv_0_lt_compat; lra).
    rewrite !(norm_len xi). apply len_stretch; [lra|]. intros i Hi. pose proof (norm_entry (x - y) y i Hi).
    exists (/ (1 + Ut y (x - y) i)). rewrite (Ut_move y x) by easy. split; [lra|].
    assert (0 < / (1 + Ut y (x - y) i)) by (apply Rinv_0_lt_compat; lra). split; [|apply Rinv_le_contravar]; lra.
  Qed.
End Norms.

Theorem lemma_2_1 : lemma_2_1_statement.
Proof. red; intros. split; [now apply norm_lower | now apply norm_upper]. Qed.
