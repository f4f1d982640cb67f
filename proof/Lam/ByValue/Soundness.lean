import Lam.ByValue.TypedState

/-! # Call by value: soundness -/

namespace Lam.ByValue

open Cost

/--
s goes to a typed state, whose weight is less by the cost of s. V-@ leaves the size of s out of its
space weight, and there the next state is no smaller.
-/
inductive Reduces (s : State) : Cost → Prop
  | counted {r s' w w'} : s.step = some (r, s') → StateTyped s' w' →
    w = w' + state s.size + one r → Reduces s w
  | absorbed {r s' w w'} : s.step = some (r, s') → StateTyped s' w' →
    w = w' + { time := s.size } + one r → s.size ≤ s'.size → Reduces s w

/-- A value is the result, an argument or a function, as the dump and the stack say. -/
theorem value_reduction {D k t e π N u v} (typed : ClosureTyped Call ⟨.lam k t, e⟩ N u)
    (awaits : Awaits D π N v) :
    let s : State := ⟨D, .lam k t, e, π⟩
    let w := state s.size + u + v
    (s.Final ∧ w = state s.size) ∨ Reduces s w := by
  dsimp only
  cases awaits with
  | result empty => exact .inl ⟨⟨_, _, _, rfl⟩, by simp [Uses.nil_iff.1 (empty ▸ typed.uses)]⟩
  | argument ht arrow he awaits =>
    rw [typed.index, Index.of_nat, ← below_push] at ht
    exact .inr (.counted (r := .ret) rfl ⟨ht, he, .function arrow typed awaits⟩ (by ac_rfl))
  | function arrow hc awaits =>
    obtain ⟨_, _, _, call, he, rfl⟩ := Uses.one.1 (arrow ▸ typed.uses)
    cases call with
    | used body bound =>
      have free := body.covers 0 ▸ congrArg Option.isSome bound
      have he := EnvTyped.bind.2 ⟨_, _, _, bound, hc, he, rfl⟩
      exact .inr (.counted (r := .betaNW) (by simp [State.step, free]) ⟨body, he, awaits⟩ (by ac_rfl))
    | unused body unbound empty =>
      have free := body.covers 0 ▸ congrArg Option.isSome unbound
      have he := EnvTyped.skip.2 ⟨unbound, he⟩
      obtain rfl := Uses.nil_iff.1 (empty ▸ hc.uses)
      refine .inr (.counted (r := .betaW) (by simp [State.step, free]) ⟨body, he, awaits⟩ ?_)
      rw [Cost.zero_add]; ac_rfl

/-- **Subject reduction**, with **the weight of final states is their space**. -/
theorem subject_reduction {s w} (wf : s.WellFormed) (h : StateTyped s w) :
    (s.Final ∧ w = state s.size) ∨ Reduces s w := by
  obtain @⟨D, t, e, π, Γ, N, w, u, v, ht, he, awaits⟩ := h
  have size : Context.size Γ = (Env.size e).total := he.fits.size
  cases t with
  | lam =>
    have ⟨_, typed, weight⟩ := value_split ht he
    exact weight ▸ value_reduction typed awaits
  | var =>
    cases ht
    obtain ⟨⟨_, e'⟩, hc, typed⟩ := he.split_var
    obtain ⟨⟨_, _, rfl⟩, inner⟩ := wf.env.find hc
    have ⟨_, _, _, ht, he', weight⟩ := value_merge (below D π) inner.covers typed
    refine .inr (.counted (r := .sub) (by simp [State.step, hc]) ⟨ht, he', awaits⟩ ?_)
    -- V-var pays for two states: the variable's, and the value's, which has one pointer less.
    have index := typed.index
    simp [Closure.size_total, Context.size_single] at index size
    rw [weight]; ext <;> simp [state, one] <;> omega
  | app _ t u =>
    cases ht with | app ht arrow hu sum
    obtain ⟨_, _, et, eu, rfl⟩ := he.split_app sum ht.covers hu.covers
    rw [← below_argument (t := t) et] at hu
    refine .inr (.absorbed (r := .sea) rfl ⟨hu, eu, .argument ht arrow et awaits⟩ ?_ ?_)
    · rw [size, State.size_eq]; ac_rfl
    · have := Env.size_within_restrict (e := e) (p := t.free) (q := u.free) wf.env.covers
      simp [Size.Within, Closure.size, Size.total] at this ⊢; omega

theorem StateTyped.halts {s w} (wf : s.WellFormed) (h : StateTyped s w) : s.Halts w := by
  induction n : w.transitions using Nat.strongRecOn generalizing s w with | _ _ ih
  rcases subject_reduction wf h with ⟨final, rfl⟩ | ⟨step, typed, rfl⟩ | ⟨step, typed, rfl, small⟩
  · exact .stop final
  · exact .next step (ih _ (by simp at n; omega) ((Step.of_step step).wellFormed wf) typed rfl)
  · have rest := ih _ (by simp at n; omega) ((Step.of_step step).wellFormed wf) typed rfl
    exact rest.absorb small ▸ .next step rest

/--
**Soundness.** If ⊢₀ t : []ᵏ, the machine halts on t. The run's space and time are the derivation's
weights, and its transitions are those that the rules stand for.
-/
theorem soundness {t : Term} {N : Multi Arrow Nat} {w : Cost} (h : Typed [] 0 t N w)
    (empty : N.elements = []) : Halts t w := by
  have typed := StateTyped.mk (D := []) (π := []) h .nil (.result empty)
  have := typed.halts (.initial fun x => (h.covers x).symm)
  rwa [Cost.add_zero, Cost.add_zero] at this

end Lam.ByValue
