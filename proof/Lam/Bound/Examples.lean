import Lam.Bound.Completeness
import Lam.Bound.Halting
import Lam.Examples

/-! # The statements on bounds are not vacuous -/

namespace Lam.Bound.Examples

open Lam.Examples (Ω δ)

/-- Ω has one set, M¹ with M = {M¹ → ★}. -/
def omega : Derivation Unit :=
  let x := Pattern.var 0
  let A := Ty.arrow () .star
  { elements _ := [A]
    index _ := 1
    steps := [
      ⟨⟨[], Ω.pattern, .star⟩, .app1⟩,
      ⟨⟨[], δ.pattern, A⟩, .lam1⟩,
      ⟨⟨[some ()], .app x x, .star⟩, .app2⟩,
      ⟨⟨[some ()], x, A⟩, .var⟩]
    follows := by
      simp only [List.forall_mem_cons]
      exact ⟨⟨_, .app1 (M := ()) (by simp [δ, Term.pattern]) rfl, by simp [Among, A]⟩,
        ⟨_, .lam1 rfl, by simp [Among, Term.pattern, x]⟩,
        ⟨_, .app2 (N := ()) rfl rfl (List.Subset.refl _),
          by simp [Among, Map.restrict, Pattern.free, x, A]⟩,
        ⟨_, .var rfl (.head _), by simp⟩, by simp⟩
    domain := by
      simp only [List.forall_mem_cons]
      refine ⟨?_, ?_, ?_, ?_, by simp⟩ <;> rintro (_ | _) <;> rfl
    positive _ := Nat.one_pos
    finite := ⟨[()], by simp⟩ }

theorem omega_proves : omega.Proves Ω.pattern := ⟨_, .head _, rfl, rfl, rfl⟩

/-- Ω has weight 2, and does without B-λ★. So it runs for ever in two pointers. -/
theorem omega_bounded : Bounded Ω 2 ∧ Endless Ω :=
  have ⟨bounded, endless⟩ := soundness omega omega_proves (.pattern Ω)
  ⟨bounded, endless (by simp [Derivation.Uses, omega])⟩

/-- No derivation of Ω is lighter, for its fourth state has size 2. -/
theorem omega_least {ν} (D : Derivation ν) (proves : D.Proves Ω.pattern) : 2 ≤ D.weight :=
  let c : Closure := ⟨δ, []⟩
  have reaches : Reaches Ω ⟨.var .program 0, [some c], [c]⟩ :=
    ((Reaches.start.next rfl).next rfl).next rfl
  (soundness D proves (.pattern Ω)).1 _ reaches

/-- Each derivation of Ω has a set inside itself. -/
theorem omega_cyclic {ν} (D : Derivation ν) (proves : D.Proves Ω.pattern) : ¬D.Acyclic := fun acyclic =>
  have ⟨v, halts, _⟩ := acyclic.halts proves (.pattern Ω)
  Lam.Examples.Ω_diverges v halts

/-- The paper's example has a derivation of weight 4 without such a set. -/
theorem paper_acyclic : ∃ (ν : Type) (D : Derivation ν),
    D.Proves Lam.Examples.paper.pattern ∧ D.weight ≤ 4 ∧ D.Acyclic :=
  have ⟨v, halts, space, _⟩ := Lam.Examples.paper_halts
  (halting Lam.Examples.paper_closed).1 ⟨v, halts, Nat.le_of_eq space⟩

def scott : Nat → Term
  | 0 => .lam .input (.lam .input (.var .input 1))
  | n + 1 => .lam .input (.lam .input (.app .input (.var .input 0) (scott n)))

theorem scott_instance : ∀ n, Instance (.hole Family.scott.start) (scott n)
  | 0 => .hole (.head _) (.lam (.lam .var))
  | n + 1 => .hole (.tail _ (.head _)) (.lam (.lam (.app .var (scott_instance n))))

/-- fⁿ x -/
def iterated : Nat → Term
  | 0 => .var .input 0
  | n + 1 => .app .input (.var .input 1) (iterated n)

theorem church_instance (n) :
    Instance (.hole Family.church.start) (.lam .input (.lam .input (iterated n))) :=
  have body n : Instance (.hole .B) (iterated (n + 1)) := by
    induction n with
    | zero => exact .hole (.head _) (.app .var .var)
    | succ _ ih => exact .hole (.tail _ (.head _)) (.app .var ih)
  match n with
  | 0 => .hole (.head _) (.lam (.lam .var))
  | 1 => .hole (.tail _ (.head _)) (.lam (.lam (.app .var .var)))
  | n + 2 => .hole (.tail _ (.tail _ (.head _))) (.lam (.lam (.app .var (body n))))

end Lam.Bound.Examples
