import Lam.ByValue.Soundness

/-! # Call by value: completeness -/

namespace Lam.ByValue

theorem value_typable {D k t π N u v} {e : Env} (dom : e.Covers (.lam k t))
    (typed : ClosureTyped Call ⟨.lam k t, e⟩ N u) (awaits : Awaits D π N v) :
    ∃ w, StateTyped ⟨D, .lam k t, e, π⟩ w :=
  have ⟨_, _, _, ht, he, _⟩ := value_merge (below D π) dom typed
  ⟨_, ht, he, awaits⟩

/-- **Final states are typable.** -/
theorem final_typable {s : State} (wf : s.WellFormed) (final : s.Final) : ∃ w, StateTyped s w := by
  obtain ⟨k, t, e, rfl⟩ := final
  exact value_typable (N := Closure.multi ⟨.lam k t, e⟩ []) wf.env.covers ⟨rfl, .nil⟩ (.result rfl)

/-- A function that is about to be called has that one call for its type. -/
theorem call_typable {D k t π c Γ M N w a b v} {e : Env} (dom : e.Covers (.lam k t))
    (call : Call Γ (.lam k t) ⟨M, below D π, N⟩ w) (he : EnvTyped Call e Γ a)
    (hc : ClosureTyped Call c M b) (awaits : Awaits D π N v) :
    ∃ w, StateTyped ⟨D, .lam k t, e, c :: π⟩ w :=
  value_typable (N := Closure.multi ⟨.lam k t, e⟩ [⟨M, below D π, N⟩]) dom
    ⟨rfl, Uses.one.2 ⟨_, _, _, call, he, rfl⟩⟩ (.function rfl hc awaits)

/-- **Subject expansion.** -/
theorem subject_expansion {s s' w'} (wf : s.WellFormed) (step : Step s s') (h : StateTyped s' w') :
    ∃ w, StateTyped s w := by
  have dom := wf.env.covers
  cases step with
  | sea =>
    obtain ⟨hu, eu, _ | ⟨ht, arrow, et, awaits⟩⟩ := h
    rw [below_argument et] at hu
    have ⟨_, sum, he⟩ := et.merge_app dom eu
    exact ⟨_, .app ht arrow hu sum, he, awaits⟩
  | ret =>
    obtain ⟨ht, he, _ | _ | ⟨arrow, typed, awaits⟩⟩ := h
    rw [below_push, ← Index.of_nat, ← typed.index] at ht
    exact value_typable dom typed (.argument ht arrow he awaits)
  | @betaW _ _ _ _ c =>
    obtain ⟨body, he, awaits⟩ := h
    have ⟨unbound, he⟩ := EnvTyped.skip.1 he
    exact call_typable dom (.unused (M := c.multi []) body unbound rfl) he ⟨rfl, .nil⟩ awaits
  | betaNW =>
    obtain ⟨body, he, awaits⟩ := h
    have ⟨_, _, _, bound, hc, he, _⟩ := EnvTyped.bind.1 he
    exact call_typable dom (.used body bound) he hc awaits
  | @sub _ _ _ c _ _ hc =>
    obtain ⟨_, _⟩ := c
    obtain ⟨⟨_, _, rfl⟩, -⟩ := wf.env.find hc
    obtain ⟨ht, he, awaits⟩ := h
    have ⟨_, typed, _⟩ := value_split ht he
    exact ⟨_, .var, .merge_var dom hc typed, awaits⟩

theorem typable {s ρ rs} (run : Run State.step State.Final s ρ rs) (wf : s.WellFormed) :
    ∃ w, StateTyped s w := by
  induction run with
  | stop final => exact final_typable wf final
  | next step _ ih =>
    have ⟨_, typed⟩ := ih ((Step.of_step step).wellFormed wf)
    exact subject_expansion wf (.of_step step) typed

/-- A list may end in entries that hold nothing. A closed term does without them. -/
theorem Typed.of_closed {Γ d t N w} (h : Typed Γ d t N w) (closed : t.Closed) :
    Typed [] d t N w := by
  have same := h.covers.closed closed
  have size := Context.size_closed (congrFun same)
  cases h with
  | @var _ _ x => simpa [Term.free] using closed x
  | lamNone _ empty index => rw [size] at index ⊢; exact .lamNone (.closed closed) empty index
  | lam ps ne all sum order index =>
    rw [size] at index ⊢; exact .lam ps ne all (sum.congr same) order index
  | app ht arrow hu sum => exact size ▸ .app ht arrow hu (sum.congr same)

/--
**Completeness.** If the machine halts on the closed term t, then ⊢₀ t : []ᵏ has a derivation whose
weights and counts are the run's.
-/
theorem completeness {t : Term} {w : Cost} (closed : t.Closed) (h : Halts t w) :
    ∃ N, Typed [] 0 t N w ∧ N.elements = [] := by
  have ⟨_, _, run, _⟩ := h
  obtain ⟨_, ht, he, ⟨empty⟩⟩ := typable run (.initial closed)
  have ht := ht.of_closed closed
  exact ⟨_, (soundness ht empty).unique h ▸ ht, empty⟩

end Lam.ByValue
