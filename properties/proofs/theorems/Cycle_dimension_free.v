(* One cycle ends within 3 eps^2 of the centre, in every dimension: steps 2 and 5 of docs/proofs.md. *)
From Centercheck Require Import Statements Descent All_rows Eq_14.

(* If the cycle ends at a distance r > 3 eps^2, then r^2 / (1 + c r) is large too, since it rises with r. *)
Lemma far_end c K eps r : 0 <= c -> 0 <= K -> K * (1 + c / 12) <= 9 -> 0 <= eps <= 1 / 6 -> 3 * eps ^ 2 < r ->
  K * (eps ^ 2) ^ 2 < r ^ 2 / (1 + c * r).
Proof.
  intros Hc HK Hsmall Heps. assert (Hw : 0 <= eps ^ 2 <= 1 / 36) by (clear - Heps; nra).
  revert Hw. generalize (eps ^ 2). intros w Hw Far.
  assert (0 <= c * r) by (apply Rmult_le_pos; lra). assert (0 <= c * w) by now apply Rmult_le_pos.
  apply Rle_lt_trans with ((3 * w) ^ 2 / (1 + c * (3 * w))).
  - apply le_div; [lra|]. assert (0 <= K * c * (1 / 36 - w)) by (repeat apply Rmult_le_pos; lra).
    assert (0 <= w * w * (9 - K * (1 + 3 * c * w))) by (repeat apply Rmult_le_pos; lra). lra.
  - apply Rminus_gt_0_lt.
    replace (_ - _) with ((r - 3 * w) * (r + 3 * w + 3 * (c * r * w)) / ((1 + c * r) * (1 + c * (3 * w))))
      by (field; lra).
    assert (0 <= c * r * w) by now apply Rmult_le_pos. apply Rdiv_lt_0_compat; apply Rmult_lt_0_compat; lra.
Qed.

(* A cycle that lowers F by so little is short. *)
Lemma short_cycle eps rho : 0 <= eps <= 1 / 6 -> 0 <= rho ->
  (rho / (1 + 2 * rho / 3)) ^ 2 < eps ^ 2 * (1 + 4 / 5 * eps - 852 / 100 * eps ^ 2) ->
  rho <= 1 / 5 /\ rho ^ 2 <= 1365 / 1000 * eps ^ 2 * (1 - rho).
Proof.
  intros Heps Hrho Gain. set (q := 1 + 2 * rho / 3) in *. assert (0 < q) by (unfold q; lra).
  assert (0 < eps) by (destruct (proj1 Heps) as [| <-]; [easy|]; pose proof (pow2_ge_0 (rho / q)); lra).
  set (z := rho / q / eps). assert (E : rho = z * eps * q) by (unfold z; field; lra).
  replace (rho / q) with (z * eps) in Gain by (unfold z; field; lra). clearbody z.
  assert (Hz : z ^ 2 <= 1 + 4 / 5 * eps - 852 / 100 * eps ^ 2).
  { apply (Rmult_le_reg_l (eps ^ 2)); [apply pow_lt|]; lra. }
  assert (Hz1 : z <= 102 / 100) by (apply le_of_squares; [lra|]; pose proof (pow2_ge_0 (eps - 1 / 21)); lra).
  assert (Hs : z * eps <= 17 / 100) by (clear - Hz1 Heps; nra). split; [unfold q in E; clear - E Hs Hrho; nra|].
  assert (K : z ^ 2 <= 1365 / 1000 * (1 - 2 / 3 * (z * eps)) * (1 - 5 / 3 * (z * eps))).
  { generalize (pow2_ge_0 (z * eps - 158 / 1000)), (pow2_ge_0 (z - 568 / 100 * eps)), (pow2_ge_0 (eps - 1 / 6)).
    clear - Hz Heps. lra. }
  apply (Rmult_le_compat_l ((eps * q) ^ 2)) in K; [|apply pow2_ge_0].
  replace (_ * z ^ 2) with ((z * eps * q) ^ 2) in K by ring.
  replace (_ * (1365 / 1000 * _ * _))
    with (1365 / 1000 * eps ^ 2 * (q - 2 / 3 * (z * eps * q)) * (q - 5 / 3 * (z * eps * q))) in K by ring.
  rewrite <- E in K. unfold q in K. lra.
Qed.

Section Cycle.
  Context {P : Polytope} (omega v : vec) (e y : nat -> vec).
  Context (HP : bounded) (Hc : is_center omega) (Hv : inside v) (He : basis e) (Hy : is_cycle v e y).
  Notation D := (fun k => Ut v (direction v e k)).
  Notation nu := (@steps P v e y).
  Notation eps := (norm (v - omega) omega).
  Notation r := (norm (y n - omega) omega).
  Notation G := (fun k => inner m (D k) (@psi n D nu k)).
  Notation phi_center := (fun i => phi (Ut v (omega - v) i)).
  Notation delta := (Ut v (y n - omega)).
  Let Hend := cycle_inside Hv Hy n (le_n n).
  Let Homega : inside omega := proj1 Hc.

  (* What G holds the coordinates of. *)
  Let g i := delta i + phi_center i - phi (Ut v (y n - v) i) / 2.

  Lemma error_coordinate k : (k < n)%nat -> G k = inner m (D k) g.
  Proof.
    intros Hk. pose proof (cycle_coordinate HP Hv He Hy omega k Hk) as E.
    pose proof (slope_error v omega (direction v e k) Hv Homega) as Slope. rewrite center_stationary in Slope by easy.
    enough (inner m (D k) g - G k = inner m (D k) delta + inner m (D k) phi_center -
      inner m (D k) (fun i => phi (combination (S k) nu D i))) by (cbv beta in *; lra).
    unfold inner, g, psi. termwise i. rewrite (cycle_path HP Hv He Hy) by easy. ring.
  Qed.

  Lemma error_rows : squares m delta + / (1 + r) * r ^ 2 <= 2 * inner m delta g - inner m delta phi_center.
  Proof.
    rewrite norm_sq. unfold squares, inner. termwise i. pose proof (norm_entry (y n - omega) omega i H).
    pose proof (ratio_pos omega (y n) i Homega Hend H). set (x := Ut omega (y n - omega) i) in *.
    apply Rle_trans with (delta i ^ 2 + / (1 + x) * x ^ 2).
    { apply Rplus_le_compat_l, Rmult_le_compat_r; [apply pow2_ge_0 | apply Rinv_le_contravar; lra]. }
    right. unfold x, g. rewrite (Ut_move v omega) by easy.
    pose proof (ratio_pos v omega i Hv Homega H). pose proof (ratio_pos v (y n) i Hv Hend H).
    replace (delta i) with (Ut v (y n - v) i - Ut v (omega - v) i) by (linear; ring). unfold phi. field. lra.
  Qed.

  Lemma error_bound : r ^ 2 / (1 + r) <= (len n G + len m phi_center / 2) ^ 2.
  Proof.
    set (c k := inner m (D k) delta). assert (E : inner n c G = inner m delta g).
    { transitivity (inner m (combination n c D) g).
      - rewrite inner_combination. unfold inner at 1. termwise k. now rewrite error_coordinate.
      - unfold inner at 1 2. termwise i. now rewrite (expansion HP Hv He (y n - omega)). }
    pose proof error_rows as Rows. rewrite <- E, <- len_sq in Rows.
    pose proof (Rabs_between _ _ (cauchy n c G)) as Cauchy. pose proof (Rabs_between _ _ (cauchy m delta phi_center)).
    replace (len n c) with (len m delta) in Cauchy by (rewrite <- norm_len; apply (parseval HP Hv He)).
    pose proof (pow2_ge_0 (len m delta - len n G - len m phi_center / 2)). lra.
  Qed.

  Lemma phi_center_bound : eps <= 1 / 6 -> len m phi_center <= 6 / 5 * eps ^ 2.
  Proof.
    intros H. rewrite (len_ext _ _ (fun i => phi (Ut omega (v - omega) i))).
    - rewrite norm_len in *. eapply Rle_trans; [apply (phi_len _ _ (1 / 6))|]; lra.
    - intros i Hi. rewrite (Ut_move omega v) by easy. pose proof (ratio_pos omega v i Homega Hv Hi).
      replace (Ut omega (omega - v) i) with (- Ut omega (v - omega) i) by (linear; ring). unfold phi. field. lra.
  Qed.

  (* A cycle that ends far from the centre has lowered F by little. *)
  Lemma small_gain : 0 <= eps <= 1 / 6 -> 3 * eps ^ 2 < r ->
    2 * (F v - F (y n)) < eps ^ 2 * (1 + 4 / 5 * eps - 852 / 100 * eps ^ 2).
  Proof.
    intros Heps Far. destruct (f_near omega v Hc Hv eps) as [_ Start]; [lra|]. pose proof (pow2_ge_0 eps) as Hsq.
    pose proof (f_lower omega (y n) Hc Hend) as Stop. cbv zeta in Stop.
    replace (/ _ * r ^ 2) with (r ^ 2 / (1 + 2 / 3 * r) / 2) in Stop by (field; lra).
    pose proof (far_end (2 / 3) (852 / 100) eps r ltac:(lra) ltac:(lra) ltac:(lra) Heps Far).
    assert (Cubic : eps / (3 * (1 - eps)) <= 2 / 5 * eps).
    { revert Heps. generalize eps. clear. intros. apply div_le; nra. }
    apply (Rmult_le_compat_r _ _ _ Hsq) in Cubic. lra.
  Qed.

  Lemma cycle_sharp : eps <= 1 / 6 -> r <= 3 * eps ^ 2.
  Proof.
    intros Hsmall. apply Rnot_lt_le. intros Far. pose proof (conj (norm_nonneg (v - omega) omega) Hsmall) as Heps.
    destruct (short_cycle eps (len n nu) Heps (len_nonneg n nu)) as [Short Shorter].
    { eapply Rle_lt_trans; [apply (cycle_descent HP Hv He Hy) | now apply small_gain]. }
    assert (Rows : len n G <= 228 / 100 * eps ^ 2).
    { pose proof (all_rows (directions_orthonormal HP Hv He) nu Short). pose proof (pow2_ge_0 (len n nu)).
      apply (Rmult_le_reg_l (1 - len n nu)); cbv beta in *; lra. }
    assert (Near : (len n G + len m phi_center / 2) ^ 2 <= (288 / 100 * eps ^ 2) ^ 2).
    { apply pow_incr. generalize (phi_center_bound Hsmall), (len_nonneg n G), (len_nonneg m phi_center). lra. }
    pose proof (far_end 1 (83 / 10) eps r ltac:(lra) ltac:(lra) ltac:(lra) Heps Far) as Beyond.
    rewrite Rmult_1_l in Beyond. pose proof error_bound. pose proof (pow2_ge_0 (eps ^ 2)). lra.
  Qed.
End Cycle.

Theorem cycle_dimension_free : cycle_dimension_free_statement.
Proof. red; intros. now apply (cycle_sharp omega v directions). Qed.
