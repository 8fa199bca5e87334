(* One Newton step ends within eps^2 of the centre. docs/proofs.md has the argument in words. *)
From Centercheck Require Import Statements Barrier.

Section Row.
  Context (M u : R) (Hu : -1 < u < 1) (HM : u ^ 2 <= M).
  Let r := (1 - u) ^ 2 + 2 * (M - u ^ 2).
  Definition weight : R := M - (M - u ^ 2) * (1 - 2 * M + M * u ^ 2) / ((1 + u) ^ 2 * r).

  Let r_pos : 0 < r.
  Proof. pose proof (pow_lt (1 - u) 2). unfold r. lra. Qed.

  Let denominator_pos : 0 < (1 + u) ^ 2 * r.
  Proof. apply Rmult_lt_0_compat; [apply pow_lt; lra | exact r_pos]. Qed.

  Lemma completed_square w :
    w ^ 2 - (2 * (1 + M) * w - 4 * M * u) * (w + u ^ 2) / (1 + u) ^ 2 <= u ^ 2 * weight.
  Proof.
    set (z := w + u * (2 * (1 + M) * u - 4 * M) / (2 * r)).
    assert (0 <= r / (1 + u) ^ 2 * z ^ 2).
    { apply Rmult_le_pos; [apply Rlt_le, Rdiv_lt_0_compat; [easy | apply pow_lt; lra] | apply pow2_ge_0]. }
    apply Rle_trans with (u ^ 2 * weight - r / (1 + u) ^ 2 * z ^ 2); [|lra].
    right. unfold weight, z, r in *. field. lra.
  Qed.

  Lemma weight_small : M <= 1 / 2 -> weight <= M.
  Proof.
    intros. pose proof (pow2_ge_0 u). assert (0 <= M * u ^ 2) by (apply Rmult_le_pos; lra).
    enough (0 <= (M - u ^ 2) * (1 - 2 * M + M * u ^ 2) / ((1 + u) ^ 2 * r)) by (unfold weight; lra).
    apply le_div; [easy|]. rewrite Rmult_0_l. apply Rmult_le_pos; lra.
  Qed.

  Lemma weight_large : 1 / 2 <= M <= 1 - u ^ 2 -> weight <= 2 * M.
  Proof.
    intros HL. pose proof (pow2_ge_0 u). pose proof (pow2_ge_0 (1 + u)).
    set (G := (1 + u) ^ 2 * r + (1 - 2 * M + M * u ^ 2)).
    assert (0 <= G).
    { (* G is linear in M, with this slope, so it is least at one end. *)
      set (slope := 2 * (1 + u) ^ 2 - 2 + u ^ 2). destruct (Rle_dec 0 slope).
      - assert (0 <= (M - 1 / 2) * slope) by (apply Rmult_le_pos; lra). pose proof (pow2_ge_0 (1 - u)).
        assert (0 <= (1 + u) ^ 2 * ((1 - u) ^ 2 + (1 - 2 * u ^ 2))) by (apply Rmult_le_pos; lra).
        unfold G, r, slope in *. lra.
      - assert (0 <= (1 - u ^ 2 - M) * - slope) by (apply Rmult_le_pos; lra).
        assert (0 <= (1 + u) ^ 2 * (1 - 2 * u ^ 2)) by (apply Rmult_le_pos; lra).
        unfold G, r, slope in *. lra. }
    assert (0 <= (M - u ^ 2) * G) by (apply Rmult_le_pos; lra).
    assert (0 <= u ^ 2 * ((1 + u) ^ 2 * r)) by (apply Rmult_le_pos; lra).
    enough (- M <= (M - u ^ 2) * (1 - 2 * M + M * u ^ 2) / ((1 + u) ^ 2 * r)) by (unfold weight; lra).
    apply le_div; [easy|]. unfold G in *. lra.
  Qed.
End Row.

Lemma largest_square k u : (0 < k)%nat -> exists p, (p < k)%nat /\ forall i, (i < k)%nat -> u i ^ 2 <= u p ^ 2.
Proof.
  induction 1 as [|k _ (p & Hp & H)].
  - exists O. split; [lia|]. intros [|] ?; [lra | lia].
  - destruct (Rle_dec (u k ^ 2) (u p ^ 2)); [exists p | exists k]; (split; [lia|]); intros i Hi;
      (destruct (Nat.eq_dec i k) as [->|]; [|specialize (H i ltac:(lia))]); lra.
Qed.

Lemma two_squares k u i p : (i < k)%nat -> (p < k)%nat -> i <> p -> u i ^ 2 + u p ^ 2 <= squares k u.
Proof.
  assert (L : forall i p, (i < p < k)%nat -> u i ^ 2 + u p ^ 2 <= squares k u).
  { intros j q [H1 H2]. apply (squares_entry _ u) in H1. apply (squares_mono _ _ u) in H2.
    unfold squares in *. cbn [sum] in H2. lra. }
  intros. destruct (le_lt_dec i p); [|rewrite Rplus_comm]; apply L; lia.
Qed.

Lemma newton_rows k u w : len k u < 1 ->
  sum k (fun i => u i * (w i + u i ^ 2) / (1 + u i) ^ 2) = 0 ->
  sum k (fun i => w i * (w i + u i ^ 2) / (1 + u i) ^ 2) = 0 -> len k w <= len k u ^ 2.
Proof.
  intros He Eu Ew. apply len_le; [apply pow2_ge_0|]. rewrite len_sq.
  destruct (Nat.eq_0_gt_0_cases k) as [->|Hk]; [unfold squares; simpl; lra|].
  destruct (largest_square k u Hk) as (p & Hp & HM). set (M := u p ^ 2) in *.
  assert (Hu : forall i, (i < k)%nat -> -1 < u i < 1) by (intros i Hi; pose proof (len_entry k u i Hi); lra).
  assert (H1 : squares k u < 1) by (rewrite <- len_sq; apply pow_lt_1_compat; auto using len_nonneg).
  apply Rle_trans with (sum k (fun i => u i ^ 2 * weight M (u i))).
  { apply (f_equal (Rmult (4 * M))) in Eu. apply (f_equal (Rmult (2 * (1 + M)))) in Ew.
    match type of Eu with ?U = _ => match type of Ew with ?W = _ =>
      replace (squares k w) with (squares k w - W + U) by lra end end.
    unfold squares. termwise i. pose proof (completed_square M (u i) (Hu i H) (HM i H) (w i)). lra. }
  destruct (Rle_dec M (1 / 2)).
  - apply Rle_trans with (M * squares k u).
    + unfold squares. termwise i. rewrite Rmult_comm. apply Rmult_le_compat_r; auto using pow2_ge_0, weight_small.
    + simpl. rewrite Rmult_1_r. apply Rmult_le_compat_r; [apply squares_nonneg | now apply squares_entry].
  - apply Rle_trans with (2 * M * squares k u - sum k (fun i => if Nat.eq_dec i p then M ^ 2 else 0)).
    + unfold squares. termwise i. destruct Nat.eq_dec as [->|Hne]; [unfold weight; fold M; lra|].
      pose proof (two_squares k u i p H Hp Hne) as T. fold M in T. rewrite Rminus_0_r, Rmult_comm.
      apply Rmult_le_compat_r; [apply pow2_ge_0|]. apply weight_large; auto. lra.
    + rewrite (sum_single _ _ p); intros; try destruct Nat.eq_dec; try easy.
      pose proof (pow2_ge_0 (squares k u - M)). lra.
Qed.

Lemma newton_sharp {P : Polytope} omega v x (eps := norm (v - omega) omega) :
  is_center omega -> inside v -> is_newton v x -> eps < 1 -> norm (x - omega) omega <= eps ^ 2.
Proof.
  intros Hc Hv Hx. unfold eps. rewrite !norm_len. intros He.
  enough (forall z, sum m (fun i =>
    Ut omega z i * (Ut omega (x - omega) i + Ut omega (v - omega) i ^ 2) / (1 + Ut omega (v - omega) i) ^ 2) = 0)
    by now apply newton_rows.
  intros z. transitivity (dot (modelgrad v x) z - dot (grad omega) z).
  - rewrite dot_modelgrad, dot_grad. unfold inner. termwise i. destruct Hc as [Hc _].
    pose proof (ratio_pos omega v i Hc Hv H) as Hs. rewrite !(Ut_move omega v) by easy. revert Hs. linear. intros.
    field. lra.
  - rewrite newton_stationary, center_stationary by easy. ring.
Qed.

Theorem conjecture_newton : conjecture_newton_statement.
Proof. red; intros. now apply newton_sharp. Qed.
