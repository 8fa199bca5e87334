(* Bounds on s - ln (1 + s), which is what one row adds to F beyond the linear term. *)
From Centercheck Require Import Sums.

Definition excess (s : R) : R := s - ln (1 + s).

Lemma excess_rolle s p q : -1 < s -> s <> 0 -> excess s = p * s ^ 2 + q * s ^ 3 ->
  exists t, (0 < t < s \/ s < t < 0) /\ / (1 + t) = 2 * p + 3 * q * t.
Proof.
  intros Hs Hz E.
  set (g t := t - p * t ^ 2 - q * t ^ 3 - ln (1 + t)).
  set (g' t := t * (/ (1 + t) - 2 * p - 3 * q * t)).
  assert (Hg : forall t, -1 < t -> derivable_pt_lim g t (g' t)).
  { intros t Ht.
    replace (g' t) with (1 - p * (INR 2 * t ^ 1) - q * (INR 3 * t ^ 2) - / (1 + t) * (0 + 1))
      by (unfold g'; simpl; field; lra).
    apply (derivable_pt_lim_minus _ (comp ln (fun t => 1 + t))).
    - apply (derivable_pt_lim_minus _ (mult_real_fct q _)); [apply (derivable_pt_lim_minus _ (mult_real_fct p _))|].
      + apply derivable_pt_lim_id.
      + apply derivable_pt_lim_scal, derivable_pt_lim_pow.
      + apply derivable_pt_lim_scal, derivable_pt_lim_pow.
    - apply derivable_pt_lim_comp; [|apply derivable_pt_lim_ln; lra].
      apply (derivable_pt_lim_plus (fct_cte 1) id); [apply derivable_pt_lim_const | apply derivable_pt_lim_id]. }
  assert (g 0 = 0) by (unfold g; rewrite Rplus_0_r, ln_1; ring).
  assert (g s = 0) by (unfold g, excess in *; lra).
  assert (exists t, (0 < t < s \/ s < t < 0) /\ g' t = 0) as (t & Ht & Z).
  { destruct (Rlt_dec 0 s); [destruct (MVT_cor2 g g' 0 s) as (t & ? & ?) | destruct (MVT_cor2 g g' s 0) as (t & ? & ?)];
      try (intros; apply Hg); try lra; exists t; (split; [lra | nra]). }
  exists t. apply Rmult_integral in Z. lra.
Qed.

Lemma excess_0 : excess 0 = 0.
Proof. unfold excess. rewrite Rplus_0_r, ln_1. ring. Qed.

Lemma excess_cubic s : -1 < s ->
  exists t, (0 <= t <= s \/ s <= t <= 0) /\ excess s = s ^ 2 / 2 - s ^ 3 / (3 * (1 + t)).
Proof.
  intros Hs. destruct (Req_dec s 0) as [->|Hz]; [exists 0; rewrite excess_0; split; [lra | field]|].
  destruct (excess_rolle s (1 / 2) ((excess s - s ^ 2 / 2) / s ^ 3)) as (t & Ht & E); try easy; [now field|].
  exists t. split; [lra|]. replace (s ^ 3 / _) with (s ^ 3 / (3 * t) * (1 - / (1 + t))) by (field; lra).
  rewrite E. field. lra.
Qed.

(* Exact up to the third order in s. *)
Lemma excess_lower s : -1 < s -> s ^ 2 / (2 * (1 + 2 * s / 3)) <= excess s.
Proof.
  intros Hs. destruct (Req_dec s 0) as [->|Hz]; [rewrite excess_0; right; field|].
  set (c := 1 + 2 * s / 3). assert (0 < c) by (unfold c; lra).
  destruct (excess_rolle s (excess s / s ^ 2 + s / (3 * c ^ 2)) (- / (3 * c ^ 2))) as (t & Ht & E); try easy.
  { field; lra. }
  replace (excess s) with (s ^ 2 / 2 * (/ (1 + t) + (1 + t - c) / c ^ 2)) by (rewrite E; unfold c; field; lra).
  replace (s ^ 2 / 2 * _) with (s ^ 2 / (2 * c) + (s * (1 + t - c) / c) ^ 2 / (2 * (1 + t))) by (field; lra).
  enough (0 <= (s * (1 + t - c) / c) ^ 2 / (2 * (1 + t))) by lra.
  apply le_div; [lra|]. rewrite Rmult_0_l. apply pow2_ge_0.
Qed.

Lemma excess_up_to s r : -1 < s <= r -> / (2 * (1 + 2 * r / 3)) * s ^ 2 <= excess s.
Proof.
  intros Hs. eapply Rle_trans; [|now apply excess_lower]. rewrite Rmult_comm.
  apply Rmult_le_compat_l; [apply pow2_ge_0 | apply Rinv_le_contravar; lra].
Qed.

Lemma excess_nonneg s : -1 < s -> 0 <= excess s.
Proof.
  intros Hs. eapply Rle_trans; [|now apply excess_lower]. apply le_div; [lra|]. pose proof (pow2_ge_0 s). lra.
Qed.

Lemma excess_near s r : - r <= s <= r -> r < 1 ->
  (1 / 2 - r / (3 * (1 - r))) * s ^ 2 <= excess s <= (1 / 2 + r / (3 * (1 - r))) * s ^ 2.
Proof.
  intros Hs Hr. destruct (excess_cubic s) as (t & Ht & ->); [lra|].
  replace (s ^ 3 / _) with (s / (3 * (1 + t)) * s ^ 2) by (field; lra).
  set (c := r / (3 * (1 - r))).
  assert (c * (3 * (1 - r)) = r) by (unfold c; field; lra).
  assert (0 <= c * (t + r)) by (apply Rmult_le_pos; [apply le_div|]; lra).
  assert (Hc : - c <= s / (3 * (1 + t)) <= c) by (split; [apply le_div | apply div_le]; lra).
  pose proof (pow2_ge_0 s) as Hq. revert Hc Hq. generalize (s / (3 * (1 + t))), (s ^ 2). clear. intros. nra.
Qed.
