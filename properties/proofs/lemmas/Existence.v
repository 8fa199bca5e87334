(* The minimisers that the statements speak of exist. *)
From Coq Require Import FunctionalExtensionality.
From Centercheck Require Export Barrier.
From Centercheck Require Import Limits.

(* Any z has an orthogonal projection on the span of any k vectors, independent or not. *)
Lemma projection l k D : forall z,
  exists c, forall j, (j < k)%nat -> inner l (D j) z = inner l (D j) (combination k c D).
Proof.
  induction k; intros z; [exists z; lia|]. destruct (IHk z) as [c Hc], (IHk (D k)) as [d Hd].
  set (w i := D k i - combination k d D i). set (t := inner l w z / squares l w).
  assert (Split : forall u, inner l (D k) u = inner l w u + inner l (combination k d D) u).
  { intros. unfold inner, w. termwise i. ring. }
  assert (Earlier : forall j, (j < k)%nat -> inner l (D j) w = 0).
  { intros j Hj. rewrite <- (Rminus_diag_eq _ _ (Hd j Hj)). unfold inner, w. termwise i. ring. }
  assert (Spanned : forall g, inner l (combination k g D) w = 0).
  { intros. rewrite inner_combination. apply sum_zero. intros j Hj. rewrite Earlier by easy. ring. }
  assert (Ht : t * squares l w = inner l w z).
  { destruct (Req_dec (squares l w) 0) as [Z|]; [|unfold t; now field].
    pose proof (cauchy_squares l w z) as C. rewrite Z in *. clear - C. nra. }
  set (c' j := if Nat.eq_dec j k then t else c j - t * d j). exists c'.
  assert (New : forall u, inner l u (combination (S k) c' D) = inner l u (combination k c D) + t * inner l u w).
  { intros. unfold inner. termwise i. unfold w, combination. cbn [sum].
    replace (sum k (fun j => c' j * D j i)) with (sum k (fun j => c j * D j i) - t * sum k (fun j => d j * D j i)).
    - unfold c'. destruct Nat.eq_dec; [ring | easy].
    - termwise j. unfold c'. destruct Nat.eq_dec; [lia | ring]. }
  intros j Hj. rewrite New. destruct (Nat.eq_dec j k) as [->|]; [|rewrite Earlier, Hc by lia; ring].
  rewrite !Split, (inner_comm l w (combination _ _ _)), !Spanned, inner_self, !inner_combination.
  rewrite (sum_ext k _ (fun j => d j * inner l (D j) (combination k c D))) by (intros; now rewrite Hc). lra.
Qed.

Lemma residual_orthogonal l k D z :
  exists c, forall g, inner l (combination k g D) (fun i => z i - combination k c D i) = 0.
Proof.
  destruct (projection l k D z) as [c Hc]. exists c. intros g. rewrite inner_combination. apply sum_zero. intros j Hj.
  apply Rmult_eq_0_compat_l. rewrite <- (Rminus_diag_eq _ _ (Hc j Hj)). unfold inner. termwise i. ring.
Qed.

Definition midpoint (x z : vec) : vec := vadd x (/ 2 * (z - x)).

Section Convexity.
  Context {P : Polytope} (x z : vec) (Hx : inside x) (Hz : inside z).
  Notation mid := (midpoint x z).
  Notation t := (Ut mid (x - mid)).

  Lemma midpoint_inside : inside mid.
  Proof.
    intros i Hi. generalize (Hx i Hi), (Hz i Hi). unfold slack, midpoint. rewrite dot_add, dot_scale, dot_sub. lra.
  Qed.

  Lemma midpoint_opposite i : Ut mid (z - mid) i = - t i.
  Proof.
    replace (vsub z mid) with (scale (-1) (x - mid)); [rewrite Ut_scale; ring|]. unfold midpoint. entrywise. lra.
  Qed.

  (* F is strictly convex: if it is nearly as large at the midpoint, then x and z have nearly the same slacks. *)
  Lemma midpoint_row i : (i < m)%nat ->
    t i ^ 2 <= 2 * (F x + F z - 2 * F mid) /\ ln (slack x i) - ln (slack z i) <= 2 * t i + (F x + F z - 2 * F mid).
  Proof.
    intros Hi. pose proof midpoint_inside as Hmid.
    assert (Range : forall j, (j < m)%nat -> -1 < t j < 1).
    { intros j Hj. generalize (ratio_pos mid x j Hmid Hx Hj), (ratio_pos mid z j Hmid Hz Hj).
      rewrite midpoint_opposite. lra. }
    assert (Row : excess (t i) + excess (- t i) <= F x + F z - 2 * F mid).
    { eapply Rle_trans; [apply (sum_entry m (fun j => excess (t j) + excess (- t j))); [|easy]|].
      - intros j Hj%Range. apply Rplus_le_le_0_compat; apply excess_nonneg; lra.
      - replace (_ - _) with ((F x - F mid) + (F z - F mid)) by ring.
        rewrite (F_change mid x), (F_change mid z), !dot_grad by easy. termwise j. rewrite midpoint_opposite. lra. }
    specialize (Range i Hi). specialize (Hmid i Hi).
    assert (/ (2 * (1 + 2 * 1 / 3)) * t i ^ 2 <= excess (t i)) by (apply excess_up_to; lra).
    assert (/ (2 * (1 + 2 * 1 / 3)) * (- t i) ^ 2 <= excess (- t i)) by (apply excess_up_to; lra).
    pose proof (pow2_ge_0 (t i)). split; [lra|].
    rewrite (slack_ratio mid x), (slack_ratio mid z), midpoint_opposite, !ln_mult by (auto using midpoint_inside; lra).
    unfold excess in *. lra.
  Qed.
End Convexity.

Section Existence.
  Context {P : Polytope}.

  Lemma F_bounded_below : bounded -> exists c, forall x, inside x -> c <= F x.
  Proof.
    intros [r Hr]. exists (- sum m (fun i => (dot (a i) (a i) + r) / 2 - b i)). intros x Hx.
    apply Ropp_le_contravar, sum_le. intros i Hi.
    assert (2 * dot (a i) x <= dot (a i) (a i) + dot x x).
    { unfold dot. termwise j. pose proof (pow2_ge_0 (a i j - x j)). lra. }
    specialize (Hr x Hx). specialize (Hx i Hi). assert (L : 0 <= excess (slack x i - 1)) by (apply excess_nonneg; lra).
    unfold excess in L. rewrite Rplus_minus in L. unfold slack in *. lra.
  Qed.

  Lemma minimizer_unique A x z : bounded -> is_minimizer A x -> is_minimizer A z -> A (midpoint x z) -> same x z.
  Proof.
    intros HP [[Ax Hx] Lx] [[Az Hz] Lz] Amid. pose proof (midpoint_inside x z Hx Hz) as Hmid.
    assert (Z : same (x - midpoint x z) (fun _ => 0)).
    { apply (norm_definite _ _ HP Hmid). rewrite norm_len. apply Rle_antisym; [|apply len_nonneg].
      apply len_le; [lra|]. rewrite pow_i, <- (sum_zero m (fun _ => 0)) by auto. apply sum_le. intros i Hi.
      generalize (midpoint_row x z Hx Hz i Hi), (Lx _ (conj Amid Hmid)), (Lz _ (conj Amid Hmid)). lra. }
    intros j Hj%Z. unfold midpoint, vadd, vsub, scale in Hj. lra.
  Qed.

  Section Subspace.
    Context (A : Subspace) (low : R).
    Notation S := (fun x => member A x /\ inside x).
    Notation tends := (@tends S F low).
    Context (Hlow : is_infimum S F low).

    (* As F nears its infimum the logarithm of each slack settles, so no slack goes to 0. *)
    Lemma log_slack_settles i : (i < m)%nat -> exists l, tends (fun x => ln (slack x i)) l.
    Proof.
      intros Hi. apply (limit_exists Hlow). intros e He. set (h := Rmin (e / 6) 1).
      assert (Hh : 0 < h <= 1) by (split; [apply Rmin_pos; lra | apply Rmin_r]).
      assert (h <= e / 6) by apply Rmin_l. assert (0 < h ^ 2 <= h) by (clear - Hh; nra).
      exists (h ^ 2). split; [easy|]. intros x z [Ax Hx] [Az Hz] Fx Fz.
      assert (low <= F (midpoint x z)).
      { apply Hlow. split; [now apply member_closed | now apply midpoint_inside]. }
      destruct (midpoint_row x z Hx Hz i Hi) as [Small Close]. set (t := Ut _ _ i) in *.
      assert (t <= 2 * h) by (apply le_of_squares; lra). lra.
    Qed.

    (* A subspace is closed: the limits of the slacks are the slacks of one of its points. *)
    Lemma limit_point l : (forall i, (i < m)%nat -> tends (fun x => ln (slack x i)) (l i)) ->
      exists x, member A x /\ forall i, (i < m)%nat -> slack x i = exp (l i).
    Proof.
      intros Hl. set (D j i := dot (a i) (spanning A j)). set (z i := exp (l i) - slack (point A) i).
      assert (Slack : forall c i, slack (point A + combination (dimension A) c (spanning A)) i =
        slack (point A) i + combination (dimension A) c D i).
      { intros. unfold slack. rewrite dot_add, dot_combination. unfold combination, D. ring. }
      destruct (residual_orthogonal m (dimension A) D z) as [c Hc].
      set (residual := fun i => z i - combination (dimension A) c D i) in *.
      assert (Z : inner m z residual = 0).
      { apply (tends_unique Hlow (fun x => sum m (fun i => (exp (ln (slack x i)) - slack (point A) i) * residual i))).
        - apply tends_sum. intros i Hi.
          apply (tends_continuous (fun s => (exp s - slack (point A) i) * residual i)); [reg | auto].
        - apply (tends_ext _ _ _ (tends_constant 0)). intros x [[g ->] Hx]. rewrite <- (Hc g). unfold inner.
          termwise i. rewrite exp_ln, Slack by auto. ring. }
      assert (squares m residual = 0).
      { rewrite <- (Rminus_diag_eq _ _ (eq_trans Z (eq_sym (Hc c)))).
        unfold squares, inner, residual. termwise i. ring. }
      eexists. split; [now exists c|]. intros i Hi%(squares_entry m residual). rewrite Slack.
      assert (E : residual i = 0) by (clear - H Hi; nra). unfold residual, z in E. lra.
    Qed.

    Lemma infimum_attained : exists x, is_minimizer (member A) x.
    Proof.
      destruct (finite_choice m _ log_slack_settles) as [l Hl], (limit_point l Hl) as (x & Ax & Slack).
      exists x. split; [split; [easy|]; intros i Hi; rewrite Slack by easy; apply exp_pos|].
      replace (F x) with low; [apply Hlow|]. apply (tends_unique Hlow F); [now apply tends_infimum|].
      replace (F x) with (- sum m l) by (unfold F; termwise i; now rewrite Slack, ln_exp).
      apply (tends_continuous (fun s => - s)); [reg | now apply tends_sum].
    Qed.
  End Subspace.

  Lemma minimizer_exists A : bounded -> (exists x, member A x /\ inside x) -> exists x, is_minimizer (member A) x.
  Proof.
    intros [c Hc]%F_bounded_below Meets. destruct (infimum_exists _ F c Meets) as [low Hlow]; [now intros; apply Hc|].
    now apply (infimum_attained A low).
  Qed.

  Lemma modelminimizer_exists y A : exists x, is_modelminimizer y (member A) x.
  Proof.
    set (D j := Ut y (spanning A j)).
    destruct (residual_orthogonal m (dimension A) D (fun i => 1 - Ut y (point A - y) i)) as [c Hc].
    eexists. split; [now exists c|]. intros z [g ->]. apply model_least.
    rewrite dot_modelgrad, <- (Rminus_diag_eq _ _ (eq_trans (Hc c) (eq_sym (Hc g)))). unfold inner. termwise i.
    linear. rewrite !Ut_combination. fold D. ring.
  Qed.

  (* R^n as a subspace through v. It has every point, up to the entries from n on, which play no part. *)
  Definition whole (v : vec) : Subspace :=
    {| point := v; dimension := n; spanning l j := if Nat.eq_dec l j then 1 else 0 |}.

  Lemma whole_has v z : exists w, member (whole v) w /\ same w z.
  Proof.
    eexists. split; [now exists (vsub z v)|]. intros j Hj. unfold vadd, vsub, combination. simpl.
    rewrite (sum_single _ _ j); intros; try destruct Nat.eq_dec; easy || ring.
  Qed.

  Lemma slack_same w z : same w z -> slack w = slack z.
  Proof. intros E. entrywise. unfold slack, dot. f_equal. termwise j. now rewrite E. Qed.

  Lemma center_exists v : bounded -> inside v -> exists omega, is_center omega.
  Proof.
    intros HP Hv. assert (Inner : forall z, inside z -> exists w, (member (whole v) w /\ inside w) /\ F w = F z).
    { intros z Hz. destruct (whole_has v z) as (w & Hw & E%slack_same). exists w. unfold inside, F. now rewrite E. }
    destruct (minimizer_exists (whole v) HP) as (x & [_ Hx] & Least); [destruct (Inner v Hv) as (w & ? & _); eauto|].
    exists x. split; [easy|]. intros z (w & Hw & <-)%Inner. auto.
  Qed.

  Lemma newton_exists v : exists x, is_newton v x.
  Proof.
    destruct (modelminimizer_exists v (whole v)) as (x & _ & Least). exists x. split; [easy|]. intros z _.
    destruct (whole_has v z) as (w & Hw & E). eapply Rle_trans; [now apply (Least w)|]. apply model_least.
    unfold dot. apply sum_zero. intros j Hj. unfold vsub. rewrite E by easy. ring.
  Qed.

  Lemma line_search_exists y d : bounded -> inside y -> exists x, is_minimizer (line y d) x.
  Proof.
    intros HP Hy. set (A := {| point := y; dimension := 1; spanning _ := d |}).
    assert (Line : forall x, member A x <-> line y d x).
    { split; intros [t ->]; [exists (t O) | exists (fun _ => t)]; entrywise; unfold combination; simpl; ring. }
    destruct (minimizer_exists A HP) as (x & [Ax%Line Hx] & Least).
    { exists y. split; [|easy]. apply Line. exists 0. entrywise. ring. }
    exists x. split; [easy|]. intros z [Az%Line Hz]. auto.
  Qed.

  Lemma cycle_exists v e : bounded -> inside v -> exists y, is_cycle v e y.
  Proof.
    intros HP Hv. unfold is_cycle. generalize n at 1. intros count.
    enough (exists y, inside (y count) /\ y O = v /\
      forall k, (k < count)%nat -> is_minimizer (line (y k) (direction v e k)) (y (S k))) as (y & _ & ?) by eauto.
    induction count as [|j (y & Hy & Start & Steps)]; [now exists (fun _ => v)|].
    destruct (line_search_exists (y j) (direction v e j) HP Hy) as [x Hx].
    exists (fun k => if Nat.eq_dec k (S j) then x else y k).
    split; [destruct Nat.eq_dec; [apply Hx | easy]|]. split; [easy|]. intros k Hk.
    destruct (Nat.eq_dec k (S j)), (Nat.eq_dec (S k) (S j)) as [[= ->]|]; try apply Steps; easy || lia.
  Qed.
End Existence.
