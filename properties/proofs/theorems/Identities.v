(* Equations (3) and (5) to (9). This statement is written by hand, not generated. *)
From Centercheck Require Import Conjugate.

Definition identities_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  forall directions, basis directions ->
  forall x_star, is_newton y x_star ->
  let d := direction y directions in
  let U z j i := a i j / slack z i in
  let r i := slack x i / slack y i in
  (* 3 *) (forall i j, (i < n)%nat -> (j < n)%nat -> dot (d i) (hess y (d j)) = if Nat.eq_dec i j then 1 else 0) /\
  (* 5 *) model y x = model y x_star + dot (x - x_star) (hess y (x - x_star)) / 2 /\
  (* 6 *) (forall j, grad x j = - sum m (U x j)) /\
  (* 7 *) (forall j, hess y xi j = sum m (fun i => U y j i * dot (fun k => U y k i) xi)) /\
  (* 8 *) (forall j i, (i < m)%nat -> U y j i = U x j i * r i) /\
  (* 9 *) (forall i, (i < m)%nat -> 1 - r i = dot (fun k => U y k i) (y - x)).

Theorem identities : identities_statement.
Proof.
  intros P HP y Hy x Hx xi e He z Hz d U r.
  assert (E : forall i u, dot (fun k => U y k i) u = Ut y u i).
  { intros. unfold Ut, U, dot, Rdiv. rewrite Rmult_comm. termwise j. ring. }
  repeat split.
  - intros. rewrite dot_hess. now apply (directions_orthonormal HP Hy He).
  - pose proof (model_change y z x) as H. rewrite newton_stationary, norm_sq in H by easy.
    rewrite dot_hess, inner_self. lra.
  - intros j. unfold hess. termwise i. rewrite E. unfold U, Ut, Rdiv. rewrite <- pow_inv. ring.
  - intros j i Hi. specialize (Hx i Hi). specialize (Hy i Hi). unfold U, r. field. lra.
  - intros i Hi. rewrite E. unfold r. rewrite (slack_ratio y x) by easy. linear. specialize (Hy i Hi). field. lra.
Qed.
