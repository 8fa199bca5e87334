(* The drift N (nu) is at most K |nu|^2 for any orthonormal family, if |nu| <= r < 1. Here K = (A + B) (1 + sqrt 3) / 2,
   with A = 1 / (1 - r) and B = (2 - r) / (1 - r)^2.

   Use induction on the number of steps. Pick a step such that those before it, and those after it, each carry at most
   half of |nu|^2. The terms before it have norm at most K |nu|^2 / 2. From there on, the path is u + w, where u is the
   path up to that step and w has length at most c, the length of the steps after it. Entry by entry,
   phi (u + w) = phi u + phi w + u w z with 0 < z <= B. That splits the later terms in three, of norms at most

     A |u|^2   by Bessel's inequality,
     K c^2     by induction,
     B |u| c   by Cauchy-Schwarz, and since each row of the family has length at most 1.

   As |u|^2 + c^2 = |nu|^2, c <= |u| and A <= K, they add up to at most (A + B + K) |nu|^2 / 2 = sqrt 3 K |nu|^2 / 2.
   The squares of the two halves' bounds sum to K^2 |nu|^4. *)
From Coq Require Import Wf_nat.
From Centercheck Require Import Statements Conjugate.

Definition errors (l : nat) (D : nat -> vec) (nu : vec) (k : nat) : R :=
  inner l (D k) (fun i => phi (combination (S k) nu D i)).

Definition cross (s t : R) : R := (1 + / (1 + (s + t))) * / ((1 + s) * (1 + t)).

Lemma median k nu c : 0 <= c < squares k nu -> exists p, (p < k)%nat /\ squares p nu <= c < squares (S p) nu.
Proof.
  induction k; intros H; [unfold squares in H; simpl in H; lra|].
  destruct (Rle_dec (squares k nu) c); [exists k; split; [lia | lra]|].
  destruct IHk as (p & ? & ?); [lra|]. exists p. split; [lia | easy].
Qed.

Section Halving.
  Context (l : nat) (r : R) (Hr : 0 <= r < 1).
  Let A := 1 / (1 - r).
  Let B := (2 - r) / (1 - r) ^ 2.
  Let K := (A + B) * (1 + sqrt 3) / 2.

  Let constants : 0 <= A /\ 0 <= B /\ A <= K /\ (A + B + K) ^ 2 = 3 * K ^ 2.
  Proof.
    assert (0 <= A) by (apply le_div; lra). assert (0 <= B) by (apply le_div; [apply pow_lt|]; lra).
    assert (E : sqrt 3 ^ 2 = 3) by (apply pow2_sqrt; lra).
    assert (1 <= sqrt 3) by (apply le_of_squares; [apply sqrt_pos | lra]).
    assert (0 <= (A + B) * (sqrt 3 - 1)) by (apply Rmult_le_pos; lra).
    apply (f_equal (Rmult ((A + B) ^ 2))) in E. unfold K. lra.
  Qed.

  Lemma cross_bound s t : - r <= s -> - r <= t -> - r <= s + t -> 0 <= cross s t <= B.
  Proof.
    intros Hs Ht Hst. assert (1 - r <= (1 + s) * (1 + t)).
    { clear - Hr Hs Ht Hst. destruct (Rle_dec 0 s), (Rle_dec 0 t); nra. }
    assert (Hinv : forall x, 1 - r <= x -> 0 < / x <= / (1 - r)).
    { split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra. }
    pose proof (Hinv _ H). pose proof (Hinv (1 + (s + t)) ltac:(lra)).
    replace B with ((1 + / (1 - r)) * / (1 - r)) by (unfold B; field; lra).
    split; [apply Rmult_le_pos | apply Rmult_le_compat]; lra.
  Qed.

  (* Cauchy-Schwarz in each term; then each row of D has length at most 1. *)
  Lemma mixed_terms k D u (w : nat -> vec) c :
    orthonormal l k D -> 0 <= c -> (forall j, (j < k)%nat -> len l (w j) <= c) ->
    len k (fun j => inner l (fun i => D j i * u i) (w j)) <= c * len l u.
  Proof.
    intros HD Hc Hw. apply len_le; [apply Rmult_le_pos; auto using len_nonneg|].
    apply Rle_trans with (c ^ 2 * sum k (fun j => squares l (fun i => D j i * u i))).
    - unfold squares at 1. termwise j. eapply Rle_trans; [apply cauchy_squares|]. rewrite Rmult_comm.
      apply Rmult_le_compat_r; [apply squares_nonneg|]. rewrite <- len_sq. apply pow_incr. auto using len_nonneg.
    - rewrite Rpow_mult_distr, len_sq. apply Rmult_le_compat_l; [apply pow2_ge_0|]. unfold squares.
      rewrite sum_swap. termwise i. apply Rle_trans with (u i ^ 2 * squares k (fun j => D j i)).
      + unfold squares. termwise j. lra.
      + rewrite <- Rmult_1_r. apply Rmult_le_compat_l; [apply pow2_ge_0 | now apply (row_at_most_one HD)].
  Qed.

  (* The terms from the split on. The path so far is u, and w j is the rest of it at term j. *)
  Lemma later_terms k D (u : vec) (w : nat -> vec) c : orthonormal l k D -> len l u <= r -> 0 <= c <= r ->
    (forall j, (j < k)%nat -> len l (w j) <= c) -> (forall j i, (j < k)%nat -> (i < l)%nat -> - r <= u i + w j i) ->
    len k (fun j => inner l (D j) (fun i => phi (u i + w j i))) <=
    A * len l u ^ 2 + B * c * len l u + len k (fun j => inner l (D j) (fun i => phi (w j i))).
  Proof.
    intros HD Hu Hc Hw Hsum. destruct constants as (_ & HB & _).
    assert (Hrow : forall j i, (j < k)%nat -> (i < l)%nat -> - r <= u i /\ - r <= w j i /\ - r <= u i + w j i).
    { intros j i Hj Hi. pose proof (len_entry l u i Hi). pose proof (len_entry l (w j) i Hi).
      specialize (Hw j Hj). specialize (Hsum j i Hj Hi). lra. }
    set (first j := inner l (D j) (fun i => phi (u i))).
    set (mixed j := inner l (fun i => D j i * u i) (fun i => cross (u i) (w j i) * w j i)).
    eapply Rle_trans; [apply (triangle _ _ (fun j => first j + mixed j)) | apply Rplus_le_compat_r].
    { intros j Hj. unfold first, mixed, inner. termwise i. specialize (Hrow j i Hj H). unfold phi, cross. field. lra. }
    eapply Rle_trans; [now apply (triangle _ _ first mixed) | apply Rplus_le_compat].
    - eapply Rle_trans; [apply (bessel HD)|]. eapply Rle_trans; [now apply (phi_len _ _ r)|]. unfold A. lra.
    - apply mixed_terms; [easy | now apply Rmult_le_pos |]. intros j Hj.
      apply Rle_trans with (B * len l (w j)); [|apply Rmult_le_compat_l; auto].
      apply len_stretch; [easy|]. intros i Hi. eexists. split; [easy|].
      specialize (Hrow j i Hj Hi). destruct (cross_bound (u i) (w j i)); lra.
  Qed.

  Lemma halving k : forall D nu, orthonormal l k D -> len k nu <= r -> len k (errors l D nu) <= K * squares k nu.
  Proof.
    induction k as [k IH] using lt_wf_ind. intros D nu HD Hnu. destruct constants as (HA & HB & HAK & HK).
    pose proof (squares_nonneg k nu) as Hpos. apply len_le; [apply Rmult_le_pos; lra|].
    destruct (Req_dec (squares k nu) 0) as [Z|NZ].
    { unfold squares at 1. rewrite sum_zero; [apply pow2_ge_0|]. intros j Hj. unfold errors, inner.
      rewrite sum_zero; [ring|]. intros i Hi. pose proof (partial_entry l k D nu (S j) i HD Hj Hi) as E.
      unfold len in E. rewrite Z, sqrt_0 in E. replace (combination _ _ _ _) with 0 by lra. unfold phi. field. }
    destruct (median k nu (squares k nu / 2)) as (p & Hp & Hbefore & Hafter); [lra|].
    assert (exists q, k = (S p + q)%nat) as [q Ek] by (exists (k - S p)%nat; lia).
    set (D' j := D (S p + j)%nat). set (nu' j := nu (S p + j)%nat).
    set (u := combination (S p) nu D). set (w j := combination j nu' D').
    assert (HD' : orthonormal l q D') by (apply (orthonormal_shift _ k); [easy | lia]).
    assert (Hsplit : squares k nu = squares (S p) nu + squares q nu') by (rewrite Ek; apply sum_split).
    assert (Hpath : forall j i, combination (S (p + j)) nu D i = u i + w j i) by (intros; apply (sum_split (S p))).
    assert (Hu : len l u ^ 2 = squares (S p) nu) by (rewrite len_sq; apply pythagoras, (orthonormal_prefix _ k); easy).
    assert (Hshort : len q nu' <= r).
    { eapply Rle_trans; [apply sqrt_le_1_alt | apply Hnu]. lra. }
    assert (Early : len p (errors l D nu) <= K * (squares k nu / 2)).
    { eapply Rle_trans; [apply IH | apply Rmult_le_compat_l; [lra | apply Hbefore]]; [easy | |].
      - apply (orthonormal_prefix _ k); [easy | lia].
      - eapply Rle_trans; [apply sqrt_le_1_alt | apply Hnu]. lra. }
    assert (Rest : len (S q) (fun j => inner l (D (p + j)%nat) (fun i => phi (w j i))) <= K * squares q nu').
    { eapply Rle_trans; [right | apply (IH q ltac:(lia) D' nu' HD' Hshort)]. unfold len, squares. f_equal.
      rewrite (sum_split 1 q). cbn [sum]. unfold inner at 1.
      rewrite (sum_zero l) by (intros; cbv [w combination sum phi]; field).
      replace (0 + 0 ^ 2) with 0 by ring. rewrite Rplus_0_l. termwise j. now rewrite Nat.add_succ_r. }
    assert (Late : len (S q) (fun j => errors l D nu (p + j)) <= (A + B + K) * (squares k nu / 2)).
    { rewrite (len_ext _ _ (fun j => inner l (D (p + j)%nat) (fun i => phi (u i + w j i))))
        by (intros; unfold errors, inner; termwise z; now rewrite Hpath).
      eapply Rle_trans; [apply (later_terms _ (fun j => D (p + j)%nat) u w (len q nu'))|].
      - apply (orthonormal_shift _ k); [easy | lia].
      - eapply Rle_trans; [now apply (partial_len _ k) | easy].
      - auto using len_nonneg.
      - intros. apply partial_len; [easy | lia].
      - intros j i Hj Hi. rewrite <- Hpath. pose proof (partial_entry l k D nu (S (p + j)) i HD ltac:(lia) Hi). lra.
      - assert (Mean : 0 <= B * (len l u - len q nu') ^ 2) by (apply Rmult_le_pos; [easy | apply pow2_ge_0]).
        assert (Gap : 0 <= (K - A) * (squares (S p) nu - squares q nu')) by (apply Rmult_le_pos; lra).
        rewrite Hsplit. rewrite <- Hu, <- (len_sq q) in *. lra. }
    replace (squares k (errors l D nu))
      with (len p (errors l D nu) ^ 2 + len (S q) (fun j => errors l D nu (p + j)) ^ 2)
      by (rewrite !len_sq; replace k with (p + S q)%nat by lia; symmetry; apply sum_split).
    eapply Rle_trans; [apply Rplus_le_compat; apply pow_incr; (split; [apply len_nonneg | eassumption])|].
    rewrite (Rpow_mult_distr (A + B + K)), HK. lra.
  Qed.
End Halving.

Lemma drift_bound {P : Polytope} v e nu r : bounded -> inside v -> basis e -> len n nu <= r < 1 ->
  drift v e nu <= (1 / (1 - r) + (2 - r) / (1 - r) ^ 2) * (1 + sqrt 3) / 2 * len n nu ^ 2.
Proof.
  intros HP Hv He Hr. rewrite len_sq. pose proof (len_nonneg n nu).
  apply (halving m r ltac:(lra) n _ nu (directions_orthonormal HP Hv He)), Hr.
Qed.

Theorem cycle_halving : cycle_halving_statement.
Proof.
  red; intros. assert (E : length nu = len n nu) by apply (f_equal sqrt), inner_self.
  subst K eps. rewrite E in *.
  eapply Rle_trans; [apply (drift_bound _ _ _ (len n nu)); easy || lra | lra].
Qed.
