(* Written by `npm run prove` from the formulas in src/statements/. Do not edit. *)
From Centercheck Require Import Definitions.

Definition theorem_1_1_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps < 1 ->
  forall x_star, is_newton v x_star ->
  norm (x_star - omega) omega <= (1 + eps) ^ 2 * eps ^ 2 / (1 - eps).

Definition theorem_1_2_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps <= 1 / 6 ->
  forall ys, is_cycle v directions ys ->
  norm (ys n - omega) omega <= 23 * sqrt (INR n) * eps ^ 2.

Definition lemma_2_1_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  (let eps := norm (x - y) y in
   (1 - eps) * norm xi x <= norm xi y) /\
  (let eps := norm (x - y) y in
   norm xi y <= (1 + eps) * norm xi x).

Definition lemma_2_2_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  let eps := Rmin (norm (x - y) y) (norm (x - y) x) in
  eps < 1 ->
  Rabs (dot (modelgrad y x - grad x) xi) <= eps ^ 2 / (1 - eps) * norm xi y.

Definition lemma_2_3_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  let eps := norm (x - y) y in
  Rabs (norm xi y ^ 2 - norm xi x ^ 2) <= (2 + eps) * eps * norm xi y ^ 2.

Definition lemma_2_3_norm_at_x_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  let eps := norm (x - y) y in
  Rabs (norm xi y ^ 2 - norm xi x ^ 2) <= (2 + eps) * eps * norm xi x ^ 2.

Definition lemma_2_3_larger_constant_statement : Prop :=
  forall P : Polytope, bounded ->
  forall y, inside y ->
  forall x, inside x ->
  forall xi : vec,
  let eps := norm (x - y) y in
  eps < 1 ->
  Rabs (norm xi y ^ 2 - norm xi x ^ 2) <= (2 - eps) * eps / (1 - eps) ^ 2 * norm xi y ^ 2.

Definition lemma_2_4_statement : Prop :=
  forall P : Polytope, bounded ->
  forall subspace, inside (point subspace) ->
  forall y, inside y ->
  forall xf, is_minimizer (member subspace) xf ->
  let eps := Rmin (norm (xf - y) y) (norm (xf - y) xf) in
  eps < 1 ->
  forall xq, is_modelminimizer y (member subspace) xq ->
  norm (xq - xf) y <= eps ^ 2 / (1 - eps).

Definition corollary_2_5_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps < 1 ->
  forall x_star, is_newton v x_star ->
  norm (x_star - omega) omega <= (1 + eps) * eps ^ 2 / (1 - eps).

Definition lemma_2_6_statement : Prop :=
  forall P : Polytope, bounded ->
  forall x, inside x ->
  (forall omega, is_center omega ->
   let eps := norm (x - omega) omega in
   eps <= 1 / 6 ->
   F x - F omega <= 2 / 3 * eps ^ 2) /\
  (forall omega, is_center omega ->
   let eps := sqrt (3 / 2 * (F x - F omega)) in
   eps <= 1 / 6 ->
   norm (x - omega) omega <= sqrt 2 * eps).

Definition eq_14_statement : Prop :=
  forall P : Polytope, bounded ->
  forall x, inside x ->
  forall omega, is_center omega ->
  let eps := norm (x - omega) omega in
  eps < 1 ->
  Rabs (F x - F omega - eps ^ 2 / 2) <= eps ^ 3 / (3 * (1 - eps)).

Definition eq_15_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps < 1 ->
  forall x_star, is_newton v x_star ->
  norm (x_star - omega) v <= eps ^ 2 / (1 - eps).

Definition eq_16_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps <= 1 / 6 ->
  forall ys, is_cycle v directions ys ->
  largest n (fun k' => norm (ys k' - v) v) <= 3 * eps.

Definition eq_18_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps <= 1 / 6 ->
  forall ys, is_cycle v directions ys ->
  forall x_star, is_newton v x_star ->
  norm (ys n - x_star) v <= 18 * sqrt (INR n) * eps ^ 2.

Definition conjecture_newton_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps < 1 ->
  forall x_star, is_newton v x_star ->
  norm (x_star - omega) omega <= eps ^ 2.

Definition cycle_dimension_free_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps <= 1 / 6 ->
  forall ys, is_cycle v directions ys ->
  norm (ys n - omega) omega <= 3 * eps ^ 2.

Definition cycle_stays_close_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall omega, is_center omega ->
  let eps := norm (v - omega) omega in
  eps <= 1 / 6 ->
  forall ys, is_cycle v directions ys ->
  norm (ys n - v) v <= 13 / 10 * eps.

Definition cycle_halving_statement : Prop :=
  forall P : Polytope, bounded ->
  forall v, inside v ->
  forall directions, basis directions ->
  forall nu : vec,
  let eps := length nu in
  eps < 1 ->
  let K := (1 / (1 - eps) + (2 - eps) / (1 - eps) ^ 2) * (1 + sqrt 3) / 2 in
  drift v directions nu <= K * eps ^ 2.
