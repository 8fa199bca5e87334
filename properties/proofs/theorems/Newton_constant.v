(* No constant below 1 will do in conjecture-newton.
   Take x >= -1 and k copies of x <= k, start at 1/2, and let k grow. *)
From Centercheck Require Import Barrier.

Definition newton_constant_statement : Prop :=
  forall c, c < 1 -> exists (P : Polytope) omega v x_star,
    bounded /\ is_center omega /\ inside v /\ is_newton v x_star /\
    let eps := norm (v - omega) omega in eps < 1 /\ c * eps ^ 2 < norm (x_star - omega) omega.

Section Lopsided.
  Context (k : nat) (h : R) (Hh : 0 < h <= 1 / 4) (Hk : INR k = / h).
  #[local] Instance lopsided : Polytope :=
    {| n := 1; m := S k; a i _ := match i with O => 1 | _ => - h end; b _ := -1 |}.

  Lemma rows g : (forall i, g (S i) = g 1%nat) -> sum m g = g O + g 1%nat / h.
  Proof.
    intros E. unfold Rdiv. rewrite <- Hk. change m with (S k). generalize k. intros l.
    induction l; [simpl; ring|]. rewrite S_INR. cbn [sum] in *. rewrite IHl, (E l). ring.
  Qed.

  Lemma lopsided_inside x : -1 < x O < 1 -> inside x.
  Proof. intros ? [|] _; unfold slack, dot; simpl; nra. Qed.

  Lemma lopsided_bounded : bounded.
  Proof.
    exists (1 + (/ h) ^ 2). intros x Hx. assert (0 < / h) by now apply Rinv_0_lt_compat.
    assert (0 < k)%nat by (apply INR_lt; simpl; lra).
    generalize (Hx 0%nat ltac:(simpl; lia)), (Hx 1%nat ltac:(simpl; lia)). unfold slack, dot. simpl. intros.
    assert (Hr : -1 <= x O <= 1 / h) by (split; [|apply le_div]; lra).
    revert Hr. unfold Rdiv. generalize (/ h). clear. intros. destruct (Rle_dec 0 (x O)); nra.
  Qed.

  Ltac calculate := unfold inner, squares; rewrite !rows by easy; cbv -[Rplus Rmult Ropp Rinv IZR]; field; lra.

  Lemma lopsided_step : exists omega v x_star,
    is_center omega /\ inside v /\ is_newton v x_star /\
    norm (v - omega) omega ^ 2 = (1 + h) / 4 /\ (1 - 2 * h) / (4 + h) <= norm (x_star - omega) omega.
  Proof.
    set (s := (1 - 2 * h) / (4 + h)). exists (fun _ => 0), (fun _ => 1 / 2), (fun _ => - s).
    assert (inside (fun _ => 0)) by (apply lopsided_inside; lra). repeat apply conj; try easy.
    - intros. apply F_least; try easy. rewrite dot_grad. calculate.
    - apply lopsided_inside. lra.
    - intros. apply model_least. rewrite dot_modelgrad. calculate.
    - rewrite norm_sq. calculate.
    - apply le_of_squares; [apply norm_nonneg|]. rewrite norm_sq.
      replace (squares _ _) with (s ^ 2 * (1 + h)) by (symmetry; calculate).
      rewrite <- (Rmult_1_r (s ^ 2)) at 1. apply Rmult_le_compat_l; [apply pow2_ge_0 | lra].
  Qed.
End Lopsided.

Theorem newton_constant_is_best : newton_constant_statement.
Proof.
  intros c Hc. destruct (archimed_cor1 (Rmin (1 / 4) ((1 - c) / 4))) as (k & Hsmall & Hk); [apply Rmin_pos; lra|].
  apply Rmin_Rgt in Hsmall. set (h := / INR k) in *. assert (0 < h) by now apply Rinv_0_lt_compat, lt_0_INR.
  assert (Hh : 0 < h <= 1 / 4) by lra. assert (Ek : INR k = / h) by (symmetry; apply Rinv_inv).
  destruct (lopsided_step k h Hh Ek) as (omega & v & x & ? & ? & ? & E & Far).
  exists (lopsided k h), omega, v, x. split; [now apply lopsided_bounded|]. repeat (split; [assumption|]).
  cbv zeta. split; [revert E Hh; generalize (@norm (lopsided k h) (v - omega) omega); clear; intros; nra|].
  rewrite E. eapply Rlt_le_trans; [|exact Far]. apply Rlt_le_trans with ((1 - 4 * h) * ((1 + h) / 4)).
  - apply Rmult_lt_compat_r; lra.
  - apply le_div; [lra|]. pose proof (pow_lt h 2). pose proof (pow_lt h 3). lra.
Qed.
