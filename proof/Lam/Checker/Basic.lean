import Lam.Certificate
import Lam.Cost

/-!
# Tests that return their evidence

The checker's functions return a proof with each result. The compiler erases the proofs.
-/

namespace Lam.Checker

abbrev Check := Except String

/-- Tests p, and gives its proof. -/
@[macro_inline] def require (p : Prop) [Decidable p] (fault : String) : Check (PLift p) :=
  if h : p then .ok ⟨h⟩ else .error fault

/-- Tests p at each position of a table. -/
def requireAll (name : String) (n : Nat) (p : ∀ i, i < n → Prop) [∀ i h, Decidable (p i h)]
    (fault : String) : Check (PLift (∀ i h, p i h)) :=
  match found : (List.range n).find? fun i => decide (∃ h : i < n, ¬p i h) with
  | some i => .error s!"{name}[{i}]: {fault}"
  | none => .ok ⟨fun i h => by
      have := List.find?_eq_none.1 found i (List.mem_range.2 h)
      simpa [h] using this⟩

/-- Says where a fault lies. -/
@[macro_inline] def within {α} (place : String) (test : Check α) : Check α :=
  match test with
  | .ok a => .ok a
  | .error fault => .error s!"{place}: {fault}"

/-- The entry that a number refers to, among those read so far. -/
def entry {α} (table : Array α) (name : String) (i : Nat) : Check α :=
  match table[i]? with
  | some a => .ok a
  | none => .error s!"{name}[{i}] does not exist, or does not come before its use"

/-- The same cost with its counts worked out, so that they do not wait in a growing chain of sums. -/
@[noinline] def settle (w : Cost) : Cost :=
  let counts := #[Transition.seaV, .seaNV, .betaW, .betaNW, .sub, .sea, .ret].map w.counts
  { w with counts := fun r => counts.getD r.ctorIdx 0 }

@[simp] theorem settle_eq (w : Cost) : settle w = w := by
  refine Cost.ext rfl rfl rfl rfl (funext fun r => ?_)
  cases r <;> simp [settle, Transition.ctorIdx]

/-- `List.sum`, as a loop. -/
def total (ws : List Cost) : Cost := ws.foldl (fun sum w => settle (sum + w)) 0

theorem total_eq (ws : List Cost) : total ws = ws.sum := by
  suffices ∀ v : Cost, ws.foldl (· + ·) v = v + ws.sum by simp [total, this]
  induction ws <;> simp_all [Cost.add_assoc]

end Lam.Checker
