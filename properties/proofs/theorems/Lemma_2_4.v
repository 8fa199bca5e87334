(* Lemma 2.4, as in the paper: (13), then Lemma 2.2 with xi = xq - xf. *)
From Centercheck Require Import Statements Barrier Lemma_2_2.

Lemma stationary_gap {P : Polytope} y xf xq (eps := Rmin (norm (xf - y) y) (norm (xf - y) xf)) :
  inside y -> inside xf -> dot (grad xf) (xq - xf) = 0 -> dot (modelgrad y xq) (xq - xf) = 0 -> eps < 1 ->
  norm (xq - xf) y <= eps ^ 2 / (1 - eps).
Proof.
  intros Hy Hx Hf Hq He. pose proof (Rabs_between _ _ (slope_error_bound xf y (xq - xf) Hx Hy He)) as H. fold eps in H.
  pose proof (modelgrad_change y xq xf (xq - xf)) as E. rewrite inner_self, <- norm_sq in E.
  assert (0 <= eps ^ 2 / (1 - eps)) by (apply le_div; [|pose proof (pow2_ge_0 eps)]; lra).
  set (c := _ / _) in *. set (r := norm (xq - xf) y) in *. assert (r ^ 2 <= c * r) by lra.
  clearbody c r. clear - H0 H1. nra.
Qed.

Lemma minimizers_gap {P : Polytope} A y xf xq (eps := Rmin (norm (xf - y) y) (norm (xf - y) xf)) :
  is_minimizer (member A) xf -> is_modelminimizer y (member A) xq -> inside y -> eps < 1 ->
  norm (xq - xf) y <= eps ^ 2 / (1 - eps).
Proof.
  intros Hf Hq Hy. destruct (proj1 Hf). pose proof (proj1 Hq). apply stationary_gap; try easy.
  - apply (minimizer_stationary _ _ _ Hf). auto using member_closed.
  - apply (model_stationary _ _ _ _ Hq). auto using member_closed.
Qed.

Theorem lemma_2_4 : lemma_2_4_statement.
Proof. red; intros. eapply minimizers_gap; eassumption. Qed.
