(* The other statements take their points inside P. The paper takes them in E (eps), which for eps < 1 lies inside P. *)
From Centercheck Require Import Barrier.

Definition ellipsoid_statement : Prop :=
  forall P : Polytope,
  forall omega, is_center omega ->
  forall eps, eps < 1 ->
  forall x, norm (x - omega) omega <= eps ->
  inside x.

Lemma near_inside {P : Polytope} y x : inside y -> norm (x - y) y < 1 -> inside x.
Proof.
  intros Hy Hx i Hi. rewrite (slack_ratio y) by easy. pose proof (norm_entry (x - y) y i Hi).
  apply Rmult_lt_0_compat; [auto | lra].
Qed.

Theorem ellipsoid_is_inside : ellipsoid_statement.
Proof. intros P omega [Hc _] eps Heps x Hx. apply (near_inside omega); [easy | lra]. Qed.
