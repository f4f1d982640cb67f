/-!
# Trees with labels

States, closures, stacks and inputs are all written as first-order trees. A `Tree` may have
variables, and a `Value` is what it stands for once each variable has one.
-/

namespace Lam.Graph

inductive Value (L : Type)
  | node (label : L) (children : List (Value L))

inductive Tree (L : Type)
  | var (x : Nat)
  | node (label : L) (children : List (Tree L))

variable {L K : Type}

/--
The checkers walk terms and trees unfolded, and give no verdict on one with more constructors than
this. Those that lam finds for textbook programs have under a thousand.
-/
def maxUnfolded := 1000000

namespace Value

theorem induction {P : Value L → Prop} (node : ∀ l cs, (∀ c ∈ cs, P c) → P (node l cs)) : ∀ v, P v
  | .node l cs => node l cs fun c _ => induction node c

def map (f : L → K) : Value L → Value K
  | node l cs => node (f l) (cs.map (map f))

/-- Each occurrence of a label. -/
def labels : Value L → List L
  | node l cs => l :: (cs.map labels).flatten

theorem labels_map (f : L → K) (v : Value L) : (v.map f).labels = v.labels.map f := by
  induction v using induction with | node l cs ih
  simpa [map, labels, Function.comp_def] using congrArg List.flatten (List.map_congr_left ih)

end Value

namespace Tree

theorem induction {P : Tree L → Prop} (var : ∀ x, P (var x))
    (node : ∀ l cs, (∀ c ∈ cs, P c) → P (node l cs)) : ∀ t, P t
  | .var x => var x
  | .node l cs => node l cs fun c _ => induction var node c

def eval (ρ : Nat → Value L) : Tree L → Value L
  | var x => ρ x
  | node l cs => .node l (cs.map (eval ρ))

def map (f : L → K) : Tree L → Tree K
  | var x => var x
  | node l cs => node (f l) (cs.map (map f))

def substitute (σ : Nat → Tree L) : Tree L → Tree L
  | var x => σ x
  | node l cs => node l (cs.map (substitute σ))

/-- Each occurrence of a variable. -/
def variables : Tree L → List Nat
  | var x => [x]
  | node _ cs => (cs.map variables).flatten

/-- What is left of the room once each constructor has taken one. The count stops at 0. -/
def spare (room : Nat) : Tree L → Nat
  | var _ => room - 1
  | node _ cs => if room = 0 then 0 else cs.foldl (fun room c => spare room c) (room - 1)

attribute [simp] eval

theorem eval_map (f : L → K) (ρ : Nat → Value L) (t : Tree L) :
    (t.map f).eval (fun x => (ρ x).map f) = (t.eval ρ).map f := by
  induction t using induction <;> simp_all [map, Value.map]

theorem eval_substitute (σ : Nat → Tree L) (ρ : Nat → Value L) (t : Tree L) :
    (t.substitute σ).eval ρ = t.eval fun x => (σ x).eval ρ := by
  induction t using induction <;> simp_all [substitute]

mutual
def same [DecidableEq L] : Tree L → Tree L → Bool
  | var x, var y => x = y
  | node l cs, node k ds => l = k && allSame cs ds
  | _, _ => false
def allSame [DecidableEq L] : List (Tree L) → List (Tree L) → Bool
  | [], [] => true
  | c :: cs, d :: ds => same c d && allSame cs ds
  | _, _ => false
end

theorem eq_of_same [DecidableEq L] {t u : Tree L} (h : same t u) : t = u := by
  induction t using induction generalizing u with
  | var x => cases u <;> simp_all [same]
  | node l cs ih =>
    cases u with
    | var => simp [same] at h
    | node k ds =>
      simp only [same, Bool.and_eq_true, decide_eq_true_eq] at h
      obtain ⟨rfl, h⟩ := h
      congr
      induction cs generalizing ds <;> cases ds <;> grind [allSame]

end Tree

/-! ## The values of a node's variables

They are a list. Beyond its end, values and trees have the same filler, so that no lemma has to ask
whether a variable is in range.
-/

abbrev Values := List (Value Nat)

def Values.at (ρ : Values) (x : Nat) : Value Nat := ρ.getD x (.node 0 [])

def treeAt (trees : List (Tree Nat)) (x : Nat) : Tree Nat := trees.getD x (.node 0 [])

def Values.of (trees : List (Tree Nat)) (ρ : Values) : Values := trees.map (·.eval ρ.at)

theorem eval_treeAt (trees : List (Tree Nat)) (ρ : Values) (x : Nat) :
    (treeAt trees x).eval ρ.at = (Values.of trees ρ).at x := by
  simp only [treeAt, Values.of, Values.at, List.getD_eq_getElem?_getD, List.getElem?_map]
  cases trees[x]? <;> simp

theorem eval_instance (trees : List (Tree Nat)) (ρ : Values) (t : Tree Nat) :
    (t.substitute (treeAt trees)).eval ρ.at = t.eval (Values.of trees ρ).at := by
  simp only [Tree.eval_substitute, eval_treeAt]

/-- The variables from `first` on. -/
def freshVariables {L} (first count : Nat) : List (Tree L) :=
  (List.range count).map fun i => .var (first + i)

theorem of_freshVariables (before ρ after : Values) :
    Values.of (freshVariables before.length ρ.length) (before ++ ρ ++ after) = ρ := by
  apply List.ext_getElem (by simp [Values.of, freshVariables])
  intro i _ h
  simp [Values.of, freshVariables, Values.at, List.getElem?_append_right,
    List.getElem?_append_left h, h]

theorem of_variables (ρ : Values) : Values.of (freshVariables 0 ρ.length) ρ = ρ := by
  simpa using of_freshVariables [] ρ []

end Lam.Graph
