(* Step 4 of docs/proofs.md: the bounds of all rows add up to one that has no n in it. *)
From Centercheck Require Import One_row.

(* At each place s, just one of the jumps c j is the last that has happened. *)
Lemma staircase (c x : nat -> R) g s k : (forall j, c j <= c (S j)) -> (forall t, 0 <= g t) ->
  sum k (fun j => (jump (c j) s - jump (c (S j)) s) * g (sum (S j) x)) <= g (sum k (fun j => x j * jump (c j) s)).
Proof.
  intros Hc Hg. set (A k := sum k (fun j => (jump (c j) s - jump (c (S j)) s) * g (sum (S j) x))).
  set (B k := sum k (fun j => x j * jump (c j) s)).
  enough ((c k <= s -> A k = 0 /\ B k = sum k x) /\ A k <= g (B k)) by easy.
  induction k; [split; [easy | apply Hg]|]. destruct IHk as [I J]. specialize (Hc k).
  change (A (S k)) with (A k + (jump (c k) s - jump (c (S k)) s) * g (sum k x + x k)).
  change (B (S k)) with (B k + x k * jump (c k) s). cbn [sum]. unfold jump.
  destruct (Rle_dec (c k) s) as [H|], (Rle_dec (c (S k)) s); try lra.
  1, 2: destruct (I H) as [-> ->]; rewrite Rmult_1_r; pose proof (Hg (sum k x + x k)); lra.
  rewrite Rmult_0_r, Rplus_0_r. lra.
Qed.

Section Rows.
  Context {l k : nat} {D : nat -> vec} (HD : orthonormal l k D) (nu : vec).
  Notation rho := (len k nu).
  Definition psi j i := phi (combination (S j) nu D i) - phi (combination k nu D i) / 2.

  (* The change in the slack of row i at the place s, if step j is taken at the place c j. *)
  Definition path (c : nat -> R) i s := combination k (fun j => nu j * jump (c j) s) D i.

  Lemma mean_path L o c i : mean L o (path c i) = combination k (fun j => nu j * mean L o (jump (c j))) D i.
  Proof.
    unfold path, combination. rewrite mean_sum. termwise j.
    rewrite (mean_linear _ _ (jump (c j)) (jump (c j)) (nu j * D j i) 0); intros; ring.
  Qed.

  (* The D j are orthonormal, so over all rows the square of a linear form has no cross terms. *)
  Lemma rows_square f g : (forall i, f i = combination k (fun j => nu j * g j) D i) ->
    sum l (fun i => f i ^ 2) = sum k (fun j => nu j ^ 2 * g j ^ 2).
  Proof.
    intros E. transitivity (squares l (combination k (fun j => nu j * g j) D)).
    { unfold squares. termwise i. now rewrite E. }
    rewrite (pythagoras HD). unfold squares. termwise j. ring.
  Qed.

  Lemma spread_path L c : forall o,
    sum l (fun i => spread L o (path c i)) = sum k (fun j => nu j ^ 2 * spread L o (jump (c j))).
  Proof.
    induction L; intros o; cbn [spread]; [rewrite !sum_zero; intros; ring|].
    rewrite sum_add, !sum_scale, sum_add, !IHL.
    rewrite (rows_square _ (fun j => (mean L o (jump (c j)) - mean L (o + 2 ^ L) (jump (c j))) / 2)).
    { termwise j. ring. }
    intros i. rewrite !mean_path. unfold combination, Rdiv. rewrite Rmult_comm. termwise j. ring.
  Qed.

  Lemma envelope_path L c : sum l (fun i => envelope L (path c i) (combination k nu D i)) <= 5 / 3 * squares k nu.
  Proof.
    unfold envelope. rewrite !sum_add, sum_scale, spread_path.
    rewrite (rows_square _ (fun j => mean L 0 (jump (c j)))) by apply mean_path.
    rewrite (rows_square _ (fun j => 1 - mean L 0 (jump (c j))))
      by (intros; rewrite mean_path; unfold combination; termwise j; ring).
    unfold squares. termwise j. pose proof (spread_jump L (c j) 0) as B. set (x := mean L 0 _) in *.
    pose proof (pow2_ge_0 (nu j * (x - 2 / 3))). apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (nu j))) in B. lra.
  Qed.

  Lemma path_entry c i s : (i < l)%nat -> - rho <= path c i s <= rho.
  Proof.
    intros Hi. pose proof (partial_entry l k D (fun j => nu j * jump (c j) s) k i HD (le_n k) Hi).
    enough (len k (fun j => nu j * jump (c j) s) <= rho) by (unfold path; lra).
    apply sqrt_le_1_alt. unfold squares. termwise j. pose proof (pow2_ge_0 (nu j)). unfold jump. destruct Rle_dec; lra.
  Qed.

  (* Places for the steps such that the state after step j fills a share of nearly w j ^ 2 of the list. *)
  Lemma cuts_exist w : squares k w <= 1 -> exists L (c : nat -> R), (forall j, c j <= c (S j)) /\
    forall j, (j < k)%nat -> 999 / 1000 * w j ^ 2 <= mean L 0 (jump (c j)) - mean L 0 (jump (c (S j))).
  Proof.
    intros Hw. assert (exists L, 1000 * INR k <= 2 ^ L) as [L HL].
    { destruct (Pow_x_infinity 2 ltac:(split_Rabs; lra) (1000 * INR k)) as [L H]. exists L. specialize (H L (le_n L)).
      pose proof (pow_lt 2 L ltac:(lra)). split_Rabs; lra. }
    pose proof (pow_lt 2 L ltac:(lra)) as HN. set (c j := 999 / 1000 * 2 ^ L * squares j w + INR j). exists L, c.
    assert (E : forall j, c (S j) = c j + 999 / 1000 * (2 ^ L * w j ^ 2) + 1).
    { intros. unfold c, squares. rewrite S_INR. cbn [sum]. ring. }
    assert (B : forall j, (j <= k)%nat -> 0 <= c j <= 0 + 2 ^ L).
    { intros j Hj. generalize (squares_mono j k w Hj), (squares_nonneg j w), (le_INR _ _ Hj), (pos_INR j).
      unfold c. nra. }
    clearbody c. split; intros j.
    - rewrite E. pose proof (Rmult_le_pos _ _ (Rlt_le _ _ HN) (pow2_ge_0 (w j))). lra.
    - intros Hj. apply (Rmult_le_reg_l (2 ^ L)); [easy|].
      generalize (mean_jump L _ 0 (B j ltac:(lia))), (mean_jump L _ 0 (B (S j) Hj)), (E j). lra.
  Qed.

  (* Cauchy-Schwarz in each row, against any unit vector w. *)
  Lemma all_rows_dual w : rho <= 1 / 5 -> squares k w <= 1 ->
    (1 - rho) * inner k w (fun j => inner l (D j) (psi j)) <= 167 / 100 * rho ^ 2.
  Proof.
    intros Hr Hw. destruct (cuts_exist w Hw) as (L & c & Hc & Hweight). rewrite len_sq.
    apply Rle_trans with (1002 / 1000 * sum l (fun i => envelope L (path c i) (combination k nu D i))).
    2:{ pose proof (envelope_path L c). lra. }
    replace ((1 - rho) * _) with (sum l (fun i => inner k (fun j => D j i) (fun j => w j * ((1 - rho) * psi j i)))).
    2:{ unfold inner. rewrite sum_swap. termwise j. termwise i. ring. }
    termwise i. set (T := combination k nu D i). set (q := envelope _ _ _).
    assert (0 <= q).
    { unfold q, envelope. set (x := mean L 0 (path c i)).
      generalize (spread_nonneg L (path c i) 0), (pow2_ge_0 x), (pow2_ge_0 (T - x)). lra. }
    apply le_of_squares; [lra|]. eapply Rle_trans; [apply cauchy_squares|].
    eapply Rle_trans; [apply Rmult_le_compat_r; [apply squares_nonneg | now apply (row_at_most_one HD)]|].
    set (g t := ((1 - rho) * (phi t - phi T / 2)) ^ 2).
    assert (R : mean L 0 (fun s => g (path c i s)) <= q ^ 2).
    { apply one_row; [intros; now apply path_entry | now apply (partial_entry l) | easy]. }
    enough (999 / 1000 * squares k (fun j => w j * ((1 - rho) * psi j i)) <= mean L 0 (fun s => g (path c i s)))
      by (pose proof (pow2_ge_0 q); lra).
    apply Rle_trans with
      (mean L 0 (fun s => sum k (fun j => (jump (c j) s - jump (c (S j)) s) * g (combination (S j) nu D i)))).
    - rewrite mean_sum. unfold squares. termwise j. set (z := g _).
      rewrite (mean_linear _ _ (jump (c j)) (jump (c (S j))) z (- z)) by (intros; ring).
      rewrite Rpow_mult_distr. change (((1 - rho) * psi j i) ^ 2) with z.
      pose proof (Rmult_le_compat_l z _ _ (pow2_ge_0 _) (Hweight j ltac:(easy))). lra.
    - eapply Rle_trans; [apply (mean_le _ _ (fun s => g (path c i s)) (fun s => s) 0 0) | lra]. intros s.
      eapply Rle_trans; [apply (staircase c (fun j => nu j * D j i) g s k Hc); intros; apply pow2_ge_0|].
      rewrite Rmult_0_l, !Rplus_0_r. right. f_equal. unfold path, combination. termwise j. ring.
  Qed.

  Lemma all_rows : rho <= 1 / 5 -> (1 - rho) * len k (fun j => inner l (D j) (psi j)) <= 167 / 100 * rho ^ 2.
  Proof.
    intros Hr. set (g j := inner l (D j) (psi j)).
    destruct (Req_dec (len k g) 0) as [->|Z]; [pose proof (pow2_ge_0 rho); lra|].
    replace (len k g) with (inner k (fun j => / len k g * g j) g); [apply all_rows_dual; [easy|]|].
    - apply Req_le. transitivity ((/ len k g) ^ 2 * squares k g); [unfold squares; termwise j; ring|].
      rewrite <- len_sq. now field.
    - transitivity (/ len k g * squares k g); [unfold squares, inner; termwise j; ring|]. rewrite <- len_sq. now field.
  Qed.
End Rows.
