import Lam.ByValue.Soundness
import Lam.Checker.ByName
import Lam.Checker.ByValue
import Lam.Soundness

/-! # The checker, and its soundness -/

namespace Lam

inductive Refusal
  | invalid (fault : String)
  /-- The certificate may be right, but it is not about the whole run of a closed term. -/
  | notCovered (reason : String)

namespace Checker

def agree (figure : String) (stated proved : Nat) : Check Unit :=
  unless stated = proved do throw s!"{figure} is {stated}, where the rules give {proved}"

def agreeWeights (stated : Weights) (w : Cost) : Check Unit := do
  agree "the space" stated.space w.space
  agree "the time" stated.time w.time
  if let some split := stated.split then
    agree "the program's space" split.program w.split.program
    agree "the input's space" split.input w.split.input

/-- Tests every step, the restated conclusion and the restated figures. Gives the conclusion. -/
def derivation {Holds} (c : Certificate) (terms : Terms c.terms) (types : Array Normal)
    (rule : StepEntry → (s : Claim) → List (Proved Holds) → Check {w // Holds s w}) :
    Check {root : Proved Holds // termAt c.terms root.term = termAt c.terms c.conclusion.term} := do
  let mut steps : Array (Proved Holds) := #[]
  for e in c.steps do
    let step ← within s!"steps[{steps.size}]" do
      let claim ← normalClaim types e.toJudgmentEntry e.below
      let ⟨w, holds⟩ ← rule e claim (← e.premises.mapM (entry steps "steps"))
      agreeWeights e.toWeights w
      return ⟨claim, settle w, by rwa [settle_eq]⟩
    steps := steps.push step
  within "conclusion" do
    let root ← entry steps "steps" c.root
    let restated ← normalClaim types c.conclusion 0
    let ⟨same⟩ ← terms.same root.term c.conclusion.term "the term is not its step's"
    _ ← require (restated.context = root.context) "the context is not its step's"
    _ ← require (restated.type = root.type) "the type is not its step's"
    let w := root.cost
    agreeWeights c.toWeights w
    agree "the number of transitions" c.transitions w.transitions
    agree "the number of β steps" c.beta (w.counts .betaW + w.counts .betaNW)
    for (r, n) in c.counts do agree "a count" n (w.counts r)
    return ⟨root, same⟩

/-- The cost of the whole run, or nothing if the derivation is right but has another conclusion. -/
def wholeRun (c : Certificate) (terms : Terms c.terms) (types : Array Normal) (store : Store)
    (T : Types) : (system : System) →
    Check (Option {w // system.Halts (termAt c.terms c.conclusion.term) w})
  | .closure | .split => do
    let ⟨root, same⟩ ← derivation c terms types fun e => ByName.step terms T e.rule
    let .element A := root.type | return none
    if h : root.context = [] ∧ root.type = .element A ∧ T.nodes[A]? = some .star then
      return some ⟨root.cost, soundness <| by
        simpa only [ByName.Holds, h, same, Types.star_eq h.2.2, Reading.context] using root.holds⟩
    else return none
  | .byValue => do
    let ⟨root, same⟩ ← derivation c terms types
      fun e => ByValue.step terms T (callsOf c.types types store e.type) e.rule
    let .multi N := root.type | return none
    if h : root.context = [] ∧ root.below = 0 ∧ root.type = .multi N ∧ N.bag = .empty then
      return some ⟨root.cost, Lam.ByValue.soundness (N := T.byValue.multi N)
        (by simpa only [ByValue.Holds, h, same, Reading.context] using root.holds)
        (by simp [h, Reading.empty])⟩
    else return none

/-- The bits that the sets of free variables take: for each entry, its greatest free index plus 1. -/
def freeSetBits (table : Array TermEntry) : Nat :=
  Array.foldl (· + ·) 0 <| table.foldl (init := #[]) fun reach e => reach.push <|
    match e.shape with
    | .var x => x + 1
    | .lam t => reach.getD t 0 - 1
    | .app t u => max (reach.getD t 0) (reach.getD u 0)

def requireRoom (table : Array TermEntry) : Except Refusal Unit :=
  if freeSetBits table > 2 ^ 32 then
    throw (.notCovered "the free variables of its terms would take more than 512 MiB")
  else return

def proof (c : Certificate) :
    Check (Option {w // ∃ t, Spells c.terms c.conclusion.term t ∧ c.system.Halts t w}) := do
  let terms ← Terms.of c.terms
  let ⟨found⟩ ← require (c.conclusion.term < c.terms.size) "conclusion: the term does not exist"
  let (types, store) ← normalTypes c.types
  let run ← wholeRun c terms types store (← Types.of store.nodes) c.system
  return run.map fun ⟨w, halts⟩ => ⟨w, _, terms.spells found, halts⟩

end Checker

/-- The function that `proof/verify` calls. It gives the figures that `proof/verify` prints. -/
def check (c : Certificate) : Except Refusal Cost := do
  Checker.requireRoom c.terms
  match Checker.proof c with
  | .ok (some w) => .ok w.val
  | .ok none => .error (.notCovered "its conclusion is not the whole run of a closed term")
  | .error fault => .error (.invalid fault)

/-- If the checker accepts, the certificate's term halts on its system's machine, at that cost. -/
theorem check_sound {c : Certificate} {w : Cost} (h : check c = .ok w) :
    ∃ t, Spells c.terms c.conclusion.term t ∧ c.system.Halts t w := by
  unfold check at h
  generalize Checker.requireRoom _ = room, Checker.proof c = result at h
  rcases room with _ | _ <;> rcases result with _ | _ | w <;> cases h
  exact w.property

/-- An entry spells one term at most. -/
theorem Spells.unique {table i t t'} (h : Spells table i t) (h' : Spells table i t') : t = t' := by
  induction h generalizing t' <;> cases h' <;> grind

end Lam
