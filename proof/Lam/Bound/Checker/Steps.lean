import Lam.Bound.Checker.Contexts
import Lam.Bound.Checker.Terms
import Lam.Bound.Checker.Types

/-!
# The table of steps

A premise may stand anywhere in the table, so no step is proved from those before it. Three passes test
the judgments, then the steps of B-many, then the rules. Together they make a `Derivation`.
-/

namespace Lam.Bound

open Lam.Checker (Check require within)

/-- Tests each element of a list, in a loop. -/
@[inline] def forAll {α} {P : α → Prop} (as : List α) (test : ∀ a, Check (PLift (P a))) :
    Check (PLift (∀ a ∈ as, P a)) :=
  match found : as.findSome? fun a => match test a with | .ok _ => none | .error fault => some fault with
  | some fault => .error fault
  | none => .ok ⟨fun a mem => by
      have := List.findSome?_eq_none_iff.1 found a mem
      split at this
      · exact PLift.down ‹_›
      · cases this⟩

/-- Tests each element of a list with its own premise. -/
def forPremises {α} {P : α → Prop} (as : List α) (premises : List Nat) (what : String)
    (test : ∀ a, Nat → Check (PLift (P a))) : Check (PLift (∀ a ∈ as, P a)) := do
  let ⟨length⟩ ← require (as.length = premises.length)
    s!"it needs one premise for each {what}, which is {as.length}, and has {premises.length}"
  let ⟨all⟩ ← forAll (P := (P ·.1)) (as.zip premises) fun (a, i) => test a i
  return ⟨List.map_fst_zip (Nat.le_of_eq length) ▸ List.forall_mem_map.2 all⟩

variable (c : Certificate)

def forSteps {P : StepEntry → Prop} (test : ∀ s, Check (PLift (P s))) :
    Check (PLift (∀ s ∈ c.steps, P s)) := do
  let ⟨all⟩ ← forAll (P := (P ·.1)) c.steps.toList.zipIdx fun (s, i) => within s!"steps[{i}]" (test s)
  return ⟨by simpa using List.forall_mem_map.2 all⟩

noncomputable def judgmentAt (Γ : Map Nat) (term type : Nat) : Judgment Nat :=
  ⟨Γ, patternAt c.terms term, typeAt c.types type⟩

noncomputable def stepsAt : List (Step Nat) :=
  c.steps.toList.filterMap fun s =>
    s.rule.map (⟨judgmentAt c (Listed.toMap 0 s.context) s.term s.type, ·⟩)

/-- The table has this judgment. -/
def Has (context : Listed) (t : Pattern) (A : Ty Nat) : Prop :=
  ∀ Γ, context.Denotes Γ → Among (stepsAt c) ⟨Γ, t, A⟩

/-- What the first pass tests. -/
structure WellFormed (s : StepEntry) : Prop where
  denotes : Listed.Denotes s.context (Listed.toMap 0 s.context)
  domain : ∀ x, ((Listed.toMap 0 s.context).find x).isSome = (patternAt c.terms s.term).free x
  small : s.rule.isSome →
    (judgmentAt c (Listed.toMap 0 s.context) s.term s.type).size (setsAt c.types) ≤ c.space

/-- What the second pass tests. -/
def ManyHolds (s : StepEntry) : Prop :=
  s.rule = none → indexAt c.types s.type = 1 + Listed.size (indexAt c.types) s.context ∧
    ∀ B ∈ listed c.types s.type, Has c s.context (patternAt c.terms s.term) (typeAt c.types B)

/-- What the third pass tests. -/
def Follows (rule : Rule) (context : Listed) (t : Pattern) (A : Ty Nat) : Prop :=
  ∀ Γ, context.Denotes Γ →
    ∃ premises, Infers (setsAt c.types) rule ⟨Γ, t, A⟩ premises ∧ ∀ p ∈ premises, Among (stepsAt c) p

variable {c} (terms : Terms c.terms) (types : Types c.types)

/-- |Γ| + |A| -/
def StepEntry.size (s : StepEntry) : Nat :=
  Listed.size (indexAt c.types) s.context + types.sizes.getD s.type 0

def wellFormed (s : StepEntry) : Check (PLift (WellFormed c s)) := do
  let ⟨term⟩ ← require (s.term < c.terms.size) "the term does not exist"
  let ⟨type⟩ ← require (s.type < c.types.size) "the type does not exist"
  _ ← require (isSet c.types s.type = s.rule.isNone) "B-many, and no other rule, has a set for its type"
  _ ← require (s.context.all (isSet c.types ·.2)) "a variable's type is no set"
  let ⟨ascends⟩ ← require (Listed.ascends 0 s.context) "the context's indices do not ascend"
  let ⟨domain⟩ ← require (Listed.hasDomain s.context (terms.free.getD s.term 0))
    "the context's variables are not the term's free ones"
  let ⟨small⟩ ← require (s.rule.isSome → s.size types ≤ c.space)
    s!"its size is {s.size types}, and the space only {c.space}"
  have denotes := Listed.denotes ascends
  return ⟨denotes, terms.isFree_eq term ▸ denotes.domain domain, by
    rwa [StepEntry.size, ← types.size_eq type, ← Listed.sum_toMap _ 0] at small⟩

variable (formed : ∀ s ∈ c.steps, WellFormed c s)

/-- Step i, which must have this context. -/
def stepAt (c : Certificate) (i : Nat) (context : Listed) :
    Check {s // s ∈ c.steps ∧ s.context = context} :=
  match found : c.steps[i]? with
  | none => throw s!"steps[{i}] does not exist"
  | some s => do
    let ⟨same⟩ ← require (s.context == context) s!"steps[{i}] has another context than is needed"
    return ⟨s, Array.mem_of_getElem? found, eq_of_beq same⟩

/-- The term and the type of step i, which must be a judgment with this context. -/
def judgment (i : Nat) (context : Listed) :
    Check {p : Nat × Nat // Has c context (patternAt c.terms p.1) (typeAt c.types p.2)} := do
  let ⟨s, mem, same⟩ ← stepAt c i context
  match rule : s.rule with
  | none => throw s!"steps[{i}] is B-many, where a judgment is needed"
  | some r =>
    return ⟨(s.term, s.type), fun Γ denotes =>
      ⟨⟨judgmentAt c (Listed.toMap 0 s.context) s.term s.type, r⟩,
        List.mem_filterMap.2 ⟨s, by simpa, by rw [rule]; rfl⟩,
        (formed s mem).denotes.unique (same ▸ denotes), rfl, rfl⟩⟩

/-- Tests that step i is this judgment. -/
def premise (i : Nat) (context : Listed) (t A : Nat) :
    Check (PLift (Has c context (patternAt c.terms t) (typeAt c.types A))) := do
  let ⟨(t', A'), has⟩ ← judgment formed i context
  let ⟨term⟩ ← require (t' = t) s!"steps[{i}] has another term than is needed"
  let ⟨type⟩ ← require (A' = A) s!"steps[{i}] has another type than is needed"
  return ⟨term ▸ type ▸ has⟩

/-- The set M of step i, which must be Γ↾t ⊢ t : M → A. -/
def function (i : Nat) (context : Listed) (t A : Nat) : Check {M //
    Has c (context.restrict (terms.isFree t)) (patternAt c.terms t) (.arrow M (typeAt c.types A))} := do
  let ⟨(t', F), has⟩ ← judgment formed i (context.restrict (terms.isFree t))
  let ⟨term⟩ ← require (t' = t) s!"steps[{i}] is not about the function"
  let ⟨(M, A'), arrow⟩ ← types.asArrow F
  let ⟨type⟩ ← require (A' = A) "the function's result is not the step's type"
  return ⟨M, by subst term type; exact arrow ▸ has⟩

def manyHolds (s : StepEntry) : Check (PLift (ManyHolds c s)) := do
  if other : s.rule.isSome then return ⟨fun many => by simp [many] at other⟩
  let due := 1 + Listed.size (indexAt c.types) s.context
  let ⟨index⟩ ← require (indexAt c.types s.type = due)
    s!"the set's index is {indexAt c.types s.type}, where the rule needs {due}"
  let ⟨all⟩ ← forPremises (listed c.types s.type) s.premises "element" fun B i =>
    premise formed i s.context s.term B
  return ⟨fun _ => ⟨index, all⟩⟩

/-- Γ(x) -/
def setOf (context : Listed) (x : Nat) : Check {M // context.lookup x = some M} :=
  match context.lookup x with
  | some M => return ⟨M, rfl⟩
  | none => throw "the variable is not in the context"

def byCases (s : StepEntry) :
    Check (PLift (Follows c .case s.context (patternAt c.terms s.term) (typeAt c.types s.type))) := do
  match found : holeAt c.terms s.term s.path with
  | none => throw "the path does not lead to a hole"
  | some hole =>
    let ⟨all⟩ ← forPremises hole.productions s.premises "production"
      (P := fun q => Has c s.context (q.fill s.path (patternAt c.terms s.term)) (typeAt c.types s.type))
      fun q i => do
        let ⟨(t, A), has⟩ ← judgment formed i s.context
        let ⟨filled⟩ ← require (isFilled c.terms q s.term t s.path)
          s!"steps[{i}] is not about the term with this production in the hole's place"
        let ⟨type⟩ ← require (A = s.type) s!"steps[{i}] has another type than is needed"
        return ⟨terms.of_isFilled filled ▸ type ▸ has⟩
    return ⟨fun Γ denotes => ⟨_, .case (terms.of_holeAt found),
      List.forall_mem_map.2 (List.forall_mem_map.2 fun q mem => all q mem Γ denotes)⟩⟩

def follows (many : ∀ s ∈ c.steps, ManyHolds c s) (s : StepEntry) (rule : Rule) :
    Check (PLift (Follows c rule s.context (patternAt c.terms s.term) (typeAt c.types s.type))) :=
  match rule, found : c.terms[s.term]?, s.premises with
  | .var, some (.var x), [] => do
    let ⟨M, bound⟩ ← setOf s.context x
    let ⟨member⟩ ← require (types.members.contains (M, s.type))
      "the variable's set does not list the type"
    return ⟨fun Γ denotes => terms.pattern_eq found ▸
      ⟨_, .var (denotes.lookup bound) (types.member member), by simp⟩⟩
  | .lamStar, some (.lam ..), [] => do
    let ⟨star⟩ ← asStar c.types s.type
    return ⟨fun _ _ => star ▸ terms.pattern_eq found ▸ ⟨_, .lamStar, by simp⟩⟩
  | .lam1, some (.lam t _), [i] => do
    let ⟨(M, A), arrow⟩ ← types.asArrow s.type
    let ⟨free⟩ ← require (terms.isFree t 0 = true) "the binder is not free in the body"
    let ⟨body⟩ ← premise formed i (Listed.bind s.context (some M)) t A
    return ⟨fun Γ denotes => arrow ▸ terms.pattern_eq found ▸
      ⟨_, .lam1 (terms.isFree_part found (.head _) ▸ free), by simpa using body _ (denotes.bind _)⟩⟩
  | .lam2, some (.lam t _), [i] => do
    let ⟨(_, A), arrow⟩ ← types.asArrow s.type
    let ⟨free⟩ ← require (terms.isFree t 0 = false) "the binder is free in the body"
    let ⟨body⟩ ← premise formed i (Listed.bind s.context none) t A
    return ⟨fun Γ denotes => arrow ▸ terms.pattern_eq found ▸
      ⟨_, .lam2 (terms.isFree_part found (.head _) ▸ free), by simpa using body _ (denotes.bind _)⟩⟩
  | .app1, some (.app t u), [i, j] => do
    let ⟨M, left⟩ ← function terms types formed i s.context t s.type
    let ⟨m, mem, context⟩ ← stepAt c j (Listed.restrict s.context (terms.isFree u))
    let ⟨right⟩ ← require (m.rule = none ∧ m.term = u ∧ m.type = M)
      s!"steps[{j}] is not B-many for the argument and the function's set"
    let ⟨notVar⟩ ← terms.notVar u
    return ⟨fun Γ denotes => by
      obtain ⟨rule, rfl, rfl⟩ := right
      have ⟨index, all⟩ := many m mem rule
      have restricted := context ▸ denotes.restrict (terms.isFree m.term)
      have left := left _ (denotes.restrict _)
      rw [terms.isFree_part found (.head _)] at left
      rw [terms.isFree_part found (.tail _ (.head _))] at restricted
      rw [terms.pattern_eq found]
      refine ⟨_, .app1 (M := m.type) notVar (index.trans (congrArg _ ?_)), List.forall_mem_cons.2 ⟨left,
        List.forall_mem_map.2 (List.forall_mem_map.2 fun B hB => all B hB _ restricted)⟩⟩
      rw [← Listed.sum_toMap _ 0]
      exact Map.sum_congr fun x => by rw [(formed m mem).denotes.unique restricted]; rfl⟩
  | .app2, some (.app t u), [i] => do
    let ⟨N, left⟩ ← function terms types formed i s.context t s.type
    let ⟨x, argument⟩ ← terms.asVar u
    let ⟨M, bound⟩ ← setOf s.context x
    let ⟨index⟩ ← require (indexAt c.types N = indexAt c.types M)
      "the function's set and the variable's differ in their index"
    let ⟨subset⟩ ← types.subset N M
    return ⟨fun Γ denotes => by
      rw [terms.pattern_eq found, TermEntry.pattern, argument]
      exact ⟨_, .app2 (denotes.lookup bound) index subset, List.forall_mem_singleton.2 <|
        terms.isFree_part found (.head _) ▸ left _ (denotes.restrict _)⟩⟩
  | .case, _, _ => byCases terms formed s
  | _, _, _ => throw "the rule does not fit the term, or the number of premises"

/-- What the three passes show. -/
structure Valid (c : Certificate) : Prop where
  formed : ∀ s ∈ c.steps, WellFormed c s
  derivation : ∃ D : Derivation Nat, D.steps = stepsAt c ∧ D.weight ≤ c.space

def valid : Check (PLift (Valid c)) := do
  let ⟨formed⟩ ← forSteps c (wellFormed terms types)
  let ⟨many⟩ ← forSteps c (manyHolds formed)
  let ⟨rules⟩ ← forSteps c (P := fun s => ∀ rule, s.rule = some rule →
      Follows c rule s.context (patternAt c.terms s.term) (typeAt c.types s.type)) fun s =>
    match s.rule with
    | none => return ⟨by simp⟩
    | some rule => do
      let ⟨h⟩ ← follows terms types formed many s rule
      return ⟨by simpa⟩
  return ⟨formed, by
    have each {P : Step Nat → Prop} (h : ∀ s ∈ c.steps, ∀ rule, s.rule = some rule →
        P ⟨judgmentAt c (Listed.toMap 0 s.context) s.term s.type, rule⟩) : ∀ s ∈ stepsAt c, P s := by
      grind [stepsAt, Option.map_eq_some_iff]
    exact ⟨⟨setsAt c.types, stepsAt c, each fun s mem r h => rules s mem r h _ (formed s mem).denotes,
        each fun s mem _ _ => (formed s mem).domain, types.index_positive,
        List.range c.types.size, by simp +contextual [setsAt, listed]⟩, rfl,
      Derivation.weight_le.2 (each fun s mem _ h => (formed s mem).small (by simp [h]))⟩⟩

end Lam.Bound
