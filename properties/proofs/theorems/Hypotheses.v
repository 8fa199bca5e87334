(* A theorem whose hypotheses contradict each other says nothing. The square [-1, 1]^2 meets them all at once. *)
From Coq Require Import FunctionalExtensionality.
From Centercheck Require Import Conjugate Existence Eq_14.

Definition hypotheses_statement : Prop :=
  exists (P : Polytope) omega v directions ys x_star A xf xq nu,
    n = 2%nat /\ bounded /\ is_center omega /\ inside v /\ basis directions /\
    is_cycle v directions ys /\ is_newton v x_star /\
    inside (point A) /\ is_minimizer (member A) xf /\ is_modelminimizer v (member A) xq /\
    0 < norm (v - omega) omega <= 1 / 6 /\
    0 < sqrt (3 * (F v - F omega) / 2) <= 1 / 6 /\
    0 < Rmin (norm (xf - v) v) (norm (xf - v) xf) /\ norm (xf - v) v < 1 /\
    0 < length nu < 1.

Definition pair (x y : R) : vec := fun j => match j with 0%nat => x | 1%nat => y | _ => 0 end.
Definition axes (k : nat) : vec := match k with O => pair 1 0 | _ => pair 0 1 end.
Definition square : Polytope := {| n := 2; m := 4; b _ := -1;
  a i := match i with 0%nat => pair 1 0 | 1%nat => pair (-1) 0 | 2%nat => pair 0 1 | _ => pair 0 (-1) end |}.
#[local] Existing Instance square.

Ltac calculate := cbv -[Rplus Rmult Ropp Rinv IZR Rle Rlt].

Definition omega := pair 0 0.
Definition v := pair (1 / 10) (1 / 20).
Definition halfway := pair 0 (1 / 20).
Definition horizontal := {| point := v; dimension := 1; spanning := axes |}.

Lemma square_inside x : inside x <-> -1 < x 0%nat < 1 /\ -1 < x 1%nat < 1.
Proof.
  unfold inside, slack, dot. simpl. split.
  - intros H. generalize (H 0%nat ltac:(lia)), (H 1%nat ltac:(lia)), (H 2%nat ltac:(lia)), (H 3%nat ltac:(lia)).
    simpl. lra.
  - intros ? [|[|[|]]] _; simpl; lra.
Qed.

Lemma square_bounded : bounded.
Proof. exists 2. intros x H%square_inside. unfold dot. simpl. nra. Qed.

Lemma points_inside : inside omega /\ inside v /\ inside halfway.
Proof. rewrite !square_inside. simpl. lra. Qed.

Lemma square_center : is_center omega.
Proof. pose proof points_inside. split; [easy|]. intros. apply F_least; try easy. calculate. field. Qed.

Lemma axes_basis : basis axes.
Proof.
  split.
  - intros c H j Hj. specialize (H j Hj). revert H. simpl in Hj. destruct j as [|[|]]; [calculate; lra .. | lia].
  - intros u. exists u. intros j Hj. simpl in Hj. destruct j as [|[|]]; [calculate; lra .. | lia].
Qed.

Lemma axes_directions k : (k < 2)%nat -> exists c, c <> 0 /\ direction v axes k = scale c (axes k).
Proof.
  intros Hk. exists (/ norm (reduce v axes k (axes k)) v). split.
  { now apply Rinv_neq_0_compat, (reduce_nonzero square_bounded (proj1 (proj2 points_inside)) axes_basis). }
  unfold direction, normalise. f_equal. destruct k as [|[|]]; [easy | | lia]. cbn [reduce]. unfold normalise.
  generalize (/ norm (axes 0) v). intros c. replace (dot _ _) with 0 by (calculate; field). entrywise. ring.
Qed.

Lemma square_cycle : is_cycle v axes (fun k => match k with 0%nat => v | 1%nat => halfway | _ => omega end).
Proof.
  pose proof points_inside. split; [easy|]. intros k Hk. destruct (axes_directions k Hk) as (c & Hc & ->).
  simpl in Hk. destruct k as [|[|]]; [| |lia]; (split; [split; [|easy]|]).
  - exists (- / 10 / c). apply functional_extensionality. intros [|[|]]; calculate; now field.
  - intros z [[t ->] ?]. apply F_least; try easy. calculate. field.
  - exists (- / 20 / c). apply functional_extensionality. intros [|[|]]; calculate; now field.
  - intros z [[t ->] ?]. apply F_least; try easy. calculate. field.
Qed.

Lemma square_minimizer : is_minimizer (member horizontal) halfway.
Proof.
  pose proof points_inside. split; [split; [|easy]|].
  - exists (fun _ => - / 10). apply functional_extensionality. intros [|[|]]; calculate; field.
  - intros z [[c ->] ?]. apply F_least; try easy. calculate. field.
Qed.

Lemma square_modelminimizer : is_modelminimizer v (member horizontal) (pair (1 / 505) (1 / 20)).
Proof.
  split.
  - exists (fun _ => 1 / 505 - 1 / 10). apply functional_extensionality. intros [|[|]]; calculate; field.
  - intros z [c ->]. apply model_least. calculate. field.
Qed.

Lemma small_root x : 0 < x <= 1 / 36 -> 0 < sqrt x <= 1 / 6.
Proof. split; [now apply sqrt_lt_R0|]. apply le_of_squares; rewrite ?pow2_sqrt; lra. Qed.

Ltac small_length := apply small_root; calculate; match goal with |- 0 < ?x <= _ => field_simplify x end; lra.

Theorem hypotheses_can_be_met : hypotheses_statement.
Proof.
  destruct points_inside as (_ & Hv & _). destruct (newton_exists v) as [x Hx].
  assert (E : norm (v - omega) omega ^ 2 = 1 / 40) by (rewrite norm_sq; calculate; field).
  assert (He : 0 < norm (v - omega) omega <= 1 / 6) by small_length.
  destruct (f_near omega v square_center Hv (1 / 6)) as [Low High]; [lra|]. rewrite E in Low, High.
  assert (0 < norm (halfway - v) v <= 1 / 6) by small_length.
  assert (0 < norm (halfway - v) halfway <= 1 / 6) by small_length.
  assert (0 < length v <= 1 / 6) by small_length.
  exists square, omega, v, axes. eexists. exists x, horizontal, halfway. eexists. exists v.
  refine (conj eq_refl (conj square_bounded (conj square_center (conj Hv (conj axes_basis (conj square_cycle
    (conj Hx (conj Hv (conj square_minimizer (conj square_modelminimizer (conj He _))))))))))).
  split; [apply small_root; lra|]. split; [now apply Rmin_pos | lra].
Qed.
