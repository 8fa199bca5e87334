(* One cycle, in terms of its step lengths. *)
From Centercheck Require Export Conjugate.

Section Cycle.
  Context {P : Polytope} {v : vec} {e y : nat -> vec}.
  Context (HP : bounded) (Hv : inside v) (He : basis e) (Hy : is_cycle v e y).
  Notation d := (direction v e).
  Notation D := (fun k => Ut v (d k)).
  Let HD := directions_orthonormal HP Hv He.

  Definition steps : vec := fun k => inner m (Ut v (y (S k) - y k)) (Ut v (d k)).

  Lemma cycle_inside k : (k <= n)%nat -> inside (y k).
  Proof. destruct Hy as [E H], k; intros; [now rewrite E | now apply H]. Qed.

  Lemma cycle_step k : (k < n)%nat -> y (S k) = vadd (y k) (steps k * d k).
  Proof.
    intros Hk. unfold steps. destruct (proj2 Hy k Hk) as [[[t ->] _] _]. rewrite step. do 2 f_equal.
    rewrite <- (Rmult_1_r t) at 1. rewrite <- (direction_unit HP Hv He k Hk). unfold inner. termwise i. linear. ring.
  Qed.

  Lemma cycle_stationary k : (k < n)%nat -> dot (grad (y (S k))) (d k) = 0.
  Proof.
    intros Hk. pose proof (proj2 Hy k Hk) as H. apply (minimizer_stationary _ _ _ H). intros. apply line_closed, H.
  Qed.

  Lemma cycle_path k i : (k <= n)%nat -> Ut v (y k - v) i = combination k steps D i.
  Proof.
    unfold combination. induction k; intros Hk; cbn [sum].
    - rewrite (proj1 Hy). linear. ring.
    - rewrite <- IHk, cycle_step by lia. linear. ring.
  Qed.

  Lemma cycle_length : norm (y n - v) v = len n steps.
  Proof.
    rewrite norm_len, (len_ext _ _ (combination n steps D)) by auto using cycle_path.
    unfold len. now rewrite (pythagoras HD).
  Qed.

  Lemma cycle_farthest k : (k <= n)%nat -> norm (y k - v) v <= norm (y n - v) v.
  Proof.
    intros. rewrite cycle_length, norm_len, (len_ext _ _ (combination k steps D)) by auto using cycle_path.
    now apply partial_len.
  Qed.

  (* Each line search lowers F by at least its squared length over 2 (1 + rho)^2. *)
  Lemma cycle_gain k (rho := norm (y n - v) v) : (k < n)%nat ->
    / (2 * (1 + rho) ^ 2) * steps k ^ 2 <= F (y k) - F (y (S k)).
  Proof.
    intros Hk. assert (H0 := cycle_inside k ltac:(lia)). assert (H1 := cycle_inside (S k) Hk).
    rewrite F_change by easy. replace (dot _ _) with 0.
    2:{ rewrite dot_sub. rewrite (cycle_step k Hk) at 3. rewrite dot_add, dot_scale, cycle_stationary by easy. ring. }
    rewrite Rplus_0_l, <- (Rmult_1_r (_ * steps k ^ 2)). rewrite <- (direction_unit HP Hv He k Hk) at 2.
    unfold inner. termwise i.
    assert (Hrow : forall j, (j <= n)%nat -> 0 < 1 + Ut v (y j - v) i <= 1 + rho).
    { intros j Hj. split; [auto using ratio_pos, cycle_inside|].
      pose proof (cycle_farthest j Hj). pose proof (norm_entry (y j - v) v i ltac:(eassumption)). unfold rho. lra. }
    pose proof (Hrow k ltac:(lia)) as Hp. pose proof (Hrow (S k) Hk) as Hq.
    set (p := 1 + Ut v (y k - v) i) in *. set (q := 1 + Ut v (y (S k) - v) i) in *.
    assert (E : steps k * Ut v (d k) i = q - p) by (unfold p, q; rewrite (cycle_step k Hk); linear; ring).
    replace (Ut (y (S k)) _ i) with ((p - q) / q) by (rewrite (Ut_move v) by easy; unfold p, q; f_equal; linear; ring).
    apply Rle_trans with (/ (2 * (1 + rho) ^ 2) * (q - p) ^ 2); [rewrite <- E; lra|]. clearbody p q rho. clear - Hp Hq.
    assert (1 + (p - q) / q = p / q) by (field; lra). assert (0 < p / q) by now apply Rdiv_lt_0_compat.
    assert (1 <= (1 + rho) / q) by (apply le_div; lra).
    assert (p / q <= (1 + rho) / q) by (apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat | easy]).
    assert ((1 + rho) / q <= ((1 + rho) / q) ^ 2) by (revert H1; generalize ((1 + rho) / q); clear; intros; nra).
    eapply Rle_trans; [|apply (excess_lower _ (((1 + rho) / q) ^ 2)); lra]. right. field. lra.
  Qed.

  Lemma cycle_descent (rho := norm (y n - v) v) : rho ^ 2 <= 2 * (1 + rho) ^ 2 * (F v - F (y n)).
  Proof.
    assert (0 <= rho) by apply norm_nonneg.
    assert (Hsum : forall k, (k <= n)%nat -> / (2 * (1 + rho) ^ 2) * squares k steps <= F v - F (y k)).
    { unfold squares. induction k; intros Hk; cbn [sum]; [rewrite (proj1 Hy); lra|].
      specialize (IHk ltac:(lia)). pose proof (cycle_gain k Hk) as G. fold rho in G. cbv zeta in G. lra. }
    replace (rho ^ 2) with (2 * (1 + rho) ^ 2 * (/ (2 * (1 + rho) ^ 2) * rho ^ 2)) by (field; lra).
    apply Rmult_le_compat_l; [pose proof (pow2_ge_0 (1 + rho)); lra|].
    unfold rho at 2. rewrite cycle_length, len_sq. now apply Hsum.
  Qed.

  Lemma cycle_lowers : F (y n) <= F v.
  Proof.
    pose proof cycle_descent as H. cbv zeta in H. pose proof (norm_nonneg (y n - v) v). set (rho := norm _ _) in *.
    apply (Rmult_le_reg_l ((1 + rho) ^ 2)); [apply pow_lt; lra|]. pose proof (pow2_ge_0 rho). lra.
  Qed.

  (* Step 2 of docs/proofs.md: the distance from the Newton point, exactly. *)
  Lemma cycle_error x : is_newton v x -> norm (y n - x) v = drift v e steps.
  Proof.
    intros Hx. rewrite (parseval HP Hv He). apply len_ext. intros k Hk.
    transitivity (dot (modelgrad v (y (S k))) (d k) - dot (grad (y (S k))) (d k)).
    - rewrite cycle_stationary, <- (newton_stationary v x (d k) Hx), modelgrad_change by easy.
      assert (H : forall j, (k < j <= n)%nat ->
        inner m (D k) (Ut v (y j - x)) = inner m (D k) (Ut v (v - x)) + steps k).
      { intros j Hj. rewrite <- (coordinate (orthonormal_prefix _ _ j _ HD (proj2 Hj)) steps k) by easy.
        unfold inner. termwise i. rewrite <- cycle_path by easy. linear. ring. }
      rewrite (H n), (H (S k)) by lia. easy.
    - rewrite slope_error by auto using cycle_inside. unfold inner. termwise i. now rewrite cycle_path.
  Qed.
End Cycle.
