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

  (* Later steps leave the coordinate along d k alone, and F's slope along d k is zero at y (k + 1). So that
     coordinate of y n - x is the error of the model's slope at y (k + 1), less the model's slope at x. *)
  Lemma cycle_coordinate x k : (k < n)%nat ->
    inner m (D k) (Ut v (y n - x)) =
    inner m (D k) (fun i => phi (combination (S k) steps D i)) - dot (modelgrad v x) (d k).
  Proof.
    intros Hk. assert (Later : forall j, (k < j <= n)%nat ->
      inner m (D k) (Ut v (y j - x)) = inner m (D k) (Ut v (v - x)) + steps k).
    { intros j Hj. rewrite <- (coordinate (orthonormal_prefix _ _ j _ HD (proj2 Hj)) steps k) by easy.
      unfold inner. termwise i. rewrite <- cycle_path by easy. linear. ring. }
    rewrite (Later n), <- (Later (S k)), <- modelgrad_change by lia. f_equal.
    rewrite <- (Rminus_0_r (dot _ _)), <- (cycle_stationary k Hk), slope_error by auto using cycle_inside.
    unfold inner. termwise i. now rewrite cycle_path.
  Qed.

  (* The distance from the Newton point, exactly. *)
  Lemma cycle_error x : is_newton v x -> norm (y n - x) v = drift v e steps.
  Proof.
    intros Hx. rewrite (parseval HP Hv He). apply len_ext. intros k Hk.
    rewrite cycle_coordinate, newton_stationary by easy. apply Rminus_0_r.
  Qed.
End Cycle.
