import Std.Data.HashSet
import Lam.Bound.Basic
import Lam.Bound.Certificate
import Lam.Checker.Basic

/-! # The table of types. A set's name is its position. -/

namespace Lam.Bound

open Lam.Checker (Check require requireAll)

variable (table : Array TypeEntry)

def isSet (i : Nat) : Bool := table[i]? matches some (.set ..)

/-- Entry i is ★ or an arrow. -/
def isType (i : Nat) : Bool := table[i]? matches some .star | some (.arrow ..)

def listed (M : Nat) : List Nat :=
  match table[M]? with
  | some (.set elements _) => elements
  | _ => []

def indexAt (M : Nat) : Nat :=
  match table[M]? with
  | some (.set _ k) => k
  | _ => 1

/-- The type of an entry. Only the proofs use it. -/
noncomputable def typeAt (i : Nat) : Ty Nat :=
  match table[i]? with
  | some (.arrow M A) => if A < i then .arrow M (typeAt A) else .star
  | _ => .star

noncomputable def setsAt : Sets Nat := ⟨fun M => (listed table M).map (typeAt table), indexAt table⟩

def TypeEntry.wellFormed (i : Nat) : TypeEntry → Bool
  | .star => true
  | .arrow M A => M < i && A < i && isSet table M && isType table A
  | .set elements _ => elements.all (isType table)

def TypeEntry.size (sizes : Array Nat) : TypeEntry → Nat
  | .arrow M A => indexAt table M + sizes.getD A 0
  | _ => 0

/-- Each set with each of its elements, so that membership takes one look. -/
def memberships : Std.HashSet (Nat × Nat) :=
  .ofList ((List.range table.size).flatMap fun M => (listed table M).map (M, ·))

structure Types where
  sizes : Array Nat
  members : Std.HashSet (Nat × Nat)
  members_eq : members = memberships table
  wellFormed : ∀ i (h : i < table.size), table[i].wellFormed table i
  positive : ∀ i, i < table.size → 0 < indexAt table i
  tested : ∀ i (h : i < table.size), sizes.getD i 0 = table[i].size table sizes

def Types.of : Check (Types table) := do
  let ⟨wellFormed⟩ ← requireAll "types" table.size (fun i _ => table[i].wellFormed table i)
    "an arrow must go from an earlier set to an earlier type, and a set must list types"
  let ⟨positive⟩ ← requireAll "types" table.size (fun i _ => 0 < indexAt table i) "its index is 0"
  let sizes : Array Nat := table.foldl (fun sizes (e : TypeEntry) => sizes.push (e.size table sizes)) #[]
  let ⟨tested⟩ ← requireAll "types" table.size (fun i _ => sizes.getD i 0 = table[i].size table sizes)
    "the checker has measured it wrongly"
  return ⟨sizes, _, rfl, wellFormed, positive, tested⟩

namespace Types
variable {table} (types : Types table) {i M A : Nat}
include types

theorem arrow_before (found : table[i]? = some (.arrow M A)) : A < i := by
  obtain ⟨h, same⟩ := Array.getElem?_eq_some_iff.1 found
  have := types.wellFormed i h
  simp_all [TypeEntry.wellFormed]

theorem arrow_eq (found : table[i]? = some (.arrow M A)) :
    typeAt table i = .arrow M (typeAt table A) := by
  rw [typeAt, found]; exact if_pos (types.arrow_before found)

theorem size_eq (h : i < table.size) : (typeAt table i).size (setsAt table) = types.sizes.getD i 0 := by
  induction i using Nat.strongRecOn with | _ i ih
  have found := Array.getElem?_eq_getElem h
  rw [types.tested i h]
  generalize table[i] = e at found
  cases e with
  | arrow M A =>
    have lt := types.arrow_before found
    rw [types.arrow_eq found, Ty.size_arrow, ih A lt (by omega)]; rfl
  | _ => rw [typeAt, found]; rfl

theorem index_positive (M) : 0 < indexAt table M := by
  by_cases h : M < table.size
  · exact types.positive M h
  · simp [indexAt, h]

theorem member (h : types.members.contains (M, A)) : typeAt table A ∈ (setsAt table).elements M := by
  rw [types.members_eq, memberships, Std.HashSet.contains_ofList] at h
  exact List.mem_map_of_mem (by grind)

def asArrow (i : Nat) : Check {p : Nat × Nat // typeAt table i = .arrow p.1 (typeAt table p.2)} :=
  match found : table[i]? with
  | some (.arrow M A) => return ⟨(M, A), types.arrow_eq found⟩
  | _ => throw "a type is no arrow, where the rule needs one"

/-- Tests that N ⊆ M. -/
def subset (N M : Nat) : Check (PLift ((setsAt table).elements N ⊆ (setsAt table).elements M)) := do
  if same : N = M then return ⟨same ▸ List.Subset.refl _⟩
  let ⟨all⟩ ← require ((listed table N).all fun A => types.members.contains (M, A))
    "the function asks for a type that the variable's set does not list"
  return ⟨fun _ mem => by
    obtain ⟨A, hA, rfl⟩ := List.mem_map.1 mem
    exact types.member (List.all_eq_true.1 all A hA)⟩

end Types

def asStar (i : Nat) : Check (PLift (typeAt table i = .star)) :=
  match found : table[i]? with
  | some .star => return ⟨by rw [typeAt, found]⟩
  | _ => throw "the type is not a star"

end Lam.Bound
