import Lam.Bound.Checker.Steps
import Lam.Bound.Soundness
import Lam.Check

/-! # The checker of bounds, and its soundness -/

namespace Lam.Bound

open Lam.Checker (Check require within)

/-- The entry with a variable for its hole. It serves for measuring and for printing. -/
def TermEntry.plain : TermEntry → Lam.TermEntry
  | .var x => { colour := .program, shape := .var x }
  | .lam t name => { colour := .program, shape := .lam t, name }
  | .app t u => { colour := .program, shape := .app t u }
  | .hole _ => { colour := .program, shape := .var 1 }

/-- Tests that every run of the program on the family is that of an instance of entry i. -/
def isRun {table} (terms : Terms table) (program i : Nat) (inputs : Option Family) :
    Check (PLift (∀ p w, p.pattern = patternAt table program →
      (∀ t, Instance (patternAt table i) t → Bounded t w) → BoundedOn p w inputs)) := do
  let applied (family : Family) (i : Nat) :
      Check (PLift (patternAt table i = .app (patternAt table program) (.hole family.start))) := do
    let fault := "the step is not about the program on the family's first hole"
    let ⟨(t, u), app⟩ ← terms.asApp i fault
    let ⟨h⟩ ← require (t = program ∧ isPattern table u (.hole family.start)) fault
    return ⟨by rw [app, h.1, terms.of_isPattern h.2]⟩
  match (dependent := true) inputs with
  | none =>
    let ⟨same⟩ ← require (i = program) "the step is not about the program"
    return ⟨fun p _ hp all => all p (same ▸ hp ▸ .pattern p)⟩
  | some family =>
    match print : family.print with
    | none =>
      let ⟨same⟩ ← applied family i
      return ⟨fun p _ hp all input inst => all _ <| by
        rw [Family.apply, print, same, ← hp]; exact .app (.pattern p) inst⟩
    | some walker =>
      let fault := "the step is not about Print on the program's output"
      let ⟨(t, u), app⟩ ← terms.asApp i fault
      let ⟨known⟩ ← require (isPattern table t walker.pattern) fault
      let ⟨same⟩ ← applied family u
      return ⟨fun p _ hp all input inst => all _ <| by
        rw [Family.apply, print, app, terms.of_isPattern known, same, ← hp]
        exact .app (.pattern walker) (.app (.pattern p) inst)⟩

def proof (c : Certificate) :
    Check (PLift (∃ p, Spells c.terms c.program p ∧ p.Closed ∧ BoundedOn p c.space c.inputs)) := do
  let terms ← Terms.of c.terms
  let types ← Types.of c.types
  let ⟨valid⟩ ← valid terms types
  let weight := c.steps.foldl (fun w s => if s.rule.isSome then max w (s.size types) else w) 0
  Lam.Checker.agree "the space" c.space weight
  within "conclusion" do
    let ⟨found⟩ ← require (c.program < c.terms.size) "the term does not exist"
    let ⟨whole⟩ ← require (terms.whole.getD c.program false) "the program has a hole"
    let ⟨closed⟩ ← require (terms.free.getD c.program 0 = 0) "the program is not closed"
    let ⟨(t, A), has⟩ ← judgment valid.formed c.root []
    let ⟨star⟩ ← asStar c.types A
    let ⟨run⟩ ← isRun terms c.program t c.inputs
    return ⟨by
      obtain ⟨p, spells, same⟩ := terms.spells found whole
      obtain ⟨D, steps, small⟩ := valid.derivation
      have proves : D.Proves (patternAt c.terms t) := by
        rw [Derivation.Proves, steps, ← star]; exact has [] (by simp [Listed.Denotes])
      refine ⟨p, spells, fun x => ?_, run p _ same fun _ inst s reaches =>
        Nat.le_trans ((soundness D proves inst).1 s reaches) small⟩
      rw [← p.free_pattern, same, ← terms.isFree_eq found, Terms.isFree, closed, Nat.zero_testBit]⟩

/-- The function that `proof/verify` calls. It gives the space that `proof/verify` prints. -/
def check (c : Certificate) : Except Refusal Nat := do
  Lam.Checker.requireRoom (c.terms.map (·.plain))
  _ ← (proof c).mapError .invalid
  return c.space

/--
If the checker accepts, the certificate's program is a closed term, and no state of its run on any
input of the family is larger than that space.
-/
theorem check_sound {c : Certificate} {w : Nat} (h : check c = .ok w) :
    ∃ p, Spells c.terms c.program p ∧ p.Closed ∧ BoundedOn p w c.inputs := by
  unfold check at h
  generalize Lam.Checker.requireRoom _ = room, proof c = result at h
  cases room <;> cases result <;> cases h
  exact PLift.down ‹_›

end Lam.Bound
