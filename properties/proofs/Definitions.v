(* The objects of Kojima, Megiddo and Mizuno (1991). Numbers in brackets are the paper's equations.
   Indices start at 0. A vector is a function of its index; entries from n on play no part.
   Coq gives x / 0, ln 0 and sqrt (-1) some value, so the statements use F, grad, hess and norm only inside P. *)
From Coq Require Export Reals.
#[global] Open Scope R_scope.

(* sum k g = g 0 + ... + g (k - 1), and largest k g is the largest of g 0, ..., g k. *)
Fixpoint sum (k : nat) (g : nat -> R) : R := match k with O => 0 | S j => sum j g + g j end.
Fixpoint largest (k : nat) (g : nat -> R) : R := match k with O => g O | S j => Rmax (largest j g) (g k) end.

Definition vec := nat -> R.
Declare Scope vec_scope.
Bind Scope vec_scope with vec.
Definition vadd (u w : vec) : vec := fun j => u j + w j.
Definition vsub (u w : vec) : vec := fun j => u j - w j.
Definition scale (t : R) (u : vec) : vec := fun j => t * u j.
Infix "+" := vadd : vec_scope.
Infix "-" := vsub : vec_scope.
Infix "*" := scale : vec_scope.
Definition combination (k : nat) (c : vec) (e : nat -> vec) : vec := fun j => sum k (fun l => c l * e l j).

(* Sets of points, and "x minimises g over the set A". *)
Definition line (y d x : vec) : Prop := exists t : R, x = vadd y (t * d).
Record Subspace := { point : vec; dimension : nat; spanning : nat -> vec }.
Definition member (A : Subspace) (x : vec) : Prop :=
  exists c, x = vadd (point A) (combination (dimension A) c (spanning A)).
Definition minimises (g : vec -> R) (A : vec -> Prop) (x : vec) : Prop := A x /\ forall z, A z -> g x <= g z.

(* P = {x in R^n : a_i . x >= b_i for each of m rows}. *)
Class Polytope := { n : nat; m : nat; a : nat -> vec; b : nat -> R }.

Section Paper.
  Context {P : Polytope}.
  Definition dot (u w : vec) : R := sum n (fun j => u j * w j).
  Definition length (u : vec) : R := sqrt (dot u u).
  Definition same (u w : vec) : Prop := forall j, (j < n)%nat -> u j = w j.
  Definition slack (x : vec) (i : nat) : R := dot (a i) x - b i.
  Definition inside (x : vec) : Prop := forall i, (i < m)%nat -> 0 < slack x i.
  Definition bounded : Prop := exists r, forall x, inside x -> dot x x <= r.

  (* The potential, its gradient, its Hessian times d, the norm (1), and the transpose of U_x times d. *)
  Definition F (x : vec) : R := - sum m (fun i => ln (slack x i)).
  Definition grad (x : vec) : vec := fun j => - sum m (fun i => a i j / slack x i).
  Definition hess (x d : vec) : vec := fun j => sum m (fun i => a i j * dot (a i) d / slack x i ^ 2).
  Definition norm (d x : vec) : R := sqrt (dot d (hess x d)).
  Definition Ut (x d : vec) : vec := fun i => dot (a i) d / slack x i.

  (* q_y(x) + F(omega), from (4), and its gradient. The added constant moves no minimiser. *)
  Definition model (y x : vec) : R := F y + dot (grad y) (x - y) + dot (x - y) (hess y (x - y)) / 2.
  Definition modelgrad (y x : vec) : vec := vadd (grad y) (hess y (x - y)).

  (* "x is omega", "x is x* from v", "x is x^f" and "x is x^q". *)
  Definition is_center (x : vec) : Prop := minimises F inside x.
  Definition is_newton (v x : vec) : Prop := minimises (model v) (fun _ => True) x.
  Definition is_minimizer (A : vec -> Prop) (x : vec) : Prop := minimises F (fun z => A z /\ inside z) x.
  Definition is_modelminimizer (y : vec) (A : vec -> Prop) (x : vec) : Prop := minimises (model y) A x.

  (* e 0, ..., e (n - 1) are linearly independent and span R^n. *)
  Definition basis (e : nat -> vec) : Prop :=
    (forall c, same (combination n c e) (fun _ => 0) -> same c (fun _ => 0)) /\
    (forall u, exists c, same u (combination n c e)).

  (* Gram-Schmidt at v. [reduce v e k u] is u without its parts along the first k directions. *)
  Definition normalise (v d : vec) : vec := scale (/ norm d v) d.
  Fixpoint reduce (v : vec) (e : nat -> vec) (k : nat) (u : vec) : vec :=
    match k with
    | O => u
    | S j => let d := normalise v (reduce v e j (e j)) in let w := reduce v e j u in vsub w (dot w (hess v d) * d)
    end.
  Definition direction (v : vec) (e : nat -> vec) (k : nat) : vec := normalise v (reduce v e k (e k)).

  (* "y 0, ..., y n are the iterates of one cycle from v". *)
  Definition is_cycle (v : vec) (e y : nat -> vec) : Prop :=
    y O = v /\ forall k, (k < n)%nat -> is_minimizer (line (y k) (direction v e k)) (y (S k)).

  (* Not in the paper: the error that steps of lengths nu along the directions build up. *)
  Definition phi (t : R) : R := t ^ 2 / (1 + t).
  Definition drift (v : vec) (e : nat -> vec) (nu : vec) : R :=
    let D k := Ut v (direction v e k) in
    sqrt (sum n (fun k => sum m (fun i => D k i * phi (combination (S k) nu D i)) ^ 2)).
End Paper.
