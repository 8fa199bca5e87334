(* Gram-Schmidt turns a basis into n directions that are orthonormal at v, and that span R^n. *)
From Coq Require Import FunctionalExtensionality.
From Centercheck Require Export Barrier.

Section Conjugate.
  Context {P : Polytope} {v : vec} {e : nat -> vec} (HP : bounded) (Hv : inside v) (He : basis e).
  Notation d := (direction v e).
  Notation D := (fun k => Ut v (d k)).
  Notation "<< u , w >>" := (inner m (Ut v u) (Ut v w)).

  Lemma reduce_step k u w :
    << reduce v e (S k) u, w >> = << reduce v e k u, w >> - << reduce v e k u, d k >> * << d k, w >>.
  Proof.
    cbn [reduce]. fold (d k). rewrite dot_hess. generalize << reduce v e k u, d k >>. intros c.
    unfold inner. termwise i. linear. ring.
  Qed.

  Lemma normalise_inner u w : << normalise v u, w >> = / norm u v * << u, w >>.
  Proof. unfold normalise, inner. termwise i. linear. ring. Qed.

  (* Reducing e l changes only the coefficients before k. *)
  Lemma reduce_coefficients k : forall l, (k <= l < n)%nat ->
    exists c, reduce v e k (e l) = combination n c e /\ forall j, (k <= j)%nat -> c j = if Nat.eq_dec j l then 1 else 0.
  Proof.
    induction k; intros l Hl.
    - exists (fun j => if Nat.eq_dec j l then 1 else 0). split; [|easy]. entrywise. unfold combination.
      rewrite (sum_single _ _ l); intros; try destruct Nat.eq_dec; simpl; easy || ring.
    - destruct (IHk l) as (c & Ec & Hc), (IHk k) as (g & Eg & Hg); try lia.
      cbn [reduce]. set (s := dot _ _). unfold normalise. set (t := / _). clearbody s t. rewrite Ec, Eg.
      exists (fun j => c j - s * t * g j). split.
      + entrywise. unfold combination. termwise j. ring.
      + intros j Hj. rewrite Hc, Hg by lia. destruct (Nat.eq_dec j k); [lia | ring].
  Qed.

  Lemma reduce_nonzero k : (k < n)%nat -> norm (reduce v e k (e k)) v <> 0.
  Proof.
    intros Hk Z. apply norm_definite in Z; try easy.
    destruct (reduce_coefficients k k) as (c & E & Hc); [lia|]. rewrite E in Z.
    apply (proj1 He) in Z. specialize (Z k Hk). rewrite Hc in Z by easy. destruct Nat.eq_dec; [lra | easy].
  Qed.

  Lemma direction_unit k : (k < n)%nat -> << d k, d k >> = 1.
  Proof.
    intros Hk. unfold direction. rewrite normalise_inner, inner_comm, normalise_inner, inner_self, <- norm_sq.
    field. now apply reduce_nonzero.
  Qed.

  Lemma reduce_orthogonal k : forall u j, (j < k <= n)%nat -> << reduce v e k u, d j >> = 0.
  Proof.
    induction k; intros u j Hj; [lia|]. rewrite reduce_step. destruct (Nat.eq_dec j k) as [->|].
    - rewrite direction_unit by lia. ring.
    - unfold direction at 3. rewrite normalise_inner, !(IHk _ j) by lia. ring.
  Qed.

  Lemma directions_orthonormal : orthonormal m n D.
  Proof.
    assert (H : forall i j, (j < i < n)%nat -> << d i, d j >> = 0).
    { intros. unfold direction at 1. rewrite normalise_inner, reduce_orthogonal by lia. ring. }
    intros i j Hi Hj. destruct Nat.eq_dec as [->|]; [now apply direction_unit|].
    destruct (le_lt_dec i j); [rewrite inner_comm|]; apply H; lia.
  Qed.

  Lemma directions_complete w : (forall k, (k < n)%nat -> << d k, w >> = 0) -> squares m (Ut v w) = 0.
  Proof.
    intros Hw. assert (Hr : forall k u, (k <= n)%nat -> << reduce v e k u, w >> = << u, w >>).
    { induction k; intros; [easy|]. rewrite reduce_step, Hw, IHk by lia. ring. }
    destruct (proj2 He w) as [c Hc].
    transitivity (inner m (combination n c (fun l => Ut v (e l))) (Ut v w)).
    { unfold squares, inner. termwise i. rewrite <- Ut_combination, <- (Ut_same _ _ _ _ Hc). ring. }
    rewrite inner_combination. apply sum_zero. intros k Hk. specialize (Hw k Hk).
    unfold direction in Hw. rewrite normalise_inner, Hr in Hw by lia.
    apply Rmult_integral in Hw as [Z | ->]; [|ring]. now apply Rinv_neq_0_compat in Z; [|apply reduce_nonzero].
  Qed.

  Lemma combination_coordinate c k : (k < n)%nat -> << d k, combination n c d >> = c k.
  Proof.
    intros Hk. rewrite <- (coordinate directions_orthonormal c k Hk). unfold inner. termwise i.
    rewrite Ut_combination. ring.
  Qed.

  Lemma expansion u i : (i < m)%nat -> Ut v u i = combination n (fun k => << d k, u >>) D i.
  Proof.
    intros Hi. set (c := fun k => << d k, u >>). apply (squares_entry _ (Ut v (u - combination n c d))) in Hi.
    rewrite directions_complete, Ut_sub, Ut_combination in Hi.
    - apply Rminus_diag_uniq. revert Hi. generalize (Ut v u i - combination n c D i). intros; nra.
    - intros k Hk. transitivity (<< d k, u >> - << d k, combination n c d >>).
      + unfold inner. termwise j. linear. ring.
      + rewrite combination_coordinate by easy. unfold c. ring.
  Qed.

  Lemma parseval u : norm u v = len n (fun k => << d k, u >>).
  Proof.
    rewrite norm_len, (len_ext _ _ _ (expansion u)). unfold len. now rewrite (pythagoras directions_orthonormal).
  Qed.
End Conjugate.
