(* Step 1 of docs/proofs.md: a cycle that travels far lowers F by much. *)
From Centercheck Require Export Cycle.

(* What one row adds to the gain of a line search that takes its slack from p to q. *)
Lemma row_gain p q z : 0 < p -> 0 < q -> (p + 2 * q) / 3 <= z -> / (2 * z ^ 2) * (q - p) ^ 2 <= excess ((p - q) / q).
Proof.
  intros Hp Hq Hz. eapply Rle_trans; [|apply excess_lower].
  - replace (_ / _) with (/ (2 * (q * (q + 2 * p) / 3)) * (q - p) ^ 2) by (field; lra).
    apply Rmult_le_compat_r; [apply pow2_ge_0|]. apply Rinv_le_contravar; [nra|].
    pose proof (pow_incr ((p + 2 * q) / 3) z 2 ltac:(lra)). pose proof (pow2_ge_0 (p - q)). lra.
  - replace ((p - q) / q) with (p / q - 1) by (field; lra). pose proof (Rdiv_lt_0_compat p q Hp Hq). lra.
Qed.

(* After k whole steps and a part s of the next, no entry is larger than the distance travelled. *)
Lemma entry_on_step l k D c s i : orthonormal l (S k) D -> (i < l)%nat ->
  (combination k c D i + s * D k i) ^ 2 <= squares k c + s ^ 2.
Proof.
  intros HD Hi. set (c' j := if Nat.eq_dec j k then s else c j).
  assert (Before : forall j, (j < k)%nat -> c' j = c j) by (unfold c'; intros; destruct Nat.eq_dec; [lia | easy]).
  pose proof (squares_entry l (combination (S k) c' D) i Hi) as H. rewrite (pythagoras HD) in H.
  unfold combination, squares in *. cbn [sum] in H.
  rewrite (sum_ext k (fun j => c' j * D j i) (fun j => c j * D j i)) in H by (intros; now rewrite Before).
  rewrite (sum_ext k (fun j => c' j ^ 2) (fun j => c j ^ 2)) in H by (intros; now rewrite Before).
  unfold c' in H. now destruct Nat.eq_dec.
Qed.

(* Twice the gain that is certain at the distance x. It comes from the tangent of 1 / (1 + z)^2 at any z = c. *)
Definition certain (c x : R) : R := ((1 + 3 * c) * x ^ 2 - 4 / 3 * x ^ 3) / (1 + c) ^ 3.

(* A step from the distance x to the distance y, with z the distance two thirds of the way along it. *)
Lemma certain_step x y z c : 0 <= x <= y -> 0 <= z -> 0 <= c -> z ^ 2 = (5 * x ^ 2 + 4 * y ^ 2) / 9 ->
  certain c y - certain c x <= / (1 + z) ^ 2 * (y ^ 2 - x ^ 2).
Proof.
  intros Hx Hz Hc E. unfold certain. rewrite <- Rdiv_minus_distr. apply div_le; [apply pow_lt; lra|].
  assert (Mean : (x + y) * z <= 2 / 3 * (x ^ 2 + x * y + y ^ 2)).
  { apply le_of_squares; [clear E; nra|]. rewrite Rpow_mult_distr, E.
    assert (0 <= x * x * (y - x) * (3 * y + x)) by (repeat apply Rmult_le_pos; lra). lra. }
  apply (Rmult_le_compat_l (y - x)) in Mean; [|lra].
  set (above := (y - x) * (y + x) * (3 + c + 2 * z) * ((z - c) / (1 + z)) ^ 2).
  assert (0 <= above) by (apply Rmult_le_pos; [repeat apply Rmult_le_pos; lra | apply pow2_ge_0]).
  replace (/ _ * _ * _) with ((y ^ 2 - x ^ 2) * (1 + 3 * c - 2 * z) + above) by (unfold above; field; lra). lra.
Qed.

Section Descent.
  Context {P : Polytope} {v : vec} {e y : nat -> vec}.
  Context (HP : bounded) (Hv : inside v) (He : basis e) (Hy : is_cycle v e y).
  Notation d := (direction v e).
  Notation D := (fun k => Ut v (d k)).
  Notation nu := (@steps P v e y).
  Let HD := directions_orthonormal HP Hv He.

  (* The gain of one line search, where z is the distance from v two thirds of the way along it. *)
  Lemma step_gain k z : (k < n)%nat -> 0 <= z -> z ^ 2 = squares k nu + (2 / 3 * nu k) ^ 2 ->
    / (2 * (1 + z) ^ 2) * nu k ^ 2 <= F (y k) - F (y (S k)).
  Proof.
    intros Hk Hz Ez. pose proof (cycle_step HP Hv He Hy k Hk) as Step.
    assert (Start := cycle_inside Hv Hy k ltac:(lia)). assert (Stop := cycle_inside Hv Hy (S k) Hk).
    rewrite F_change by easy. replace (dot _ _) with 0.
    2:{ rewrite dot_sub. rewrite Step at 3. rewrite dot_add, dot_scale, (cycle_stationary Hy) by easy. ring. }
    rewrite Rplus_0_l, <- (Rmult_1_r (_ * nu k ^ 2)). rewrite <- (direction_unit HP Hv He k Hk) at 2.
    unfold inner. termwise i.
    pose proof (ratio_pos v _ i Hv Start H) as Hp. pose proof (ratio_pos v _ i Hv Stop H) as Hq.
    pose proof (entry_on_step m k D nu (2 / 3 * nu k) i (orthonormal_prefix _ _ _ _ HD Hk) H) as Entry.
    rewrite <- Ez, <- (cycle_path HP Hv He Hy) in Entry by lia. apply le_of_squares in Entry; [|easy].
    set (p := 1 + Ut v (y k - v) i) in *. set (q := 1 + Ut v (y (S k) - v) i) in *.
    assert (E : nu k * Ut v (d k) i = q - p) by (unfold p, q; rewrite Step; linear; ring).
    replace (Ut (y (S k)) _ i) with ((p - q) / q) by (rewrite (Ut_move v) by easy; unfold p, q; f_equal; linear; ring).
    eapply Rle_trans; [|apply (row_gain p q (1 + z)); try easy; unfold p in *; lra]. rewrite <- E. lra.
  Qed.

  Lemma steps_gain c k : 0 <= c -> (k <= n)%nat -> certain c (len k nu) <= 2 * (F v - F (y k)).
  Proof.
    intros Hc. induction k; intros Hk.
    { rewrite (proj1 Hy). unfold certain, len, squares. cbn [sum]. rewrite sqrt_0. lra. }
    specialize (IHk ltac:(lia)). set (z := sqrt (squares k nu + (2 / 3 * nu k) ^ 2)).
    assert (Hz : 0 <= z) by apply sqrt_pos.
    assert (Ez : z ^ 2 = squares k nu + (2 / 3 * nu k) ^ 2).
    { apply pow2_sqrt, Rplus_le_le_0_compat; [apply squares_nonneg | apply pow2_ge_0]. }
    assert (En : len (S k) nu ^ 2 - len k nu ^ 2 = nu k ^ 2) by (rewrite !len_sq; unfold squares; cbn [sum]; ring).
    assert (Grows : 0 <= len k nu <= len (S k) nu).
    { split; [apply len_nonneg | apply sqrt_le_1_alt, squares_mono; lia]. }
    pose proof (step_gain k z Hk Hz Ez) as Gain. rewrite Rinv_mult, <- En in Gain. rewrite <- len_sq in Ez.
    pose proof (certain_step _ _ z c Grows Hz Hc ltac:(lra)). lra.
  Qed.

  Lemma cycle_descent (rho := len n nu) : (rho / (1 + 2 * rho / 3)) ^ 2 <= 2 * (F v - F (y n)).
  Proof.
    assert (0 <= rho) by apply len_nonneg. eapply Rle_trans; [right | apply (steps_gain (2 * rho / 3)); lra || lia].
    fold rho. unfold certain. field. lra.
  Qed.
End Descent.
