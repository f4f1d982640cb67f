import Lam.Soundness

/-! # Completeness: a closed term that halts has a derivation -/

namespace Lam

/-- The environment domain invariant of a state. -/
structure State.WellFormed (s : State) : Prop where
  env : Lam.WellFormed (fun _ => True) s.term s.env
  stack : ∀ c ∈ s.stack, Lam.WellFormed (fun _ => True) c.term c.env

/-- `State.step`, one transition at a time. -/
inductive Step : State → State → Prop
  | seaV {k k' t x c π} {e : Env} : e.find x = some c →
    Step ⟨.app k t (.var k' x), e, π⟩ ⟨t, e.restrict t.free, c :: π⟩
  | seaNV {k t u π} {e : Env} : (∀ k x, u ≠ .var k x) →
    Step ⟨.app k t u, e, π⟩ ⟨t, e.restrict t.free, ⟨u, e.restrict u.free⟩ :: π⟩
  | betaW {k t e c π} : t.free 0 = false → Step ⟨.lam k t, e, c :: π⟩ ⟨t, none :: e, π⟩
  | betaNW {k t e c π} : t.free 0 = true → Step ⟨.lam k t, e, c :: π⟩ ⟨t, some c :: e, π⟩
  | sub {k x c π} {e : Env} : e.find x = some c → Step ⟨.var k x, e, π⟩ ⟨c.term, c.env, π⟩

theorem Step.of_step {s s' : State} {r} (h : s.step = some (r, s')) : Step s s' := by
  unfold State.step at h
  split at h <;> (try split at h) <;> simp at h <;> grind [Step]

/-- **Environment domain invariant.** -/
theorem Step.wellFormed {s s'} (step : Step s s') : s.WellFormed → s'.WellFormed := by
  intro ⟨env, stack⟩
  cases step with
  | seaV hc => exact ⟨env.function, List.forall_mem_cons.2 ⟨(env.find hc).2, stack⟩⟩
  | seaNV => exact ⟨env.function, List.forall_mem_cons.2 ⟨env.argument, stack⟩⟩
  | betaW free | betaNW free =>
    have ⟨top, rest⟩ := List.forall_mem_cons.1 stack
    exact ⟨env.body free.symm (by simp [top]), rest⟩
  | sub hc => exact ⟨(env.find hc).2, stack⟩

/-- **Final states are typable.** -/
theorem final_typable {s : State} (wf : s.WellFormed) (final : s.Final) : ∃ w, StateTyped s w := by
  obtain ⟨_, _, _, rfl⟩ := final
  have ⟨_, dry, he⟩ := EnvTyped.exists_dry (J := Typed) wf.env.covers
  exact ⟨_, .lamStar dry, he, .nil⟩

/-- **Subject expansion.** -/
theorem subject_expansion {s s' w'} (wf : s.WellFormed) (step : Step s s') (h : StateTyped s' w') :
    ∃ w, StateTyped s w := by
  have dom := wf.env.covers
  cases step with
  | @seaV _ k _ x c _ e hc =>
    obtain ⟨ht, et, _ | ⟨typed, hπ⟩⟩ := h
    have ex := EnvTyped.merge_var wf.env.argument.covers (by simpa [Term.free] using hc) typed
    have ⟨_, sum, he⟩ := et.merge_app dom ex
    exact ⟨_, .app2 ht sum, he, hπ⟩
  | seaNV noVar =>
    obtain ⟨ht, et, _ | ⟨typed, hπ⟩⟩ := h
    have ⟨_, _, _, many, eu, _⟩ := EnvTyped.merge_many wf.env.argument.covers typed.uses
    have hu := TypedMulti.iff.2 ⟨many, by simp [typed.index, Closure.size, eu.fits.size]⟩
    have ⟨_, sum, he⟩ := et.merge_app dom eu
    exact ⟨_, .app1 ht hu noVar sum, he, hπ⟩
  | @betaW _ _ _ c =>
    obtain ⟨body, he, hπ⟩ := h
    have ⟨unbound, he⟩ := EnvTyped.skip.1 he
    exact ⟨_, .lam2 (M := c.multi []) body unbound rfl, he, .cons ⟨rfl, .nil⟩ hπ⟩
  | betaNW =>
    obtain ⟨body, he, hπ⟩ := h
    have ⟨_, _, _, bound, hc, he, _⟩ := EnvTyped.bind.1 he
    exact ⟨_, .lam1 body bound, he, .cons hc hπ⟩
  | @sub _ _ c _ _ hc =>
    obtain @⟨_, _, _, _, A, _, _, _, ht, he, hπ⟩ := h
    have typed : ClosureTyped Typed c (c.multi [A]) _ := ⟨rfl, Uses.one.2 ⟨_, _, _, ht, he, rfl⟩⟩
    exact ⟨_, .var rfl, .merge_var dom hc typed, hπ⟩

/-- **Completeness**, on states. -/
theorem Run.typable {s ρ rs} (run : Run State.step State.Final s ρ rs) (wf : s.WellFormed) :
    ∃ w, StateTyped s w := by
  induction run with
  | stop final => exact final_typable wf final
  | next step _ ih =>
    have ⟨_, typed⟩ := ih ((Step.of_step step).wellFormed wf)
    exact subject_expansion wf (.of_step step) typed

/-- A list may end in entries that hold nothing. A closed term does without them. -/
theorem Typed.of_closed {Γ t w} (h : Typed Γ t .star w) (closed : t.Closed) :
    Typed [] t .star w := by
  have same := h.covers.closed closed
  have size := Context.size_closed (congrFun same)
  cases h with
  | @var _ x => simpa [Term.free] using closed x
  | lamStar => exact size ▸ .lamStar (.closed closed)
  | app1 ht hu noVar sum => exact size ▸ .app1 ht hu noVar (sum.congr same)
  | app2 ht sum => exact size ▸ .app2 ht (sum.congr same)

/--
**Completeness.** If the Space KAM halts on the closed term t, then ⊢ t : ★ has a derivation whose
weights and counts are the run's.
-/
theorem completeness {t : Term} {w : Cost} (closed : t.Closed) (h : Halts t w) :
    Typed [] t .star w := by
  have ⟨_, _, run, _⟩ := h
  obtain ⟨_, ht, he, ⟨⟩⟩ := run.typable ⟨.closed closed, by simp⟩
  have ht := ht.of_closed closed
  exact (soundness ht).unique h ▸ ht

/-- **Correctness.** -/
theorem correctness {t : Term} {w : Cost} : Typed [] t .star w ↔ t.Closed ∧ Halts t w :=
  ⟨fun h => ⟨fun x => (h.covers x).symm, soundness h⟩, fun ⟨closed, h⟩ => completeness closed h⟩

end Lam
