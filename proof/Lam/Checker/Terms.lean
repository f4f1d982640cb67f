import Std.Data.HashMap
import Lam.Checker.Basic

/-!
# The table of terms

A table of n entries can spell a term of 2ⁿ constructors, so the checker never unfolds one. It works
out two things for each entry: the first entry that spells the same term, and the free variables as
the bits of a number. Each is then tested against the entry's parts, and the proofs rest on that test.
-/

namespace Lam.Checker

def _root_.Lam.Shape.parts : Shape → List Nat
  | .var _ => []
  | .lam t => [t]
  | .app t u => [t, u]

/-- What two entries have in common if they spell the same term. -/
def key (first : Array Nat) (e : TermEntry) : Bool × Shape :=
  (e.colour = .input, match e.shape with
    | .var x => .var x
    | .lam t => .lam (first.getD t 0)
    | .app t u => .app (first.getD t 0) (first.getD u 0))

def freeBits (free : Array Nat) : Shape → Nat
  | .var x => 1 <<< x
  | .lam t => free.getD t 0 >>> 1
  | .app t u => free.getD t 0 ||| free.getD u 0

abbrev Tested (table : Array TermEntry) (first free : Array Nat) (i : Nat)
    (h : i < table.size := by assumption) : Prop :=
  free.getD i 0 = freeBits free table[i].shape ∧
    first.getD i 0 ≤ i ∧ table[first.getD i 0]?.map (key first) = some (key first table[i])

structure Terms (table : Array TermEntry) where
  (first free : Array Nat)
  ordered : ∀ i (h : i < table.size), ∀ j ∈ table[i].shape.parts, j < i
  tested : ∀ i (h : i < table.size), Tested table first free i

def firstEntries (table : Array TermEntry) : Array Nat := Id.run do
  let mut seen : Std.HashMap (Bool × Shape) Nat := {}
  let mut first := #[]
  for e in table do
    let k := key first e
    seen := seen.insertIfNew k first.size
    first := first.push (seen.getD k 0)
  return first

def Terms.of (table : Array TermEntry) : Check (Terms table) := do
  let ⟨ordered⟩ ← requireAll "terms" table.size (fun i _ => table[i].shape.parts.all (· < i))
    "it refers to an entry that does not come before it"
  let first := firstEntries table
  let free : Array Nat := table.foldl (fun free (e : TermEntry) => free.push (freeBits free e.shape)) #[]
  let ⟨tested⟩ ← requireAll "terms" table.size (fun i _ => Tested table first free i)
    "the checker has indexed it wrongly"
  return ⟨first, free, by simpa using ordered, tested⟩

/-- The term of an entry. Only the proofs use it. -/
noncomputable def termAt (table : Array TermEntry) (i : Nat) : Term :=
  let part j := if j < i then termAt table j else .var .program 0
  match table[i]? with
  | some ⟨c, .var x, _⟩ => .var c x
  | some ⟨c, .lam t, _⟩ => .lam c (part t)
  | some ⟨c, .app t u, _⟩ => .app c (part t) (part u)
  | none => .var .program 0

namespace Terms
variable {table : Array TermEntry} (terms : Terms table)
include terms

theorem termAt_eq {i} (h : i < table.size) : termAt table i =
    match table[i].shape with
    | .var x => .var table[i].colour x
    | .lam t => .lam table[i].colour (termAt table t)
    | .app t u => .app table[i].colour (termAt table t) (termAt table u) := by
  have := terms.ordered i h
  rw [termAt, Array.getElem?_eq_getElem h]
  generalize table[i] = e at this
  obtain ⟨_, _ | _ | _, _⟩ := e <;> simp_all [Shape.parts]

theorem spells {i} (h : i < table.size) : Spells table i (termAt table i) := by
  induction i using Nat.strongRecOn with | _ i ih
  have part (j) (hj : j ∈ table[i].shape.parts) :=
    have lt := terms.ordered i h j hj
    ih j lt (by omega)
  have found := Array.getElem?_eq_getElem h
  rw [terms.termAt_eq h]
  generalize table[i] = e at part found
  obtain ⟨_, _ | _ | _, _⟩ := e <;> simp [Shape.parts] at part
  · exact .var found
  · exact .lam found part
  · exact .app found part.1 part.2

theorem testBit_free {i} (h : i < table.size) (x) :
    (terms.free.getD i 0).testBit x = (termAt table i).free x := by
  induction i using Nat.strongRecOn generalizing x with | _ i ih
  have part (j) (hj : j ∈ table[i].shape.parts) :=
    have lt := terms.ordered i h j hj
    ih j lt (by omega)
  rw [terms.termAt_eq h, (terms.tested i h).1]
  cases shape : table[i].shape <;> simp only [shape, Shape.parts, List.forall_mem_cons] at part
  · simp [freeBits, Term.free, Nat.one_shiftLeft, Nat.testBit_two_pow]; grind
  · simp only [freeBits, Term.free, Nat.testBit_shiftRight, part.1, Nat.add_comm]
  · simp only [freeBits, Term.free, Nat.testBit_or, part.1, part.2.1]

theorem termAt_first {i} (h : i < table.size) :
    termAt table (terms.first.getD i 0) = termAt table i := by
  induction i using Nat.strongRecOn with | _ i ih
  obtain ⟨-, le, same⟩ := terms.tested i h
  generalize terms.first.getD i 0 = j at le same
  have hj : j < table.size := by omega
  have parts {a b} (ha : a ∈ table[j].shape.parts) (hb : b ∈ table[i].shape.parts)
      (same : terms.first.getD a 0 = terms.first.getD b 0) : termAt table a = termAt table b := by
    have := terms.ordered j hj a ha
    have := terms.ordered i h b hb
    rw [← ih a (by omega) (by omega), same, ih b (by omega) (by omega)]
  rw [Array.getElem?_eq_getElem hj] at same
  rw [terms.termAt_eq h, terms.termAt_eq hj]
  generalize table[i] = e, table[j] = e' at same parts
  obtain ⟨c, s, _⟩ := e
  obtain ⟨c', s', _⟩ := e'
  obtain ⟨colour, shape⟩ := Prod.mk.inj (Option.some.inj same)
  obtain rfl : c' = c := by cases c <;> cases c' <;> simp_all
  cases s <;> cases s' <;> simp only [reduceCtorEq, Shape.var.injEq, Shape.lam.injEq,
    Shape.app.injEq] at shape <;> grind [Shape.parts]

/-- Tests that two entries spell one term. -/
def same (i j : Nat) (fault : String) : Check (PLift (termAt table i = termAt table j)) := do
  let ⟨h⟩ ← require
    (i < table.size ∧ j < table.size ∧ terms.first.getD i 0 = terms.first.getD j 0) fault
  return ⟨by rw [← terms.termAt_first h.1, h.2.2, terms.termAt_first h.2.1]⟩

def asVar (i : Nat) : Check {x // ∃ c, termAt table i = .var c x} := do
  let ⟨h⟩ ← require (i < table.size) "the term does not exist"
  match shape : table[i].shape with
  | .var x => return ⟨x, _, by rw [terms.termAt_eq h, shape]⟩
  | _ => throw "a term is no variable, where the rule needs one"

def asLam (i : Nat) : Check {t // ∃ c, termAt table i = .lam c (termAt table t)} := do
  let ⟨h⟩ ← require (i < table.size) "the term does not exist"
  match shape : table[i].shape with
  | .lam t => return ⟨t, _, by rw [terms.termAt_eq h, shape]⟩
  | _ => throw "the term is no abstraction"

def asApp (i : Nat) :
    Check {p : Nat × Nat // ∃ c, termAt table i = .app c (termAt table p.1) (termAt table p.2)} := do
  let ⟨h⟩ ← require (i < table.size) "the term does not exist"
  match shape : table[i].shape with
  | .app t u => return ⟨(t, u), _, by rw [terms.termAt_eq h, shape]⟩
  | _ => throw "the term is no application"

def notVar (i : Nat) : Check (PLift (∀ c x, termAt table i ≠ .var c x)) := do
  let ⟨h⟩ ← require (i < table.size) "the term does not exist"
  match shape : table[i].shape with
  | .var _ => throw "the argument is a variable"
  | .lam _ | .app _ _ => return ⟨by simp [terms.termAt_eq h, shape]⟩

def pointer (i : Nat) : Check {k // (termAt table i).pointer = k} := do
  let ⟨h⟩ ← require (i < table.size) "the term does not exist"
  return ⟨(Term.var table[i].colour 0).pointer, by rw [terms.termAt_eq h]; split <;> rfl⟩

end Terms

end Lam.Checker
