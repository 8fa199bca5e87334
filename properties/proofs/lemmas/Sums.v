(* Finite sums, the Euclidean length in R^k, and orthonormal families. *)
From Coq Require Export Lra Lia Psatz.
From Centercheck Require Export Definitions.

Lemma sum_ext k g h : (forall i, (i < k)%nat -> g i = h i) -> sum k g = sum k h.
Proof. induction k; simpl; intros H; [easy|]. rewrite IHk, H; auto. Qed.

Lemma sum_le k g h : (forall i, (i < k)%nat -> g i <= h i) -> sum k g <= sum k h.
Proof. induction k; simpl; intros H; [lra|]. apply Rplus_le_compat; auto. Qed.

Lemma sum_add k g h : sum k (fun i => g i + h i) = sum k g + sum k h.
Proof. induction k; simpl; lra. Qed.

Lemma sum_sub k g h : sum k (fun i => g i - h i) = sum k g - sum k h.
Proof. induction k; simpl; lra. Qed.

Lemma sum_opp k g : sum k (fun i => - g i) = - sum k g.
Proof. induction k; simpl; lra. Qed.

Lemma sum_scale k c g : sum k (fun i => c * g i) = c * sum k g.
Proof. induction k; simpl; lra. Qed.

Lemma sum_zero k g : (forall i, (i < k)%nat -> g i = 0) -> sum k g = 0.
Proof. induction k; simpl; intros H; [easy|]. rewrite IHk, H; auto; lra. Qed.

Lemma sum_nonneg k g : (forall i, (i < k)%nat -> 0 <= g i) -> 0 <= sum k g.
Proof. intros H. rewrite <- (sum_zero k (fun _ => 0)) by easy. now apply sum_le. Qed.

Lemma sum_entry k g i : (forall j, (j < k)%nat -> 0 <= g j) -> (i < k)%nat -> g i <= sum k g.
Proof.
  induction k; simpl; intros H Hi; [lia|]. pose proof (H k (le_n _)). pose proof (sum_nonneg k g ltac:(auto)).
  destruct (Nat.eq_dec i k) as [->|]; [lra|]. pose proof (IHk ltac:(auto) ltac:(lia)). lra.
Qed.

Lemma sum_swap k l g : sum k (fun i => sum l (g i)) = sum l (fun j => sum k (fun i => g i j)).
Proof. induction k; simpl; [now rewrite sum_zero | now rewrite sum_add, IHk]. Qed.

Lemma sum_split p q g : sum (p + q) g = sum p g + sum q (fun j => g (p + j)%nat).
Proof. induction q; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lra. Qed.

Lemma sum_single k g j : (j < k)%nat -> (forall i, (i < k)%nat -> i <> j -> g i = 0) -> sum k g = g j.
Proof.
  induction k; simpl; intros Hj H; [lia|]. destruct (Nat.eq_dec j k) as [->|].
  - rewrite sum_zero; [lra|]. intros; apply H; lia.
  - rewrite IHk, (H k); auto; [lra | lia].
Qed.

(* Gathers both sides under one sum, and leaves the goal for its ith term. *)
Ltac termwise i :=
  repeat (rewrite <- sum_scale || rewrite <- sum_opp || rewrite <- sum_add || rewrite <- sum_sub);
  (apply sum_ext || apply sum_le); intros i ?.

Lemma largest_le k g c : (forall j, (j <= k)%nat -> g j <= c) -> largest k g <= c.
Proof. induction k; simpl; intros H; auto using Rmax_lub. Qed.

Lemma le_of_squares x y : 0 <= y -> x ^ 2 <= y ^ 2 -> x <= y.
Proof. nra. Qed.

Lemma Rabs_between x c : Rabs x <= c -> - c <= x <= c.
Proof. split_Rabs; lra. Qed.

Lemma div_le x y c : 0 < y -> x <= c * y -> x / y <= c.
Proof. intros. apply (Rmult_le_reg_r y); [easy|]. now replace (x / y * y) with x by (field; lra). Qed.

Lemma le_div x y c : 0 < y -> c * y <= x -> c <= x / y.
Proof. intros. apply (Rmult_le_reg_r y); [easy|]. now replace (x / y * y) with x by (field; lra). Qed.

Definition inner (k : nat) (u w : nat -> R) : R := sum k (fun i => u i * w i).
Definition squares (k : nat) (u : nat -> R) : R := sum k (fun i => u i ^ 2).
Definition len (k : nat) (u : nat -> R) : R := sqrt (squares k u).

Lemma inner_comm k u w : inner k u w = inner k w u.
Proof. unfold inner. termwise i. ring. Qed.

Lemma inner_self k u : inner k u u = squares k u.
Proof. unfold inner, squares. termwise i. ring. Qed.

Lemma squares_nonneg k u : 0 <= squares k u.
Proof. apply sum_nonneg. intros. apply pow2_ge_0. Qed.

Lemma squares_mono j k u : (j <= k)%nat -> squares j u <= squares k u.
Proof. unfold squares. induction 1; cbn [sum]; [lra|]. pose proof (pow2_ge_0 (u m)). lra. Qed.

Lemma squares_entry k u i : (i < k)%nat -> u i ^ 2 <= squares k u.
Proof. apply (sum_entry k (fun j => u j ^ 2)). intros. apply pow2_ge_0. Qed.

Lemma len_nonneg k u : 0 <= len k u.
Proof. apply sqrt_pos. Qed.

Lemma len_sq k u : len k u ^ 2 = squares k u.
Proof. apply pow2_sqrt, squares_nonneg. Qed.

Lemma len_le k u c : 0 <= c -> squares k u <= c ^ 2 -> len k u <= c.
Proof. intros. apply le_of_squares; now rewrite ?len_sq. Qed.

Lemma len_ext k u w : (forall i, (i < k)%nat -> u i = w i) -> len k u = len k w.
Proof. intros E. unfold len, squares. f_equal. termwise i. now rewrite E. Qed.

Lemma len_entry k u i : (i < k)%nat -> - len k u <= u i <= len k u.
Proof.
  intros. apply Rabs_between, le_of_squares; [apply len_nonneg|]. rewrite pow2_abs, len_sq. now apply squares_entry.
Qed.

Lemma len_stretch k u w c :
  0 <= c -> (forall i, (i < k)%nat -> exists r, u i = r * w i /\ - c <= r <= c) -> len k u <= c * len k w.
Proof.
  intros Hc Hr. apply len_le; [apply Rmult_le_pos; auto using len_nonneg|].
  rewrite Rpow_mult_distr, len_sq. unfold squares. termwise i. destruct (Hr i) as (r & -> & ?); [easy|].
  rewrite Rpow_mult_distr. apply Rmult_le_compat_r; [apply pow2_ge_0 | nra].
Qed.

Lemma cauchy_squares k u w : inner k u w ^ 2 <= squares k u * squares k w.
Proof.
  induction k; [unfold inner, squares; simpl; lra|].
  assert (2 * u k * w k * inner k u w <= w k ^ 2 * squares k u + u k ^ 2 * squares k w).
  { unfold inner, squares. termwise i. pose proof (pow2_ge_0 (w k * u i - u k * w i)). lra. }
  unfold inner, squares in *. cbn [sum]. lra.
Qed.

Lemma cauchy k u w : Rabs (inner k u w) <= len k u * len k w.
Proof.
  apply le_of_squares; [apply Rmult_le_pos; apply len_nonneg|].
  rewrite pow2_abs, Rpow_mult_distr, !len_sq. apply cauchy_squares.
Qed.

Lemma triangle k z u w : (forall i, (i < k)%nat -> z i = u i + w i) -> len k z <= len k u + len k w.
Proof.
  intros E. pose proof (len_nonneg k u). pose proof (len_nonneg k w). apply len_le; [lra|].
  replace (squares k z) with (squares k u + squares k w + 2 * inner k u w).
  - rewrite <- !len_sq. pose proof (Rabs_between _ _ (cauchy k u w)). lra.
  - unfold squares, inner. termwise i. rewrite E by easy. ring.
Qed.

Lemma inner_combination l k c D w : inner l (combination k c D) w = sum k (fun j => c j * inner l (D j) w).
Proof.
  unfold inner, combination. induction k; simpl; [apply sum_zero; intros; ring|]. rewrite <- IHk. termwise i. ring.
Qed.

(* D 0, ..., D (k - 1) are orthonormal in R^l. *)
Definition orthonormal (l k : nat) (D : nat -> vec) : Prop :=
  forall i j, (i < k)%nat -> (j < k)%nat -> inner l (D i) (D j) = if Nat.eq_dec i j then 1 else 0.

Lemma orthonormal_prefix l k j D : orthonormal l k D -> (j <= k)%nat -> orthonormal l j D.
Proof. intros H ? p q ? ?. apply H; lia. Qed.

Lemma orthonormal_shift l k p q D : orthonormal l k D -> (p + q <= k)%nat -> orthonormal l q (fun j => D (p + j)%nat).
Proof. intros H ? i j ? ?. rewrite H by lia. do 2 destruct Nat.eq_dec; easy || lia. Qed.

Section Orthonormal.
  Context {l k : nat} {D : nat -> vec} (HD : orthonormal l k D).

  Lemma coordinate c j : (j < k)%nat -> inner l (combination k c D) (D j) = c j.
  Proof.
    intros. rewrite inner_combination, (sum_single _ _ j); intros; rewrite ?HD; try destruct Nat.eq_dec; easy || ring.
  Qed.

  Lemma pythagoras c : squares l (combination k c D) = squares k c.
  Proof.
    rewrite <- inner_self, inner_combination. unfold squares. termwise j. rewrite inner_comm, coordinate by easy. ring.
  Qed.

  Lemma remainder z (c := fun j => inner l (D j) z) :
    squares l (fun i => z i - combination k c D i) = squares l z - squares k c.
  Proof.
    assert (inner l (combination k c D) z = squares k c) by now rewrite inner_combination, <- inner_self.
    transitivity (squares l z - 2 * inner l (combination k c D) z + squares l (combination k c D)).
    - unfold squares, inner. termwise i. ring.
    - rewrite pythagoras. lra.
  Qed.

  Lemma bessel z : len k (fun j => inner l (D j) z) <= len l z.
  Proof.
    apply sqrt_le_1_alt, Rminus_le, Ropp_le_cancel. rewrite Ropp_0, Ropp_minus_distr, <- remainder.
    apply squares_nonneg.
  Qed.

  Lemma row_at_most_one i : (i < l)%nat -> squares k (fun j => D j i) <= 1.
  Proof.
    intros H. apply (squares_entry _ (combination k (fun j => D j i) D)) in H. rewrite pythagoras in H.
    change (combination _ _ _ _) with (inner k (fun j => D j i) (fun j => D j i)) in H. rewrite inner_self in H. nra.
  Qed.
End Orthonormal.

Lemma partial_len l k D c j : orthonormal l k D -> (j <= k)%nat -> len l (combination j c D) <= len k c.
Proof.
  intros HD Hj. apply sqrt_le_1_alt. rewrite (pythagoras (orthonormal_prefix _ _ _ _ HD Hj)). now apply squares_mono.
Qed.

Lemma partial_entry l k D c j i :
  orthonormal l k D -> (j <= k)%nat -> (i < l)%nat -> - len k c <= combination j c D i <= len k c.
Proof.
  intros HD Hj Hi. pose proof (partial_len _ _ _ c _ HD Hj). pose proof (len_entry l (combination j c D) i Hi). lra.
Qed.

Lemma phi_len k t r : len k t <= r < 1 -> len k (fun i => phi (t i)) <= len k t ^ 2 / (1 - r).
Proof.
  intros Hr. pose proof (len_nonneg k t).
  replace (_ / _) with (len k t / (1 - r) * len k t) by (field; lra).
  assert (Hc : 0 <= len k t / (1 - r)) by (apply le_div; lra).
  assert (len k t / (1 - r) * (1 - r) = len k t) by (field; lra).
  apply len_stretch; [easy|]. intros i Hi. pose proof (len_entry k t i Hi).
  exists (t i / (1 + t i)). split; [unfold phi; field; lra|].
  assert (0 <= len k t / (1 - r) * (t i + r)) by (apply Rmult_le_pos; lra).
  split; [apply le_div | apply div_le]; lra.
Qed.
