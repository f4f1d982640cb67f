import Lam.Bound.Basic
import Lam.Bound.Certificate
import Lam.Checker.Basic

/-!
# The table of terms with holes

As in `Lam.Checker.Terms`, no entry is unfolded, and free variables are the bits of a number. Entries
are compared by position, but with the few small patterns that the checker knows by itself.
-/

namespace Lam.Bound

open Lam.Checker (Check require requireAll)

def TermEntry.parts : TermEntry → List Nat
  | .var _ | .hole _ => []
  | .lam t _ => [t]
  | .app t u => [t, u]

def TermEntry.freeBits (free : Array Nat) : TermEntry → Nat
  | .var x => 1 <<< x
  | .lam t _ => free.getD t 0 >>> 1
  | .app t u => free.getD t 0 ||| free.getD u 0
  | .hole h => if h = .B then 2 ^ 2 - 1 else 0

/-- It has no hole, given which of the entries before it have none. -/
def TermEntry.isWhole (whole : Array Bool) : TermEntry → Bool
  | .hole _ => false
  | e => e.parts.all (whole.getD · false)

def TermEntry.pattern (part : Nat → Pattern) : TermEntry → Pattern
  | .var x => .var x
  | .lam t _ => .lam (part t)
  | .app t u => .app (part t) (part u)
  | .hole h => .hole h

/-- The pattern with q at the end of the path. -/
def Pattern.fill (q : Pattern) : List Nat → Pattern → Pattern
  | 0 :: path, lam t => lam (fill q path t)
  | 0 :: path, app t u => app (fill q path t) u
  | 1 :: path, app t u => app t (fill q path u)
  | _, _ => q

structure Terms (table : Array TermEntry) where
  free : Array Nat
  whole : Array Bool
  ordered : ∀ i (h : i < table.size), ∀ j ∈ table[i].parts, j < i
  tested : ∀ i (h : i < table.size),
    free.getD i 0 = table[i].freeBits free ∧ whole.getD i false = table[i].isWhole whole

def Terms.of (table : Array TermEntry) : Check (Terms table) := do
  let ⟨ordered⟩ ← requireAll "terms" table.size (fun i _ => table[i].parts.all (· < i))
    "it refers to an entry that does not come before it"
  let free : Array Nat := table.foldl (fun free (e : TermEntry) => free.push (e.freeBits free)) #[]
  let whole : Array Bool := table.foldl (fun whole (e : TermEntry) => whole.push (e.isWhole whole)) #[]
  let ⟨tested⟩ ← requireAll "terms" table.size
    (fun i _ => free.getD i 0 = table[i].freeBits free ∧ whole.getD i false = table[i].isWhole whole)
    "the checker has indexed it wrongly"
  return ⟨free, whole, by simpa using ordered, tested⟩

variable (table : Array TermEntry)

/-- The pattern of an entry. Only the proofs use it. -/
noncomputable def patternAt (i : Nat) : Pattern :=
  (table.getD i (.var 0)).pattern fun j => if j < i then patternAt j else .var 0

/-- Entry i is this pattern. -/
def isPattern (i : Nat) (q : Pattern) : Bool :=
  match q, table[i]? with
  | .var x, some (.var y) => x = y
  | .lam p, some (.lam t _) => isPattern t p
  | .app p q, some (.app t u) => isPattern t p && isPattern u q
  | .hole h, some (.hole h') => h = h'
  | _, _ => false

/-- The hole at the end of a path from entry i. -/
def holeAt (i : Nat) (path : List Nat) : Option Hole :=
  match path, table[i]? with
  | [], some (.hole h) => some h
  | 0 :: path, some (.lam t _) | 0 :: path, some (.app t _) | 1 :: path, some (.app _ t) =>
    holeAt t path
  | _, _ => none

/-- Entry j is entry i with q at the end of the path. -/
def isFilled (q : Pattern) (i j : Nat) (path : List Nat) : Bool :=
  match path, table[i]?, table[j]? with
  | [], _, _ => isPattern table j q
  | 0 :: path, some (.lam t _), some (.lam t' _) => isFilled q t t' path
  | 0 :: path, some (.app t u), some (.app t' u') => u = u' && isFilled q t t' path
  | 1 :: path, some (.app t u), some (.app t' u') => t = t' && isFilled q u u' path
  | _, _, _ => false

namespace Terms
variable {table} (terms : Terms table) {i : Nat}
include terms

def isFree (i x : Nat) : Bool := (terms.free.getD i 0).testBit x

theorem pattern_eq {e} (found : table[i]? = some e) : patternAt table i = e.pattern (patternAt table) := by
  obtain ⟨h, rfl⟩ := Array.getElem?_eq_some_iff.1 found
  have := terms.ordered i h
  rw [patternAt, Array.getD_eq_getD_getElem?, found]
  generalize table[i] = e at this
  cases e <;> simp_all [TermEntry.parts, TermEntry.pattern]

/-- Induction over the parts of an entry. -/
theorem induction {P : Nat → Prop}
    (step : ∀ i (h : i < table.size), (∀ j ∈ table[i].parts, P j) → P i) (h : i < table.size) : P i := by
  induction i using Nat.strongRecOn with | _ i ih
  exact step i h fun j hj => have lt := terms.ordered i h j hj; ih j lt (by omega)

theorem isFree_eq (h : i < table.size) : terms.isFree i = (patternAt table i).free := by
  refine terms.induction (P := fun i => terms.isFree i = (patternAt table i).free) (fun i h ih => ?_) h
  funext x
  rw [terms.pattern_eq (Array.getElem?_eq_getElem h), isFree, (terms.tested i h).1]
  generalize table[i] = e at ih
  cases e <;> simp only [TermEntry.parts, List.forall_mem_cons] at ih <;>
    simp only [TermEntry.freeBits, TermEntry.pattern, Pattern.free]
  · simp [Nat.one_shiftLeft, Nat.testBit_two_pow]; grind
  · rw [← ih.1, isFree, Nat.testBit_shiftRight, Nat.add_comm]
  · rw [← ih.1, ← ih.2.1, isFree, isFree, Nat.testBit_or]
  · split
    · rw [Nat.testBit_two_pow_sub_one]; simp [*]
    · simp [*]

theorem isFree_part {e j} (found : table[i]? = some e) (part : j ∈ e.parts) :
    terms.isFree j = (patternAt table j).free := by
  obtain ⟨h, rfl⟩ := Array.getElem?_eq_some_iff.1 found
  exact terms.isFree_eq (Nat.lt_trans (terms.ordered i h j part) h)

theorem spells (h : i < table.size) :
    terms.whole.getD i false → ∃ t, Spells table i t ∧ t.pattern = patternAt table i := by
  refine terms.induction (P := fun i => terms.whole.getD i false → ∃ t, Spells table i t ∧
    t.pattern = patternAt table i) (fun i h ih whole => ?_) h
  have found := Array.getElem?_eq_getElem h
  rw [(terms.tested i h).2] at whole
  rw [terms.pattern_eq found]
  generalize table[i] = e at ih found whole
  cases e <;>
    simp only [TermEntry.isWhole, TermEntry.parts, List.all_eq_true, List.forall_mem_cons] at ih whole
  · exact ⟨_, .var found, rfl⟩
  · have ⟨_, body, same⟩ := ih.1 whole.1
    exact ⟨_, .lam found body, congrArg Pattern.lam same⟩
  · have ⟨_, left, same⟩ := ih.1 whole.1
    have ⟨_, right, same'⟩ := ih.2.1 whole.2.1
    exact ⟨_, .app found left right, by rw [Term.pattern, same, same']; rfl⟩
  · cases whole

theorem of_isPattern {q} (h : isPattern table i q) : patternAt table i = q := by
  fun_induction isPattern table i q <;> first
    | cases h; done
    | rw [terms.pattern_eq ‹_›]; simp_all [TermEntry.pattern]

theorem of_holeAt {path hole} (h : holeAt table i path = some hole) :
    Cases (patternAt table i) (hole.productions.map (Pattern.fill · path (patternAt table i))) := by
  have deeper {p} {f g : Pattern → Pattern} (h : Cases p ((hole.productions.map f).map g)) :
      Cases p (hole.productions.map (g ∘ f)) := List.map_map ▸ h
  fun_induction holeAt table i path with
  | case1 _ _ found =>
    cases h; simpa [terms.pattern_eq found, TermEntry.pattern, Pattern.fill] using Cases.hole
  | case2 _ _ _ _ found ih => rw [terms.pattern_eq found]; exact deeper (ih h).body
  | case3 _ _ _ _ found ih => rw [terms.pattern_eq found]; exact deeper (ih h).function
  | case4 _ _ _ _ found ih => rw [terms.pattern_eq found]; exact deeper (ih h).argument
  | case5 => cases h

theorem of_isFilled {q j path} (h : isFilled table q i j path) :
    patternAt table j = Pattern.fill q path (patternAt table i) := by
  have unfold := @terms.pattern_eq
  fun_induction isFilled table q i j path with
  | case1 => simpa [Pattern.fill] using terms.of_isPattern h
  | case5 => cases h
  | _ => grind [Pattern.fill, TermEntry.pattern]

def asVar (i : Nat) : Check {x // patternAt table i = .var x} :=
  match found : table[i]? with
  | some (.var x) => return ⟨x, terms.pattern_eq found⟩
  | _ => throw "the argument is no variable"

def notVar (i : Nat) : Check (PLift (∀ x, patternAt table i ≠ .var x)) :=
  match found : table[i]? with
  | some (.lam ..) | some (.app ..) | some (.hole _) =>
    return ⟨by simp [terms.pattern_eq found, TermEntry.pattern]⟩
  | _ => throw "the argument is a variable"

def asApp (i : Nat) (fault : String) :
    Check {p : Nat × Nat // patternAt table i = .app (patternAt table p.1) (patternAt table p.2)} :=
  match found : table[i]? with
  | some (.app t u) => return ⟨(t, u), terms.pattern_eq found⟩
  | _ => throw fault

end Terms

theorem Spells.unique {table i t t'} (h : Spells table i t) (h' : Spells table i t') : t = t' := by
  induction h generalizing t' <;> cases h' <;> grind

end Lam.Bound
