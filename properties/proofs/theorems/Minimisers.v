(* The other statements speak of every centre, Newton point, minimiser and cycle. Each of those exists. *)
From Centercheck Require Import Existence.

Definition minimisers_statement : Prop :=
  forall P : Polytope, bounded ->
  (* F has just one minimiser on every affine subspace that meets the interior of P. *)
  (forall A, (exists x, member A x /\ inside x) ->
   exists x, is_minimizer (member A) x /\ forall z, is_minimizer (member A) z -> same x z) /\
  forall v, inside v ->
  (exists omega, is_center omega /\ forall z, is_center z -> same omega z) /\
  (exists x_star, is_newton v x_star) /\
  (forall A, exists xq, is_modelminimizer v (member A) xq) /\
  (forall directions, exists ys, is_cycle v directions ys).

Theorem minimisers_exist : minimisers_statement.
Proof.
  intros P HP. split.
  - intros A Meets. destruct (minimizer_exists A HP Meets) as [x Hx]. exists x. split; [easy|]. intros z Hz.
    apply (minimizer_unique _ x z HP Hx Hz), member_closed; [apply Hx | apply Hz | apply Hx].
  - intros v Hv. repeat split; auto using newton_exists, modelminimizer_exists, cycle_exists.
    assert (Anywhere : forall x, is_center x -> is_minimizer (fun _ => True) x).
    { intros x [Hx Least]. split; [easy|]. intros z [_ Hz]. now apply Least. }
    destruct (center_exists v HP Hv) as [omega Hc]. exists omega. split; [easy|]. intros z Hz.
    apply (minimizer_unique (fun _ => True)); auto.
Qed.
