import Lam.Checker.Contexts

/-!
# From a certificate's entries to normal forms

Nothing here needs a proof. It makes the claims that the rules then test, and whatever passes those
tests is a derivation. A fault here could misjudge a certificate's types, but never a figure.
-/

namespace Lam.Checker

/-- A type in normal form. -/
inductive Normal
  | element (A : Nat)
  | multi (M : Indexed)
  deriving DecidableEq

/-- A step in normal form. -/
structure Claim where
  context : Sparse
  term : Nat
  type : Normal
  below : Nat

/-- A claim that holds, at these weights. -/
structure Proved (Holds : Claim → Cost → Prop) extends Claim where
  cost : Cost
  holds : Holds toClaim cost

/-- The nodes so far, and the number of each. -/
structure Store where
  nodes : Array Node := #[]
  numbers : Std.HashMap Node Nat := {}

def Store.number (node : Node) : StateM Store Nat := fun store =>
  match store.numbers[node]? with
  | some i => (i, store)
  | none =>
    let ⟨nodes, numbers⟩ := store
    (nodes.size, ⟨nodes.push node, numbers.insert node nodes.size⟩)

/-- The trie of a sum. `isSum` walks it in the same way. -/
def Store.sum (parts : List Bag) : (fuel : Nat := maxDepth) → StateM Store Bag
  | 0 => pure .empty
  | fuel + 1 => do
    let parts := parts.filter (· ≠ .empty)
    match parts with
    | [] => return .empty
    | [part] => return part
    | first :: _ =>
      if let .copies a _ := first then
        if let some n := countCopies a 0 parts then return .copies a n
      let (left, right) := (parts.map (Bag.halves (← get).nodes (maxDepth - (fuel + 1)))).unzip
      return .union (← number (.union (← sum left fuel) (← sum right fuel)))

def multiAt (types : Array Normal) (i : Nat) : Check Indexed := do
  let .multi M ← entry types "types" i | throw s!"types[{i}] is no multiset"
  return M

/-- Tests the grammar's conditions on an entry, and gives what adds it to the store. -/
def normalType (types : Array Normal) : TypeEntry → Check (StateM Store Normal)
  | .star => pure (.element <$> Store.number .star)
  | .arrow M A => do
    let M ← multiAt types M
    let .element A ← entry types "types" A | throw "an arrow's result is a multiset"
    return do .element <$> Store.number (.arrow M A (M.index + linearSize (← get).nodes A))
  | .call M below N => do
    return .element <$> Store.number (.call (← multiAt types M) below (← multiAt types N))
  | .multiset parts index => do
    let ⟨positive⟩ ← require (0 < index.total) "the index is not positive"
    let bags ← parts.mapM fun part => do
      match ← entry types "types" part with
      | .element A => pure (.copies A 1)
      | .multi M => if M.index = index then pure M.bag else throw "a part has another index"
    return do return .multi ⟨← Store.sum bags, index, positive⟩

def normalTypes (table : Array TypeEntry) : Check (Array Normal × Store) := do
  let mut types := #[]
  let mut store := {}
  for e in table do
    let add ← within s!"types[{types.size}]" (normalType types e)
    let (type, grown) := add store
    types := types.push type
    store := grown
  return (types, store)

def normalContext (types : Array Normal) (pairs : List (Nat × Nat)) : Check Sparse := do
  let mut Γ := []
  let mut next := 0
  for (x, M) in pairs.mergeSort (·.1 ≤ ·.1) do
    if x < next then throw "the context has a variable twice"
    Γ := (x - next, ← multiAt types M) :: Γ
    next := x + 1
  return Γ.reverse

def normalClaim (types : Array Normal) (j : JudgmentEntry) (below : Nat) : Check Claim :=
  return ⟨← normalContext types j.context, j.term, ← entry types "types" j.type, below⟩

/-- The first n elements of a multiset, in the certificate's own order. -/
def elementsInOrder (table : Array TypeEntry) (types : Array Normal) (M n : Nat) : Array Nat :=
  Id.run do
    let mut found := #[]
    let mut todo := [M]
    -- The next element is never further away than the table is long.
    for _ in [0 : n * table.size + n] do
      let i :: rest := todo | break
      if found.size = n then break
      todo := rest
      match types[i]?, table[i]? with
      | some (.element A), _ => found := found.push A
      | _, some (.multiset parts _) =>
        todo := parts.filter (fun j => !types[j]? matches some (.multi ⟨.empty, _, _⟩)) ++ rest
      | _, _ => pure ()
    return found

/--
The arrow of each premise of a V-lam. Where the binder is not used, the index of the arrow's source is
that of the element in the same place of the step's type.
-/
def callsOf (table : Array TypeEntry) (types : Array Normal) (store : Store) (type : Nat)
    (premises : List Claim) : Check (List Nat) := do
  let unused := premises.any (·.context.first 0 |>.isNone)
  let stated := if unused then elementsInOrder table types type premises.length else #[]
  premises.zipIdx.mapM fun (p, i) => do
    let fault := s!"the type lacks the arrow of premise {i}"
    let .multi N := p.type | throw fault
    let M ← match p.context.first 0, stated[i]?.bind (store.nodes[·]?) with
      | some M, _ => pure M
      | none, some (.call M _ _) => pure { M with bag := .empty }
      | none, _ => throw fault
    let some arrow := store.numbers[Node.call M p.below N]? | throw fault
    return arrow

end Lam.Checker
