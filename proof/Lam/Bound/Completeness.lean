import Lam.Bound.Assemble
import Lam.Bound.Finite

/-!
# Completeness of bound types

A set is named after each closure. Its elements are the types of the stacks with which that closure is
entered. Each state is then a judgment, with its environment as the context.
-/

namespace Lam.Bound

def judgmentOf (s : State) : Judgment Closure := ⟨s.env, s.term.pattern, .of s.stack⟩

open Classical in
noncomputable def setsOf (states : List State) : Sets Closure where
  elements c := (states.filter fun s => s.term = c.term ∧ s.env = c.env).map (.of ·.stack)
  index c := c.size.total

theorem mem_setsOf {states c A} :
    A ∈ (setsOf states).elements c ↔ ∃ π, ⟨c.term, c.env, π⟩ ∈ states ∧ A = .of π := by
  simp only [setsOf, List.mem_map, List.mem_filter, decide_eq_true_eq]
  exact ⟨fun ⟨s, ⟨mem, ht, he⟩, h⟩ => ⟨s.stack, ht ▸ he ▸ mem, h.symm⟩,
    fun ⟨_, mem, h⟩ => ⟨_, ⟨mem, rfl, rfl⟩, h.symm⟩⟩

/-- Among states that hold each other's next ones, each is the conclusion of a rule. -/
theorem state_follows {states : List State} {s : State} (covers : s.env.Covers s.term)
    (next : ∀ r s', s.step = some (r, s') → s' ∈ states) :
    ∃ rule premises, Infers (setsOf states) rule (judgmentOf s) premises ∧
      ∀ p ∈ premises, p ∈ states.map judgmentOf := by
  obtain ⟨t, e, π⟩ := s
  have bound x (free : t.free x) : ∃ c, e.find x = some c :=
    Option.isSome_iff_exists.1 ((covers x).trans free)
  have premise r s' (step : State.step ⟨t, e, π⟩ = some (r, s')) :=
    List.mem_map_of_mem (f := judgmentOf) (next r s' step)
  match t, π with
  | .var _ x, π =>
    obtain ⟨c, hc⟩ := bound x (by simp [Term.free])
    exact ⟨_, _, .var hc (mem_setsOf.2 ⟨π, next .sub _ (by simp [State.step, hc]), rfl⟩), by simp⟩
  | .lam _ t, [] => exact ⟨_, _, .lamStar, by simp⟩
  | .lam _ t, c :: π =>
    cases free : t.free 0
    · exact ⟨_, _, .lam2 (by simpa), List.forall_mem_singleton.2 <|
        premise .betaW ⟨t, none :: e, π⟩ (by simp [State.step, free])⟩
    · exact ⟨_, _, .lam1 (by simpa), List.forall_mem_singleton.2 <|
        premise .betaNW ⟨t, some c :: e, π⟩ (by simp [State.step, free])⟩
  | .app _ t u, π =>
    by_cases isVar : ∃ c x, u = .var c x
    · obtain ⟨_, x, rfl⟩ := isVar
      obtain ⟨c, hc⟩ := bound x (by simp [Term.free])
      refine ⟨_, _, .app2 hc rfl (List.Subset.refl _), List.forall_mem_singleton.2 ?_⟩
      rw [Term.free_pattern]
      exact premise .seaV ⟨t, e.restrict t.free, c :: π⟩ (by simp [State.step, hc])
    · have notVar : ∀ c x, u ≠ .var c x := by simpa using isVar
      refine ⟨_, _, .app1 (M := ⟨u, e.restrict u.free⟩) (Term.pattern_notVar notVar) ?_, ?_⟩
      · rw [Term.free_pattern]
        exact (Closure.size_total _).trans (congrArg _ (Env.size_total _))
      · rw [Term.free_pattern, Term.free_pattern, List.forall_mem_cons, List.forall_mem_map]
        refine ⟨premise _ _ (State.step_seaNV notVar), fun A hA => ?_⟩
        obtain ⟨_, mem, rfl⟩ := mem_setsOf.1 hA
        exact List.mem_map_of_mem (f := judgmentOf) mem

/-- **Completeness.** If no state of a closed t's run is larger than w, ⊢ t : ★ has weight at most w. -/
theorem completeness {t : Term} {w : Nat} (closed : t.Closed) (bounded : Bounded t w) :
    ∃ (ν : Type) (D : Derivation ν), D.Proves t.pattern ∧ D.weight ≤ w := by
  obtain ⟨states, mem⟩ := (few_states closed bounded).exactly
  have derivable : Derivable (setsOf states) w (judgmentOf ⟨t, [], []⟩) := by
    refine ⟨states.map judgmentOf, List.mem_map_of_mem ((mem _).2 .start), ?_⟩
    refine List.forall_mem_map.2 fun s hs => ?_
    have reaches := (mem s).1 hs
    have covers := (reaches.placed closed).1.covers
    refine ⟨?_, by simpa [judgmentOf] using fun x => covers x,
      state_follows covers fun _ _ step => (mem _).2 (reaches.next step)⟩
    simpa [Judgment.size, judgmentOf, Ty.size, setsOf, State.size_total] using bounded s reaches
  obtain ⟨D, proves, weight, -⟩ := derivable.derivation fun c => by
    simp only [setsOf, c.size_total]; omega
  exact ⟨_, D, proves, weight⟩

end Lam.Bound
