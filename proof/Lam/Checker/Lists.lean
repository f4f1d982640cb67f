import Lam.Checker.Basic

/-! # Tests on each element of a list -/

namespace Lam.Checker

/-- Finds one result for each element, in order. -/
def gather {α β} {P : α → β → Prop} (as : List α) (find : (a : α) → Check {b // P a b}) :
    Check {bs : List β // ∀ a ∈ as, ∃ b ∈ bs, P a b} :=
  match as with
  | [] => pure ⟨[], by simp⟩
  | a :: as => do
    let ⟨b, first⟩ ← find a
    let ⟨bs, rest⟩ ← gather as find
    return ⟨b :: bs, by grind⟩

/-- Like `require` for all elements, but the fault can name the element. -/
def requireEach {α} (as : List α) (p : α → Prop) [DecidablePred p] (fault : α → String) :
    Check (PLift (∀ a ∈ as, p a)) :=
  match found : as.find? fun a => ¬p a with
  | some a => .error (fault a)
  | none => .ok ⟨by simpa using found⟩

end Lam.Checker
