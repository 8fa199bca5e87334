(* The barrier in terms of Ut, and what it means for a point to be a minimiser. *)
From Coq Require Import FunctionalExtensionality.
From Centercheck Require Export Sums Logarithm.

Lemma slope_zero g c r : 0 < r -> (forall t, - r <= t <= r -> 0 <= t * g + c * t ^ 2) -> g = 0.
Proof.
  intros Hr H. destruct (Req_dec g 0) as [|Hg]; [easy|]. apply Rabs_pos_lt in Hg.
  pose proof (Rabs_pos c). pose proof (Rle_abs c).
  set (t := Rmin r (Rabs g / (Rabs c + 1))).
  assert (0 < t) by (apply Rmin_pos; [|apply Rdiv_lt_0_compat]; lra).
  assert (t <= r) by apply Rmin_l.
  assert (t * (Rabs c + 1) <= Rabs g).
  { replace (Rabs g) with (Rabs g / (Rabs c + 1) * (Rabs c + 1)) by (field; lra).
    apply Rmult_le_compat_r; [lra | apply Rmin_r]. }
  assert (0 <= t * (c * t - Rabs g)).
  { pose proof (H t ltac:(lra)). pose proof (H (- t) ltac:(lra)). unfold Rabs. destruct Rcase_abs; lra. }
  assert (0 <= c * t - Rabs g) by (apply (Rmult_le_reg_l t); lra). clear H. nra.
Qed.

(* Proves an equation between vectors entry by entry. *)
Ltac entrywise := apply functional_extensionality; intro; unfold vadd, vsub, scale.

Lemma line_closed y d x t : line y d x -> line y d (x + t * d).
Proof. intros [s ->]. exists (s + t). entrywise. ring. Qed.

Lemma member_closed A x y z t : member A x -> member A y -> member A z -> member A (x + t * (y - z)).
Proof.
  intros [c ->] [d ->] [e ->]. exists (fun l => c l + t * (d l - e l)). entrywise. unfold combination.
  induction (dimension A); simpl; lra.
Qed.

Section Barrier.
  Context {P : Polytope}.

  Lemma dot_comm u w : dot u w = dot w u.
  Proof. apply inner_comm. Qed.

  Lemma dot_add z u w : dot z (u + w) = dot z u + dot z w.
  Proof. unfold dot, vadd. termwise j. ring. Qed.

  Lemma dot_sub z u w : dot z (u - w) = dot z u - dot z w.
  Proof. unfold dot, vsub. termwise j. ring. Qed.

  Lemma dot_scale z t u : dot z (t * u) = t * dot z u.
  Proof. unfold dot, scale. termwise j. ring. Qed.

  Lemma dot_combination z k c e : dot z (combination k c e) = sum k (fun l => c l * dot z (e l)).
  Proof. rewrite dot_comm. etransitivity; [apply inner_combination|]. termwise l. now rewrite dot_comm. Qed.

  Lemma Ut_add x u w i : Ut x (u + w) i = Ut x u i + Ut x w i.
  Proof. unfold Ut. rewrite dot_add. lra. Qed.

  Lemma Ut_sub x u w i : Ut x (u - w) i = Ut x u i - Ut x w i.
  Proof. unfold Ut. rewrite dot_sub. lra. Qed.

  Lemma Ut_scale x t u i : Ut x (t * u) i = t * Ut x u i.
  Proof. unfold Ut. rewrite dot_scale. lra. Qed.

  Lemma Ut_combination x k c e i : Ut x (combination k c e) i = combination k c (fun l => Ut x (e l)) i.
  Proof. unfold Ut. rewrite dot_combination. unfold combination. induction k; simpl; lra. Qed.

  Lemma Ut_same x u w i : same u w -> Ut x u i = Ut x w i.
  Proof. intros E. unfold Ut, dot. f_equal. termwise j. now rewrite E. Qed.
End Barrier.

Ltac linear := repeat (rewrite Ut_add || rewrite Ut_sub || rewrite Ut_scale).

Section Barrier.
  Context {P : Polytope}.

  Lemma dot_grad x d : dot (grad x) d = - sum m (Ut x d).
  Proof.
    unfold dot, grad. transitivity (- sum n (fun j => sum m (fun i => d j * (a i j / slack x i)))).
    - rewrite <- sum_opp. apply sum_ext. intros. rewrite sum_scale. ring.
    - rewrite sum_swap. f_equal. termwise i. unfold Ut, dot, Rdiv. rewrite Rmult_comm. termwise j. ring.
  Qed.

  Lemma dot_hess x u w : dot u (hess x w) = inner m (Ut x u) (Ut x w).
  Proof.
    transitivity (dot u (combination m (fun i => Ut x w i / slack x i) a)).
    - f_equal. entrywise. unfold hess, combination, Ut, Rdiv. termwise i. rewrite <- pow_inv. ring.
    - rewrite dot_combination. unfold inner. termwise i. rewrite (dot_comm u). unfold Ut, Rdiv. ring.
  Qed.

  Lemma dot_modelgrad y x d : dot (modelgrad y x) d = inner m (Ut y d) (Ut y (x - y)) - sum m (Ut y d).
  Proof. unfold modelgrad. rewrite dot_comm, dot_add, dot_hess, dot_comm, dot_grad. ring. Qed.

  Lemma modelgrad_change y x z d : dot (modelgrad y x) d - dot (modelgrad y z) d = inner m (Ut y d) (Ut y (x - z)).
  Proof. rewrite !dot_modelgrad. unfold inner. termwise i. linear. ring. Qed.

  Lemma norm_len d x : norm d x = len m (Ut x d).
  Proof. unfold norm. now rewrite dot_hess, inner_self. Qed.

  Lemma norm_nonneg d x : 0 <= norm d x.
  Proof. apply sqrt_pos. Qed.

  Lemma norm_sq d x : norm d x ^ 2 = squares m (Ut x d).
  Proof. now rewrite norm_len, len_sq. Qed.

  Lemma norm_entry d x i : (i < m)%nat -> - norm d x <= Ut x d i <= norm d x.
  Proof. rewrite norm_len. apply len_entry. Qed.

  Lemma norm_flip u w x : norm (u - w) x = norm (w - u) x.
  Proof. rewrite !norm_len. unfold len, squares. f_equal. termwise i. linear. ring. Qed.

  (* In R^0 every norm is 0, so a factor sqrt n never makes a bound smaller. *)
  Lemma with_sqrt_n d x c r : 0 <= c -> norm d x <= c * r ^ 2 -> norm d x <= c * sqrt (INR n) * r ^ 2.
  Proof.
    intros Hc. unfold norm, dot at 1 2. generalize (hess x d). destruct n as [|k]; intros w H.
    - simpl. rewrite sqrt_0. lra.
    - assert (1 <= sqrt (INR (S k))) by (rewrite <- sqrt_1; apply sqrt_le_1_alt, (le_INR 1); lia).
      assert (0 <= c * r ^ 2 * (sqrt (INR (S k)) - 1)) by (apply Rmult_le_pos; [apply Rmult_le_pos, pow2_ge_0|]; lra).
      lra.
  Qed.

  Lemma slack_ratio y x i : inside y -> (i < m)%nat -> slack x i = slack y i * (1 + Ut y (x - y) i).
  Proof. intros Hy Hi. specialize (Hy i Hi). unfold Ut. rewrite dot_sub. unfold slack in *. field. lra. Qed.

  Lemma ratio_pos y x i : inside y -> inside x -> (i < m)%nat -> 0 < 1 + Ut y (x - y) i.
  Proof. intros Hy Hx Hi. pose proof (slack_ratio y x i Hy Hi). specialize (Hy i Hi). specialize (Hx i Hi). nra. Qed.

  Lemma Ut_move y x d i : inside y -> inside x -> (i < m)%nat -> Ut x d i = Ut y d i / (1 + Ut y (x - y) i).
  Proof.
    intros Hy Hx Hi. pose proof (ratio_pos y x i Hy Hx Hi). unfold Ut at 1 2. rewrite (slack_ratio y x) by easy.
    specialize (Hy i Hi). field. lra.
  Qed.

  Lemma F_change y x : inside y -> inside x ->
    F x - F y = dot (grad y) (x - y) + sum m (fun i => excess (Ut y (x - y) i)).
  Proof.
    intros Hy Hx. rewrite dot_grad. unfold F, excess. termwise i.
    rewrite (slack_ratio y x), ln_mult by auto using ratio_pos. ring.
  Qed.

  Lemma model_change y x z : model y z - model y x = dot (modelgrad y x) (z - x) + norm (z - x) y ^ 2 / 2.
  Proof.
    unfold model. rewrite dot_modelgrad, norm_sq, !dot_grad, !dot_hess. unfold inner, squares.
    induction m as [|k]; cbn [sum]; linear; lra.
  Qed.

  Lemma step x d : vsub (x + d) x = d.
  Proof. entrywise. ring. Qed.

  (* At a minimiser the slope is 0 along any line that stays in the set. *)
  Lemma F_stationary x d : inside x -> (forall t, inside (x + t * d) -> F x <= F (x + t * d)) -> dot (grad x) d = 0.
  Proof.
    intros Hx Hmin. pose proof (norm_nonneg d x). set (r := / (2 * (norm d x + 1))).
    assert (0 < r) by (apply Rinv_0_lt_compat; lra).
    assert (r * (2 * (norm d x + 1)) = 1) by (unfold r; field; lra).
    apply (slope_zero _ (squares m (Ut x d)) r); [easy|]. intros t Ht.
    assert (Hsmall : forall i, (i < m)%nat -> - (1 / 2) <= t * Ut x d i <= 1 / 2).
    { intros i Hi. pose proof (norm_entry d x i Hi). clear Hmin. nra. }
    assert (Hin : inside (x + t * d)).
    { intros i Hi. rewrite (slack_ratio x), step, Ut_scale by easy. specialize (Hsmall i Hi).
      apply Rmult_lt_0_compat; [auto | lra]. }
    specialize (Hmin t Hin). pose proof (F_change x _ Hx Hin) as E. rewrite step, dot_scale in E.
    enough (sum m (fun i => excess (Ut x (t * d) i)) <= t ^ 2 * squares m (Ut x d)) by lra.
    unfold squares. termwise i. linear. pose proof (pow2_ge_0 (t * Ut x d i)).
    destruct (excess_near (t * Ut x d i) (1 / 2)); auto; lra.
  Qed.

  Lemma center_stationary omega d : is_center omega -> dot (grad omega) d = 0.
  Proof. intros [? ?]. apply F_stationary; auto. Qed.

  Lemma minimizer_stationary A x d : is_minimizer A x -> (forall t, A (vadd x (t * d))) -> dot (grad x) d = 0.
  Proof. intros [[? ?] ?] ?. apply F_stationary; auto. Qed.

  Lemma model_stationary y A x d :
    is_modelminimizer y A x -> (forall t, A (vadd x (t * d))) -> dot (modelgrad y x) d = 0.
  Proof.
    intros [_ Hmin] HA. apply (slope_zero _ (squares m (Ut y d) / 2) 1); [lra|]. intros t _.
    specialize (Hmin _ (HA t)). pose proof (model_change y x (x + t * d)) as E. rewrite step, dot_scale, norm_sq in E.
    replace (squares m (Ut y (t * d))) with (t ^ 2 * squares m (Ut y d)) in E; [lra|].
    unfold squares. termwise i. linear. ring.
  Qed.

  Lemma newton_stationary v x d : is_newton v x -> dot (modelgrad v x) d = 0.
  Proof. intros H. now apply (model_stationary _ _ _ _ H). Qed.

  (* Conversely, since both functions are convex. *)
  Lemma F_least x z : inside x -> inside z -> dot (grad x) (z - x) = 0 -> F x <= F z.
  Proof.
    intros Hx Hz E. pose proof (F_change x z Hx Hz).
    enough (0 <= sum m (fun i => excess (Ut x (z - x) i))) by lra.
    apply sum_nonneg. intros i Hi. apply excess_nonneg. pose proof (ratio_pos x z i Hx Hz Hi). lra.
  Qed.

  Lemma model_least y x z : dot (modelgrad y x) (z - x) = 0 -> model y x <= model y z.
  Proof. pose proof (model_change y x z). pose proof (pow2_ge_0 (norm (z - x) y)). lra. Qed.

  Lemma f_excess omega x : is_center omega -> inside x ->
    F x - F omega = sum m (fun i => excess (Ut omega (x - omega) i)).
  Proof. intros Hc Hx. rewrite F_change, center_stationary; [ring | easy | apply Hc | easy]. Qed.

  (* Unlike (14), this holds at any distance r. *)
  Lemma f_lower omega x (r := norm (x - omega) omega) : is_center omega -> inside x ->
    / (2 * (1 + 2 * r / 3)) * r ^ 2 <= F x - F omega.
  Proof.
    intros Hc Hx. unfold r at 2. rewrite f_excess, norm_sq by easy. unfold squares. termwise i.
    pose proof (ratio_pos omega x i (proj1 Hc) Hx ltac:(easy)). pose proof (norm_entry (x - omega) omega i ltac:(easy)).
    apply excess_up_to. unfold r. lra.
  Qed.

  (* How far the model's slope is from F's. *)
  Lemma slope_error y x d : inside y -> inside x ->
    dot (modelgrad y x) d - dot (grad x) d = inner m (Ut y d) (fun i => phi (Ut y (x - y) i)).
  Proof.
    intros Hy Hx. rewrite dot_modelgrad, dot_grad. unfold inner, phi. termwise i.
    rewrite (Ut_move y x) by easy. field. now apply Rgt_not_eq, ratio_pos.
  Qed.

  (* A bounded polytope holds no line, so the Hessian is positive definite. *)
  Lemma norm_definite v d : bounded -> inside v -> norm d v = 0 -> same d (fun _ => 0).
  Proof.
    intros [r Hr] Hv Hd j Hj. destruct (Req_dec (d j) 0) as [|Hne]; [easy|].
    set (t := (Rabs r + 1 - v j) / d j).
    assert (Hin : inside (v + t * d)).
    { intros i Hi. rewrite (slack_ratio v), step, Ut_scale by easy. pose proof (norm_entry d v i Hi).
      replace (Ut v d i) with 0 by lra. specialize (Hv i Hi). lra. }
    apply Hr in Hin. change dot with (inner n) in Hin. rewrite inner_self in Hin.
    pose proof (squares_entry n (vadd v (t * d)) j Hj) as E.
    replace (vadd v (t * d) j) with (Rabs r + 1) in E by (unfold vadd, scale, t; now field).
    pose proof (Rle_abs r). pose proof (Rabs_pos r). pose proof (pow2_ge_0 (Rabs r)). lra.
  Qed.
End Barrier.
