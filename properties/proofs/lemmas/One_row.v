(* Step 3 of docs/proofs.md: a quadratic form that bounds what one row adds to the error of a cycle. *)
From Centercheck Require Export Sums.

(* A list of 2^L numbers is a function f, read at o, o + 1, ..., o + 2^L - 1. *)
Fixpoint mean (L : nat) (o : R) (f : R -> R) : R :=
  match L with O => f o | S l => (mean l o f + mean l (o + 2 ^ l) f) / 2 end.

(* V of docs/proofs.md: how far the means of the two halves differ, at every scale. 0.7072 is just above 1 / sqrt 2. *)
Fixpoint spread (L : nat) (o : R) (f : R -> R) : R :=
  match L with
  | O => 0
  | S l => 3 * ((mean l o f - mean l (o + 2 ^ l) f) / 2) ^ 2 + 7072 / 10000 * (spread l o f + spread l (o + 2 ^ l) f)
  end.

(* The list 0, ..., 0, 1, ..., 1 that turns to 1 at the place c. *)
Definition jump (c s : R) : R := if Rle_dec c s then 1 else 0.

(* Q of docs/proofs.md. It is a weighted sum of squares of linear forms in f and z. *)
Definition envelope L f z := mean L 0 f ^ 2 + 3 / 4 * (z - mean L 0 f) ^ 2 + spread L 0 f.

Lemma mean_le L f g h p q : (forall s, f s <= g s + p * h s + q) ->
  forall o, mean L o f <= mean L o g + p * mean L o h + q.
Proof.
  intros H. induction L; intros o; cbn [mean]; [apply H|]. pose proof (IHL o). pose proof (IHL (o + 2 ^ L)). lra.
Qed.

Lemma mean_sum L k (h : nat -> R -> R) :
  forall o, mean L o (fun s => sum k (fun j => h j s)) = sum k (fun j => mean L o (h j)).
Proof. induction L; intros o; cbn [mean]; [easy|]. rewrite !IHL. unfold Rdiv. rewrite Rmult_comm. termwise j. ring. Qed.

Lemma mean_linear L f g h p q : (forall s, f s = p * g s + q * h s) ->
  forall o, mean L o f = p * mean L o g + q * mean L o h.
Proof. intros H. induction L; intros o; cbn [mean]; [apply H|]. rewrite !IHL. lra. Qed.

Lemma spread_nonneg L f : forall o, 0 <= spread L o f.
Proof.
  induction L; intros o; cbn [spread]; [lra|]. pose proof (IHL o). pose proof (IHL (o + 2 ^ L)).
  pose proof (pow2_ge_0 ((mean L o f - mean L (o + 2 ^ L) f) / 2)). lra.
Qed.

(* The step of the next induction, for halves with the means x and y and the spreads u and w. *)
Lemma fourth_merge x y u w : 0 <= u -> 0 <= w ->
  ((x ^ 2 + u) ^ 2 + (y ^ 2 + w) ^ 2) / 2 <= (((x + y) / 2) ^ 2 + (3 * ((x - y) / 2) ^ 2 + 7072 / 10000 * (u + w))) ^ 2.
Proof.
  intros Hu Hw. pose proof (pow2_ge_0 ((x - y) ^ 2)).
  pose proof (fun t => Rmult_le_pos _ _ Hu (pow2_ge_0 t)) as U.
  pose proof (fun t => Rmult_le_pos _ _ Hw (pow2_ge_0 t)) as W.
  generalize (U (x - 2 * y)), (U x), (W (y - 2 * x)), (W y), (pow2_ge_0 u), (pow2_ge_0 w), (Rmult_le_pos _ _ Hu Hw).
  clear U W. lra.
Qed.

Lemma fourth_moment L f : forall o, mean L o (fun s => f s ^ 4) <= (mean L o f ^ 2 + spread L o f) ^ 2.
Proof.
  induction L; intros o; cbn [mean spread]; [lra|]. eapply Rle_trans; [|apply fourth_merge; apply spread_nonneg].
  pose proof (IHL o). pose proof (IHL (o + 2 ^ L)). lra.
Qed.

Lemma constant_list L f z : forall o, (forall s, o <= s <= o + 2 ^ L - 1 -> f s = z) ->
  mean L o f = z /\ spread L o f = 0.
Proof.
  induction L; intros o H; cbn [mean spread]; [split; [apply H; simpl|]; lra|]. pose proof (pow_lt 2 L ltac:(lra)).
  destruct (IHL o) as [-> ->]; [|destruct (IHL (o + 2 ^ L)) as [-> ->]]; try (intros; apply H; simpl); lra.
Qed.

(* One half of a jump is constant. *)
Lemma constant_half L o c :
  c <= o + 2 ^ L /\ mean L (o + 2 ^ L) (jump c) = 1 /\ spread L (o + 2 ^ L) (jump c) = 0 \/
  o + 2 ^ L < c /\ mean L o (jump c) = 0 /\ spread L o (jump c) = 0.
Proof.
  destruct (Rle_dec c (o + 2 ^ L)); [left | right]; (split; [lra|]);
    apply constant_list; intros; unfold jump; destruct Rle_dec; lra.
Qed.

Lemma spread_jump L c : forall o, spread L o (jump c) <= 7 / 12 + 5 / 2 * mean L o (jump c) * (1 - mean L o (jump c)).
Proof.
  induction L; intros o; cbn [mean spread]; [unfold jump; destruct Rle_dec; lra|].
  destruct (constant_half L o c) as [(_ & -> & ->) | (_ & -> & ->)].
  - pose proof (IHL o). pose proof (pow2_ge_0 (1 - mean L o (jump c) - 259 / 393)). lra.
  - pose proof (IHL (o + 2 ^ L)). pose proof (pow2_ge_0 (mean L (o + 2 ^ L) (jump c) - 259 / 393)). lra.
Qed.

(* The mean of a jump counts the places from c on, to within one. *)
Lemma mean_jump L c : forall o, o <= c <= o + 2 ^ L -> o + 2 ^ L - c - 1 <= 2 ^ L * mean L o (jump c) <= o + 2 ^ L - c.
Proof.
  induction L; intros o H; cbn [mean pow] in *; [unfold jump; destruct Rle_dec; lra|].
  destruct (constant_half L o c) as [(? & -> & _) | (? & -> & _)];
    [pose proof (IHL o) | pose proof (IHL (o + 2 ^ L))]; lra.
Qed.

Lemma phi_between r t : - r <= t <= r -> r <= 1 / 5 -> 2 / 3 * t ^ 2 <= (1 - r) * phi t <= t ^ 2.
Proof.
  intros Ht Hr. assert (E : t ^ 2 = (1 + t) * phi t) by (unfold phi; field; lra).
  assert (H : 0 <= phi t) by (apply le_div; [|pose proof (pow2_ge_0 t)]; lra). rewrite E. clear E. split; nra.
Qed.

(* The left side is convex in c, so it is largest at an end. *)
Lemma quartic_bound x z c : 0 <= c <= z ^ 2 / 2 ->
  x ^ 4 - 4 / 3 * c * x ^ 2 + c ^ 2 <= (x ^ 2 + 3 / 4 * (z - x) ^ 2) ^ 2.
Proof.
  intros Hc. destruct (Rle_dec c (4 / 3 * x ^ 2)).
  - assert (0 <= c * (4 / 3 * x ^ 2 - c)) by (apply Rmult_le_pos; lra).
    pose proof (pow2_ge_0 (x * (z - x))). pose proof (pow2_ge_0 ((z - x) ^ 2)). lra.
  - assert (0 <= (z ^ 2 / 2 - c) * (z ^ 2 / 2 + c - 4 / 3 * x ^ 2)) by (apply Rmult_le_pos; lra).
    generalize (pow2_ge_0 ((3 * x - z) * (33 * x - 31 * z))), (pow2_ge_0 ((3 * x - z) * z)), (pow2_ge_0 (z ^ 2)). lra.
Qed.

(* The mean square of a row of psi is at most the square of its envelope. *)
Lemma one_row L f z r : (forall s, - r <= f s <= r) -> - r <= z <= r -> r <= 1 / 5 ->
  mean L 0 (fun s => ((1 - r) * (phi (f s) - phi z / 2)) ^ 2) <= envelope L f z ^ 2.
Proof.
  intros Hf Hz Hr. pose proof (phi_between r z Hz Hr). pose proof (pow2_ge_0 z).
  set (c := (1 - r) * phi z / 2). assert (Hc : 0 <= c <= z ^ 2 / 2) by (unfold c; lra).
  unfold envelope. set (x := mean L 0 f).
  eapply Rle_trans; [apply (mean_le _ _ (fun s => f s ^ 4) f (- 8 / 3 * c * x) (4 / 3 * c * x ^ 2 + c ^ 2))|].
  - intros s. pose proof (phi_between r (f s) (Hf s) Hr) as B. pose proof (pow2_ge_0 (f s)).
    replace ((1 - r) * (_ - _)) with ((1 - r) * phi (f s) - c) by (unfold c; lra). set (p := (1 - r) * phi (f s)) in *.
    clearbody p c x. assert (p ^ 2 <= (f s ^ 2) ^ 2) by (apply pow_incr; lra).
    assert (0 <= c * (p - 2 / 3 * f s ^ 2)) by (apply Rmult_le_pos; lra).
    pose proof (Rmult_le_pos _ _ (proj1 Hc) (pow2_ge_0 (f s - x))). lra.
  - pose proof (fourth_moment L f 0) as M. fold x in M |- *. pose proof (quartic_bound x z c Hc).
    pose proof (Rmult_le_pos _ _ (spread_nonneg L f 0) (pow2_ge_0 (z - x))). clearbody c x. lra.
Qed.
