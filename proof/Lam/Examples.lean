import Lam.ByValue.Completeness
import Lam.Completeness

/-!
# The statements are not vacuous

The costs of the paper's example, computed from the machines' definitions alone; and a term that does
not halt.
-/

namespace Lam.Examples

/-- The first n transitions from s: the states, the names, and the last state. -/
def trace {σ} (step : σ → Option (Transition × σ)) : Nat → σ → List σ × List Transition × σ
  | 0, s => ([s], [], s)
  | n + 1, s => match step s with
    | none => ([s], [], s)
    | some (r, s') => let (ρ, rs, last) := trace step n s'; (s :: ρ, r :: rs, last)

theorem run_trace {σ step final} {s : σ} (n) (h : final (trace step n s).2.2) :
    Run step final s (trace step n s).1 (trace step n s).2.1 := by
  fun_induction trace step n s <;> grind [Run]

/-- λa.a, as the input. -/
def I : Term := .lam .input (.var .input 0)

/-- (λx.(λy.(λz.x) (x y)) x) I -/
def paper : Term :=
  let var := Term.var .program
  let lam := Term.lam .program
  let app := Term.app .program
  app (lam (app (lam (app (lam (var 2)) (app (var 1) (var 0)))) (var 0))) I

theorem paper_closed : paper.Closed := by simp [Term.Closed, paper, I, Term.free]

/-- Space 4, split space (1, 3), time 11 and 7 transitions, as in the paper. -/
theorem paper_halts : ∃ w, Halts paper w ∧
    w.space = 4 ∧ w.split = ⟨1, 3⟩ ∧ w.time = 11 ∧ w.transitions = 7 :=
  ⟨_, ⟨_, _, run_trace 7 ⟨_, _, _, rfl⟩, rfl⟩, by decide⟩

theorem paper_typed : ∃ w, Typed [] paper .star w ∧ w.space = 4 ∧ w.time = 11 :=
  have ⟨w, halts, space, _, time, _⟩ := paper_halts
  ⟨w, completeness paper_closed halts, space, time⟩

/-- By value: space 5, time 40 and 17 transitions. -/
theorem paper_halts_by_value : ∃ w, ByValue.Halts paper w ∧
    w.space = 5 ∧ w.time = 40 ∧ w.transitions = 17 :=
  ⟨_, ⟨_, _, run_trace 17 ⟨_, _, _, rfl⟩, rfl⟩, by decide⟩

theorem paper_typed_by_value :
    ∃ N w, ByValue.Typed [] 0 paper N w ∧ N.elements = [] ∧ w.space = 5 ∧ w.time = 40 :=
  have ⟨w, halts, space, time, _⟩ := paper_halts_by_value
  have ⟨N, typed, empty⟩ := ByValue.completeness paper_closed halts
  ⟨N, w, typed, empty, space, time⟩

/-- λx.x x -/
def δ : Term := .lam .program (.app .program (.var .program 0) (.var .program 0))

def Ω : Term := .app .program δ δ

/-- The run of Ω stays among four states, none of them final. -/
theorem Ω_diverges (w) : ¬Halts Ω w := by
  let x := Term.var .program 0
  let c : Closure := ⟨δ, []⟩
  let states : List State :=
    [⟨Ω, [], []⟩, ⟨δ, [], [c]⟩, ⟨.app .program x x, [some c], []⟩, ⟨x, [some c], [c]⟩]
  have never {s ρ rs} (run : Run State.step State.Final s ρ rs) : s ∉ states := by
    induction run with
    | stop final => obtain ⟨_, _, _, rfl⟩ := final; simp [states, Ω, x]
    | next step _ ih =>
      simp only [states, List.mem_cons, List.not_mem_nil, or_false] at ih ⊢
      rintro (rfl | rfl | rfl | rfl) <;> cases step <;>
        simp [c, x, Term.free, Map.restrict] at ih
  exact fun ⟨_, _, run, _⟩ => never run (.head _)

theorem Ω_untypable (w) : ¬Typed [] Ω .star w := fun h => Ω_diverges w (soundness h)

end Lam.Examples
