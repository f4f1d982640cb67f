import Lam.Growth.Statement

/-!
# The statement is not empty

The families have every input that those of `Lam.Bound.Inputs` have, numerals have their values as
sizes, and a run to the normal form has the figures that `lam --normalize` gives.
-/

namespace Lam.Growth.Examples

open Bound (Hole Pattern Instance)

def holesOf : Pattern → List Hole
  | .var _ => []
  | .lam t => holesOf t
  | .app t u => holesOf t ++ holesOf u
  | .hole h => [h]

/-- Every input of a family of bound types is one here, of some size. -/
theorem family_has {family : Bound.Family} {t} (h : Instance (.hole family.start) t) :
    ∃ n, (Family.of family).Yields (.hole (Family.of family).start 0) t n := by
  have listed : ∀ h ∈ familyHoles family, ∀ p ∈ h.productions,
      (∀ k ∈ holesOf p, k ∈ familyHoles family) ∧
      ∃ P ∈ (Family.of family).productions, P.hole = holeName h ∧ P.body = .of p := by
    cases family <;> decide
  suffices ∀ {p}, Instance p t → (∀ k ∈ holesOf p, k ∈ familyHoles family) →
      ∃ n, (Family.of family).Yields (.of p) t n by
    cases family <;> exact this h (by decide)
  clear h
  intro p h inside
  induction h with
  | var => exact ⟨_, .var⟩
  | lam _ ih => have ⟨_, body⟩ := ih inside; exact ⟨_, .lam body⟩
  | app _ _ iht ihu =>
    have ⟨_, function⟩ := iht fun k mem => inside k (List.mem_append_left _ mem)
    have ⟨_, argument⟩ := ihu fun k mem => inside k (List.mem_append_right _ mem)
    exact ⟨_, .app function argument⟩
  | @hole h p _ mem _ ih =>
    have ⟨closed, P, has, name, body⟩ := listed h (inside h (.head _)) p mem
    have ⟨_, yields⟩ := ih closed
    exact ⟨_, by rw [Template.of, ← name]; exact .hole has (body ▸ yields)⟩

local notation:max "ƛ " t:max => Term.lam Colour.program t
local notation:70 t:70 " ⬝ " u:71 => Term.app Colour.program t u
local notation:max "#" x:max => Term.var Colour.program x

def scott : Nat → Term
  | 0 => ƛ (ƛ #1)
  | n + 1 => ƛ (ƛ (#0 ⬝ scott n))

theorem scott_size (n : Nat) : (Family.of .scott).Yields (.hole "N" 0) (scott n) n := by
  induction n with
  | zero =>
    exact .hole (F := .of .scott) (P := ⟨"N", .lam (.lam (.var 1)), 0⟩) (by decide) (.lam (.lam .var))
  | succ n ih =>
    simpa [scott, Nat.add_comm] using Family.Yields.hole (F := .of .scott) (scope := 0)
      (P := ⟨"N", .lam (.lam (.app (.var 0) (.hole "N" 0))), 1⟩) (by decide)
      (.lam (.lam (.app .var ih)))

/-- The ticks of a run that ends within so many. -/
def ticksOf : Nat → Work → List Tick
  | 0, _ => []
  | n + 1, w => (w.step true).elim [] fun (tick, w') => tick :: ticksOf n w'

/-- λf.(λx.f x x) (λa.a) takes space 3, 10 transitions and time 18 to its normal form. -/
theorem normal_form_costs :
    let ticks := ticksOf 100 (.start (ƛ ((ƛ (#1 ⬝ #0 ⬝ #0)) ⬝ ƛ #0)))
    (ticks.map (·.size)).max? = some 3 ∧ (ticks.map (·.transitions)).sum = 10 ∧
      (ticks.map (·.size)).sum = 18 := by
  decide +kernel

end Lam.Growth.Examples
