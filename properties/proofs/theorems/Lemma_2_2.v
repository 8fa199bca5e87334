(* Lemma 2.2. The error is Ut xi times phi (t), and phi (t) is the same whether t is measured at y or at x. *)
From Centercheck Require Import Statements Barrier.

Lemma slope_error_bound {P : Polytope} x y xi (eps := Rmin (norm (x - y) y) (norm (x - y) x)) :
  inside x -> inside y -> eps < 1 -> Rabs (dot (modelgrad y x) xi - dot (grad x) xi) <= eps ^ 2 / (1 - eps) * norm xi y.
Proof.
  intros Hx Hy. rewrite slope_error by easy. intros He. eapply Rle_trans; [apply cauchy|].
  rewrite Rmult_comm, <- norm_len. apply Rmult_le_compat_r; [apply norm_nonneg|].
  revert He. apply (Rmin_case _ _ (fun e => e < 1 -> _ <= e ^ 2 / (1 - e))).
  - rewrite norm_len. intros. apply phi_len. lra.
  - rewrite norm_flip, norm_len, (len_ext _ (fun i => phi _) (fun i => phi (Ut x (y - x) i))).
    + intros. apply phi_len. lra.
    + intros i Hi. pose proof (ratio_pos y x i Hy Hx Hi). rewrite (Ut_move y x) by easy.
      replace (Ut y (y - x) i) with (- Ut y (x - y) i) by (linear; ring). unfold phi. field. lra.
Qed.

Theorem lemma_2_2 : lemma_2_2_statement.
Proof. red; intros. rewrite dot_comm, dot_sub, !(dot_comm xi). now apply slope_error_bound. Qed.
