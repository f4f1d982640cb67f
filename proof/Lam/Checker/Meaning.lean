import Lam.Checker.Contexts

/-! # The types that a table of nodes stands for. Only the proofs use them. -/

namespace Lam.Checker

def Bag.before (i : Nat) : Bag → Bool
  | empty => true
  | copies j _ | union j => j < i

/-- Node i refers to earlier nodes only, and states its size rightly. -/
def Node.sound (nodes : Array Node) (i : Nat) : Node → Bool
  | star => true
  | arrow M A size => M.bag.before i && A < i && size = M.index + linearSize nodes A
  | call M _ N => M.bag.before i && N.bag.before i
  | union left right => left.before i && right.before i

structure Types where
  nodes : Array Node
  sound : ∀ i (h : i < nodes.size), nodes[i].sound nodes i

def Types.of (nodes : Array Node) : Check Types := do
  let ⟨sound⟩ ← requireAll "nodes" nodes.size (fun i _ => nodes[i].sound nodes i)
    "the checker has normalized a type wrongly"
  return ⟨nodes, sound⟩

theorem Types.sound_of (T : Types) {i : Nat} {node : Node} (h : T.nodes[i]? = some node) :
    node.sound T.nodes i := by
  obtain ⟨lt, rfl⟩ := Array.getElem?_eq_some_iff.1 h
  exact T.sound i lt

/-- How a system makes an element from a node, given the meaning of the node's parts. -/
structure Former (α : Type) where
  /-- For a node that is no element of this system. -/
  other : α
  arrow : (k : Indexed) → List α → α → α := fun _ _ _ => other
  call : (k h : Indexed) → List α → Nat → List α → α := fun _ _ _ _ _ => other

noncomputable section
variable {α : Type} (F : Former α) (T : Types)

def Bag.read (meaning : Nat → α × List α) : Bag → List α
  | empty => []
  | copies a n => .replicate n (meaning a).1
  | union i => (meaning i).2

def Former.read (meaning : Nat → α × List α) : Option Node → α × List α
  | some (.arrow M A _) => (F.arrow M (M.bag.read meaning) (meaning A).1, [])
  | some (.call M d N) => (F.call M N (M.bag.read meaning) d (N.bag.read meaning), [])
  | some (.union left right) => (F.other, left.read meaning ++ right.read meaning)
  | _ => (F.other, [])

/-- Node i as an element, and as a bag. -/
def Former.meaning (i : Nat) : α × List α :=
  F.read (fun j => if j < i then meaning j else (F.other, [])) T.nodes[i]?

theorem Former.meaning_eq (i) : F.meaning T i = F.read (F.meaning T) T.nodes[i]? := by
  have bag (b : Bag) (h : b.before i) :
      b.read (fun j => if j < i then F.meaning T j else (F.other, [])) = b.read (F.meaning T) := by
    cases b <;> simp_all [Bag.before, Bag.read]
  rw [meaning]
  cases found : T.nodes[i]? with
  | none => rfl
  | some node => have := T.sound_of found; cases node <;> simp_all [Node.sound, read]

def Former.reading : Reading T.nodes α where
  element i := (F.meaning T i).1
  bag := Bag.read (F.meaning T)
  empty := rfl
  copies _ _ := rfl
  union h := by rw [Bag.read, F.meaning_eq, h]; rfl

/-- The nodes as closure types. -/
def Types.byName : Reading T.nodes Linear :=
  Former.reading { other := .star, arrow k As A := .arrow (k.withElements As) A } T

/-- The nodes as types by value. -/
def Types.byValue : Reading T.nodes ByValue.Arrow :=
  let none := ⟨[], 1, by decide⟩
  Former.reading {
    other := ⟨none, 0, none⟩
    call k h As d Bs := ⟨k.withElements As, d, h.withElements Bs⟩ } T

variable {T}

theorem Types.star_eq {i} (h : T.nodes[i]? = some .star) : T.byName.element i = .star := by
  simp only [byName, Former.reading]; rw [Former.meaning_eq, h]; rfl

theorem Types.arrow_eq {i M A size} (h : T.nodes[i]? = some (.arrow M A size)) :
    T.byName.element i = .arrow (T.byName.multi M) (T.byName.element A) := by
  simp only [byName, Former.reading]; rw [Former.meaning_eq, h]; rfl

theorem Types.call_eq {i M d N} (h : T.nodes[i]? = some (.call M d N)) :
    T.byValue.element i = ⟨T.byValue.multi M, d, T.byValue.multi N⟩ := by
  simp only [byValue, Former.reading]; rw [Former.meaning_eq, h]; rfl

theorem Types.size_eq (i) : (T.byName.element i).size = linearSize T.nodes i := by
  induction i using Nat.strongRecOn with | _ i ih
  match found : T.nodes[i]? with
  | some (.arrow M A size) =>
    have := T.sound_of found
    simp [Node.sound] at this
    rw [arrow_eq found, linearSize, found]
    simp [Linear.size, ih A this.1.2, this.2]
  | none | some .star | some (.call ..) | some (.union ..) =>
    simp only [byName, Former.reading]; rw [Former.meaning_eq, linearSize, found]; rfl

end

end Lam.Checker
