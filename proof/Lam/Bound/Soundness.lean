import Lam.Bound.Inversion

/-! # Soundness of bound types: each state of the run is a judgment of the derivation -/

namespace Lam.Bound

variable {ν : Type} (D : Derivation ν)

/-- The closure has the size k and each type of Mᵏ. The second and third premise are `Related`. -/
inductive ClosureTyped : Closure → ν → Prop
  | mk {t M} {e : Env} {Γ : Map ν} : D.index M = (Closure.size ⟨t, e⟩).total →
    (∀ x, (e.find x).isSome = (Γ.find x).isSome) →
    (∀ x c N, e.find x = some c → Γ.find x = some N → ClosureTyped c N) →
    (∀ A ∈ D.elements M, D.Types Γ t A) → ClosureTyped ⟨t, e⟩ M

inductive StackTyped : List Closure → Ty ν → Prop
  | nil : StackTyped [] .star
  | cons {c π M A} : ClosureTyped D c M → StackTyped π A → StackTyped (c :: π) (.arrow M A)

inductive StateTyped : State → Prop
  | mk {t e π Γ A} : D.Types Γ t A → Related (ClosureTyped D) e Γ → StackTyped D π A →
    StateTyped ⟨t, e, π⟩

variable {D}

theorem ClosureTyped.iff {c M} : ClosureTyped D c M ↔ D.index M = c.size.total ∧
    ∃ Γ, Related (ClosureTyped D) c.env Γ ∧ ∀ A ∈ D.elements M, D.Types Γ c.term A := by
  have related {e : Env} {Γ : Map ν} : Related (ClosureTyped D) e Γ ↔
      (∀ x, (e.find x).isSome = (Γ.find x).isSome) ∧
      ∀ x c N, e.find x = some c → Γ.find x = some N → ClosureTyped D c N := by
    rw [← forall_and]
    refine forall_congr' fun x => ?_
    cases e.find x <;> cases Γ.find x <;> simp
  cases c
  constructor
  · exact fun ⟨index, domain, inner, types⟩ => ⟨index, _, related.2 ⟨domain, inner⟩, types⟩
  · exact fun ⟨index, _, he, types⟩ => ⟨index, (related.1 he).1, (related.1 he).2, types⟩

theorem Related.size {e Γ} (h : Related (ClosureTyped D) e Γ) :
    Map.sum e (·.size.total) = Γ.sum D.index := by
  refine Map.sum_congr fun x => ?_
  have := h x
  generalize e.find x = o, Γ.find x = o' at this
  cases this with
  | none => rfl
  | some typed => exact (ClosureTyped.iff.1 typed).1.symm

theorem StackTyped.size {π A} (h : StackTyped D π A) :
    (π.map (·.size.total)).sum = A.size D.toSets := by
  induction h with
  | nil => rfl
  | cons typed _ ih => simp [ih, (ClosureTyped.iff.1 typed).1]

theorem StateTyped.size_le {s} : StateTyped D s → s.size.total ≤ D.weight
  | ⟨ht, he, hπ⟩ => by rw [State.size_total, he.size, hπ.size]; exact ht.size_le

/-- A typed state goes to a typed state, unless B-λ★ types it. -/
theorem subject_reduction {s} (h : StateTyped D s) :
    (s.step = none ∧ D.Uses .lamStar) ∨ ∃ r s', s.step = some (r, s') ∧ StateTyped D s' := by
  obtain @⟨t, e, π, _, A, ht, he, hπ⟩ := h
  obtain ⟨Γ, same, last⟩ := ht.last
  replace he := he.congr same
  cases last with
  | lamStar uses => cases hπ; exact .inl ⟨rfl, uses⟩
  | var found element =>
    obtain ⟨c, hc, typed⟩ := he.find found
    obtain ⟨-, _, he, types⟩ := ClosureTyped.iff.1 typed
    exact .inr ⟨.sub, _, by simp [State.step, hc], types _ element, he, hπ⟩
  | lam1 free body =>
    cases hπ with | cons hc hπ
    exact .inr ⟨.betaNW, _, by simp [State.step, free], body, he.cons (.some hc), hπ⟩
  | lam2 free body =>
    cases hπ with | cons _ hπ
    exact .inr ⟨.betaW, _, by simp [State.step, free], body, he.cons .none, hπ⟩
  | app1 notVar index function argument =>
    refine .inr ⟨_, _, State.step_seaNV notVar, function, he.restrict _, .cons ?_ hπ⟩
    refine ClosureTyped.iff.2 ⟨?_, _, he.restrict _, argument⟩
    rw [index, Closure.size_total, Env.size_total, (he.restrict _).size]
  | app2 found index subset function =>
    obtain ⟨c, hc, typed⟩ := he.find found
    obtain ⟨size, _, inner, types⟩ := ClosureTyped.iff.1 typed
    have typed := ClosureTyped.iff.2 ⟨index.trans size, _, inner, fun A hA => types A (subset hA)⟩
    exact .inr ⟨.seaV, _, by simp [State.step, hc], function, he.restrict _, .cons typed hπ⟩

/--
**Soundness.** If ⊢ p : ★, no state of the run of an instance of p is larger than the weight. Without
B-λ★, that run never ends.
-/
theorem soundness {p t} (D : Derivation ν) (proves : D.Proves p) (inst : Instance p t) :
    Bounded t D.weight ∧ (¬D.Uses .lamStar → Endless t) := by
  have typed {s} (reaches : Reaches t s) : StateTyped D s := by
    induction reaches with
    | start => exact ⟨⟨p, inst, proves⟩, .nil, .nil⟩
    | next _ step ih => have := subject_reduction ih; grind
  refine ⟨fun s reaches => (typed reaches).size_le, fun without s reaches => ?_⟩
  have := subject_reduction (typed reaches)
  grind

end Lam.Bound
