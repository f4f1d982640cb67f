import Lam.Endless.Statement

/-! # The statement is not empty -/

namespace Lam.Endless.Examples

local notation:max "ƛ " t:max => Term.lam Colour.program t
local notation:70 t:70 " ⬝ " u:71 => Term.app Colour.program t u
local notation:max "#" x:max => Term.var Colour.program x

def δ : Term := ƛ (#0 ⬝ #0)

/-- λy.(λx z.x) y Ω has the normal form λy.y, though some of its reductions never end. -/
theorem erased_omega : HasNormalForm (ƛ ((ƛ (ƛ #1)) ⬝ #0 ⬝ (δ ⬝ δ))) :=
  .step (.body (.function .redex)) <| .step (u := ƛ #0) (.body .redex) <|
    .normal fun | _, .body h => nomatch h

/-- Ω has none, by the definition alone. -/
theorem omega : ¬HasNormalForm (δ ⬝ δ) := by
  have stuck (u) : ¬Beta δ u := by rintro (_ | ⟨_ | _ | h | h⟩) <;> cases h
  generalize same : δ ⬝ δ = t
  intro h
  induction h with
  | normal normal => subst same; exact normal _ .redex
  | step step _ ih =>
    subst same
    cases step with
    | redex => exact ih rfl
    | function h | argument h => exact stuck _ h

end Lam.Endless.Examples
