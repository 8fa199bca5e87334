(* Limits along the points of a set at which a function comes ever closer to its infimum. A sequence of such points
   would need the axiom of choice. *)
From Centercheck Require Export Sums.

Lemma finite_choice k (Q : nat -> R -> Prop) :
  (forall i, (i < k)%nat -> exists x, Q i x) -> exists f, forall i, (i < k)%nat -> Q i (f i).
Proof.
  induction k; intros H; [exists (fun _ => 0); lia|]. destruct IHk as [f Hf]; [auto|]. destruct (H k) as [x Hx]; [lia|].
  exists (fun i => if Nat.eq_dec i k then x else f i).
  intros i Hi. destruct Nat.eq_dec as [->|]; [easy|]. apply Hf. lia.
Qed.

Definition is_infimum (A : vec -> Prop) (G : vec -> R) (low : R) : Prop :=
  (forall x, A x -> low <= G x) /\ forall gap, 0 < gap -> exists x, A x /\ G x < low + gap.

Lemma infimum_exists (A : vec -> Prop) G c :
  (exists x, A x) -> (forall x, A x -> c <= G x) -> exists low, is_infimum A G low.
Proof.
  intros [z Hz] Hc. destruct (completeness (fun r => forall x, A x -> r <= G x)) as (low & Upper & Least).
  { exists (G z). intros r Hr. auto. }
  { now exists c. }
  exists low. split; [intros x Hx; apply Least; intros r Hr; auto|].
  intros gap Hgap. apply Classical_Prop.NNPP. intros None. enough (low + gap <= low) by lra.
  apply Upper. intros x Hx. apply Rnot_lt_le. eauto.
Qed.

Section Limits.
  Context {A : vec -> Prop} {G : vec -> R} {low : R}.

  Definition eventually (Q : vec -> Prop) : Prop := exists gap, 0 < gap /\ forall x, A x -> G x < low + gap -> Q x.
  Definition tends (g : vec -> R) (l : R) : Prop := forall e, 0 < e -> eventually (fun x => Rabs (g x - l) < e).

  Lemma eventually_both (Q Q' Q'' : vec -> Prop) :
    eventually Q -> eventually Q' -> (forall x, A x -> Q x -> Q' x -> Q'' x) -> eventually Q''.
  Proof.
    intros (s & Hs & H) (t & Ht & H') Both. exists (Rmin s t). split; [now apply Rmin_pos|].
    pose proof (Rmin_l s t). pose proof (Rmin_r s t). intros x Hx Hlow. apply Both; [|apply H | apply H']; easy || lra.
  Qed.

  Lemma tends_ext g h l : tends g l -> (forall x, A x -> g x = h x) -> tends h l.
  Proof. intros H E e He. apply (eventually_both _ _ _ (H e He) (H e He)). intros x Hx. now rewrite E. Qed.

  Lemma tends_constant c : tends (fun _ => c) c.
  Proof. intros e He. exists 1. split; [lra|]. intros. split_Rabs; lra. Qed.

  Lemma tends_sum k g l :
    (forall i, (i < k)%nat -> tends (g i) (l i)) -> tends (fun x => sum k (fun i => g i x)) (sum k l).
  Proof.
    induction k; intros H; [exact (tends_constant 0)|]. intros e He. cbn [sum].
    eapply eventually_both; [apply (IHk ltac:(auto) (e / 2)); lra | apply (H k (le_n _) (e / 2)); lra|].
    cbv beta. intros. split_Rabs; lra.
  Qed.

  Lemma tends_continuous h g l : continuity_pt h l -> tends g l -> tends (fun x => h (g x)) (h l).
  Proof.
    intros Hh Hg e He. destruct (Hh e He) as (d & Hd & Near). apply (eventually_both _ _ _ (Hg d Hd) (Hg d Hd)).
    intros x _ Hx _. destruct (Req_dec l (g x)) as [<-|]; [split_Rabs; lra | now apply Near].
  Qed.

  Context (Hlow : is_infimum A G low).

  Lemma eventually_some Q : eventually Q -> exists x, Q x.
  Proof. intros (gap & Hgap & H). destruct (proj2 Hlow gap Hgap) as (x & ? & ?). eauto. Qed.

  Lemma tends_infimum : tends G low.
  Proof. intros e He. exists e. split; [easy|]. intros x Hx ?. pose proof (proj1 Hlow x Hx). split_Rabs; lra. Qed.

  Lemma tends_unique g l l' : tends g l -> tends g l' -> l = l'.
  Proof.
    intros H H'. apply cond_eq. intros e He. destruct (eventually_some (fun _ => Rabs (l - l') < e)); [|easy].
    eapply eventually_both; [apply (H (e / 2)); lra | apply (H' (e / 2)); lra|]. cbv beta. intros. split_Rabs; lra.
  Qed.

  (* Cauchy's criterion. The limit is the supremum of the numbers that g is eventually above. *)
  Lemma limit_exists g :
    (forall e, 0 < e -> exists gap, 0 < gap /\
      forall x z, A x -> A z -> G x < low + gap -> G z < low + gap -> g x - g z <= e) ->
    exists l, tends g l.
  Proof.
    intros Cauchy. set (below r := eventually (fun x => r <= g x)).
    assert (Between : forall e, 0 < e -> eventually (fun x => below (g x - e) /\ is_upper_bound below (g x + e))).
    { intros e He. destruct (Cauchy e He) as (gap & Hgap & H). exists gap. split; [easy|]. intros x Hx Gx.
      assert (Close : eventually (fun z => g x - e <= g z <= g x + e)).
      { exists gap. split; [easy|]. intros z Hz Gz. generalize (H x z Hx Hz Gx Gz), (H z x Hz Hx Gz Gx). lra. }
      split; [now apply (eventually_both _ _ _ Close Close)|]. intros r Hr.
      destruct (eventually_some (fun _ => r <= g x + e)); [|easy].
      apply (eventually_both _ _ _ Close Hr). intros; lra. }
    destruct (eventually_some _ (Between 1 Rlt_0_1)) as (z & ? & ?).
    destruct (completeness below) as (l & Upper & Least); [now exists (g z + 1) | now exists (g z - 1)|].
    exists l. intros e He. assert (Half : 0 < e / 2) by lra.
    apply (eventually_both _ _ _ (Between _ Half) (Between _ Half)). intros x _ [Lo%Upper Hi%Least] _. split_Rabs; lra.
  Qed.
End Limits.
