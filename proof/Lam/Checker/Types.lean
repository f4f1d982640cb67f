import Lam.Checker.Basic

/-!
# Types in normal form

A certificate may list a multiset's elements in any order and grouping, and a long run has many large
multisets that differ in one element. So the checker keeps a multiset as a *bag*: a binary trie over
the bits of its elements' numbers, with equal nodes shared. Equal types are then equal numbers, and
testing a sum visits only the nodes where two summands meet.

The proofs need none of that order. They only use that a node's two halves add up to it.
-/

namespace Lam.Checker

deriving instance Hashable for Size

inductive Bag
  | empty
  /-- n times the element a. -/
  | copies (a n : Nat)
  | union (node : Nat)
  deriving DecidableEq, Hashable

/-- Mᵏ. Outside the split system an index k is (k, 0). -/
structure Indexed where
  bag : Bag
  index : Size
  positive : 0 < index.total
  deriving DecidableEq, Hashable

inductive Node
  | star
  | arrow (M : Indexed) (A : Nat) (size : Size)
  | call (M : Indexed) (below : Nat) (N : Indexed)
  | union (left right : Bag)
  deriving DecidableEq, Hashable

/-- |A| -/
def linearSize (nodes : Array Node) (A : Nat) : Size :=
  match nodes[A]? with
  | some (.arrow _ _ size) => size
  | _ => 0

/-- The elements whose bit at this depth is 0, and those where it is 1. -/
def Bag.halves (nodes : Array Node) (depth : Nat) : Bag → Bag × Bag
  | empty => (empty, empty)
  | copies a n => if a.testBit depth then (empty, copies a n) else (copies a n, empty)
  | union i => match nodes[i]? with
    | some (.union left right) => (left, right)
    | _ => (union i, empty)

/-- n and the sizes of the bags, added up, if they hold nothing but a. -/
def countCopies (a n : Nat) : List Bag → Option Nat
  | [] => some n
  | .copies b m :: bags => if b = a then countCopies a (n + m) bags else none
  | _ => none

/-- No table has 2⁶⁴ nodes, so no trie is deeper. -/
def maxDepth := 64

/-- The whole is the sum of the parts. -/
def isSum (nodes : Array Node) (parts : List Bag) (whole : Bag) (fuel := maxDepth) : Bool :=
  match parts.filter (· ≠ .empty), whole, fuel with
  | [], whole, _ => whole = .empty
  | [part], whole, _ => whole = part
  | parts, .copies a n, _ => countCopies a 0 parts = some n
  | _, _, 0 => false
  | parts, whole, fuel + 1 =>
    let halves := Bag.halves nodes (maxDepth - (fuel + 1))
    isSum nodes (parts.map fun b => (halves b).1) (halves whole).1 fuel &&
      isSum nodes (parts.map fun b => (halves b).2) (halves whole).2 fuel

/-- What the nodes stand for, where an element is an α. -/
structure Reading (nodes : Array Node) (α : Type) where
  element : Nat → α
  bag : Bag → List α
  empty : bag .empty = []
  copies a n : bag (.copies a n) = .replicate n (element a)
  union {i left right} : nodes[i]? = some (.union left right) → bag (.union i) = bag left ++ bag right

namespace Reading
variable {nodes : Array Node} {α : Type} (R : Reading nodes α)

theorem halves (depth) (b : Bag) :
    R.bag b = R.bag (b.halves nodes depth).1 ++ R.bag (b.halves nodes depth).2 := by
  fun_cases Bag.halves nodes depth b <;> simp [R.empty]
  exact R.union ‹_›

theorem countCopies {a n m bags} (h : countCopies a n bags = some m) :
    List.replicate m (R.element a) = .replicate n (R.element a) ++ bags.flatMap R.bag := by
  fun_induction Checker.countCopies a n bags <;> simp_all [R.copies, ← List.append_assoc]

theorem isSum {parts whole fuel} (h : isSum nodes parts whole fuel) :
    (R.bag whole).Perm (parts.flatMap R.bag) := by
  have filter (bags : List Bag) : bags.flatMap R.bag = (bags.filter (· ≠ .empty)).flatMap R.bag := by
    induction bags with
    | nil => rfl
    | cons b _ ih => by_cases h : b = .empty <;> simp_all [R.empty]
  have halves (depth) (bags : List Bag) : (bags.flatMap R.bag).Perm
      ((bags.map fun b => (b.halves nodes depth).1).flatMap R.bag ++
        (bags.map fun b => (b.halves nodes depth).2).flatMap R.bag) := by
    induction bags with
    | nil => exact .refl _
    | cons b _ ih =>
      simp only [List.flatMap_cons, List.map_cons, R.halves depth b, List.append_assoc]
      exact .append_left _ ((ih.append_left _).trans (List.perm_append_comm_assoc ..))
  fun_induction Checker.isSum nodes parts whole fuel with
  | case1 _ _ _ none => rw [filter, none, of_decide_eq_true h, R.empty]; rfl
  | case2 _ _ _ _ one => rw [filter, one, of_decide_eq_true h]; simp
  | case3 => rw [filter, R.copies, R.countCopies (of_decide_eq_true h)]; rfl
  | case4 => contradiction
  | case5 parts whole fuel _ _ _ _ left right =>
    rw [Bool.and_eq_true] at h
    rw [filter parts, R.halves _ whole]
    exact ((left h.1).append (right h.2)).trans (halves _ _).symm

/-- The test of T-many and V-lam: the bag holds just these elements. -/
theorem isSum_elements {β} {ps : List β} {f : β → Nat} {whole}
    (h : Checker.isSum nodes (ps.map fun p => .copies (f p) 1) whole) :
    (R.bag whole).Perm (ps.map fun p => R.element (f p)) := by
  simpa [List.flatMap_map, R.copies, ← List.map_eq_flatMap] using R.isSum h

end Reading

end Lam.Checker
