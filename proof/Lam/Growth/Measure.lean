import Lam.Graph.Grammar
import Lam.Growth.Polynomial

/-!
# Measures

A measure is a number that is read off the value of a variable, and a potential is a polynomial in
measures. All kinds but `count` serve proofs of logarithmic space. Such a proof marks some labels, and
weighs each occurrence by a power of 3/2.
-/

namespace Lam.Growth

open Graph Polynomial

/-- What each occurrence of a label adds to a sum. -/
inductive Weighing
  /-- Each adds 1. -/
  | count
  /-- Each adds 3/2 to the power of the marks above it. -/
  | down
  /-- Each adds 3/2 to the power of the marks that are neither above it nor on it. -/
  | up
  deriving DecidableEq, Ord

inductive Measure
  | sum (x : Nat) (weighing : Weighing) (label : Nat)
  /-- 3/2 to the power of all marks. -/
  | power (x : Nat)
  deriving DecidableEq, Ord

def Measure.variable : Measure → Nat
  | sum x .. | power x => x

variable (marks : List Nat) (weighing : Weighing) (label : Nat)

def base (l : Nat) : Rat := if l ∈ marks then 3 / 2 else 1

/-- The power and the sum of a tree, from those of its children: as numbers, or as polynomials. -/
@[specialize] def weighNode {R} [Add R] [Mul R] (number : Rat → R) (l : Nat) (children : List (R × R)) :
    R × R :=
  let (power, sum) := children.foldr (init := (number 1, number 0)) fun child rest =>
    (child.1 * rest.1, if weighing = .up then child.2 * rest.1 + child.1 * rest.2 else child.2 + rest.2)
  let own := number (if l = label then 1 else 0)
  (number (base marks l) * power,
    match weighing with
    | .count => own + sum
    | .down => own + number (base marks l) * sum
    | .up => own * power + sum)

/-- The power of a value, and its sum for one label. -/
def weigh : Value Nat → Rat × Rat
  | .node l cs => weighNode marks weighing label id l (cs.map weigh)

def power (v : Value Nat) : Rat := (v.labels.map (base marks)).prod

def Measure.value (ρ : Values) : Measure → Rat
  | .sum x weighing label => (weigh marks weighing label (ρ.at x)).2
  | .power x => Growth.power marks (ρ.at x)

variable {marks weighing label}

theorem one_le_base {l} : 1 ≤ base marks l := by unfold base; grind

theorem one_le_power {v} : 1 ≤ power marks v := one_le_prod fun _ _ => one_le_base

/-- All that the proofs need to know of the sums. -/
theorem weigh_facts (v : Value Nat) :
    (weigh marks weighing label v).1 = power marks v ∧ 0 ≤ (weigh marks weighing label v).2 ∧
    (label ∉ v.labels → (weigh marks weighing label v).2 = 0) ∧
    (weighing = .count → (weigh marks weighing label v).2 = v.labels.count label) ∧
    ((∀ l ∈ v.labels, l ∉ marks) →
      weigh marks weighing label v = (1, (v.labels.count label : Rat))) := by
  induction v using Value.induction with | node l cs ih
  rw [weigh, weighNode, power, Value.labels]
  generalize folded : List.foldr _ _ (cs.map (weigh marks weighing label)) = r
  have children : r.1 = ((cs.map Value.labels).flatten.map (base marks)).prod ∧ 0 ≤ r.2 ∧
      (label ∉ (cs.map Value.labels).flatten → r.2 = 0) ∧
      (weighing = .count → r.2 = (cs.map Value.labels).flatten.count label) ∧
      ((∀ l ∈ (cs.map Value.labels).flatten, l ∉ marks) →
        r.1 = 1 ∧ r.2 = (cs.map Value.labels).flatten.count label) := by
    subst folded
    induction cs with
    | nil => simp
    | cons c cs inner =>
      have rest := inner fun c mem => ih c (List.mem_cons_of_mem _ mem)
      have first := ih c List.mem_cons_self
      simp only [List.map_cons, List.foldr_cons, List.flatten_cons, prod_append, List.count_append,
        Rat.natCast_add, List.mem_append, or_imp, forall_and, not_or, Prod.ext_iff] at first ⊢
      generalize List.foldr _ _ (cs.map (weigh marks weighing label)) = r at rest
      generalize (cs.map Value.labels).flatten = ls at rest
      have : 1 ≤ (ls.map (base marks)).prod := one_le_prod fun _ _ => one_le_base
      have := Rat.mul_nonneg first.2.1 (Rat.le_trans (by decide) this)
      have := Rat.mul_nonneg (Rat.le_trans (by decide) (@one_le_power marks c)) rest.2.1
      clear ih inner
      refine ⟨by rw [first.1, rest.1, power], by rw [first.1, rest.1]; grind, ?_, ?_, ?_⟩
      · intro h; simp [first.2.2.1 h.1, rest.2.2.1 h.2]
      · intro h; rw [first.2.2.2.1 h, rest.2.2.2.1 h]; simp [h]
      · constructor <;> intro h <;> simp [first.2.2.2.2.1 h.1, first.2.2.2.2.2 h.1, rest.2.2.2.2 h.2]
  clear folded ih
  generalize (cs.map Value.labels).flatten = ls at children
  obtain ⟨power, sum⟩ := r
  obtain ⟨isPower, nonneg, absent, counts, unmarked⟩ := children
  simp only at isPower nonneg absent counts unmarked
  have : 1 ≤ power := isPower ▸ one_le_prod fun _ _ => one_le_base
  have := Rat.mul_nonneg (Rat.le_trans (by decide) (@one_le_base marks l)) nonneg
  refine ⟨by simp [isPower], ?_, fun h => ?_, fun h => ?_, fun h => ?_⟩
  · cases weighing <;> by_cases same : l = label <;> simp only [id, same, if_true, if_false] <;> grind
  · cases weighing <;> simp [absent (by grind), show l ≠ label by grind]
  · by_cases same : l = label <;> simp [h, counts h, same, Rat.add_comm]
  · have plain : base marks l = 1 := by simp [base, h l]
    rw [plain]
    cases weighing <;> by_cases same : l = label <;> simp [unmarked (by grind), same, Rat.add_comm]

theorem Measure.value_nonneg (ρ : Values) (m : Measure) : 0 ≤ m.value marks ρ := by
  cases m
  · exact (weigh_facts _).2.1
  · exact Rat.le_trans (by decide) one_le_power

@[simp] theorem Measure.value_count (ρ : Values) (x) :
    (Measure.sum x .count label).value marks ρ = (ρ.at x).labels.count label :=
  (weigh_facts _).2.2.2.1 rfl

/-! ## The measures of a tree, in those of its variables -/

variable (marks weighing label) (grammars : List Grammar)

/-- A label that a grammar lacks adds nothing, and without marks every sum is the plain count. -/
def weighVariable (x : Nat) : Polynomial Measure × Polynomial Measure :=
  let may (l : Nat) := grammars[x]?.all (·.mentions l)
  let marked := marks.any may
  (if marked then var (.power x) else const 1,
    if may label then var (.sum x (if marked then weighing else .count) label) else 0)

def weighTree : Tree Nat → Polynomial Measure × Polynomial Measure
  | .var x => weighVariable marks weighing label grammars x
  | .node l cs => weighNode marks weighing label const l (cs.map weighTree)

/-- A node's potential, where the node's variables are these trees. -/
def measured (trees : List (Tree Nat)) (potential : Polynomial Measure) : Polynomial Measure :=
  potential.substitute fun
    | .sum x weighing label => (weighTree marks weighing label grammars (treeAt trees x)).2
    | .power x => (weighTree marks .count 0 grammars (treeAt trees x)).1

variable {marks weighing label grammars} {A : Alphabet} {ρ : Values}

theorem eval_weighTree (valid : Valid A grammars ρ) (t : Tree Nat) :
    (weighTree marks weighing label grammars t).map (eval (·.value marks ρ)) (eval (·.value marks ρ)) =
      weigh marks weighing label (t.eval ρ.at) := by
  induction t using Tree.induction with
  | var x =>
    have may : ∀ l ∈ (ρ.at x).labels, grammars[x]?.all (·.mentions l) := fun l mem => by
      cases found : grammars[x]? with
      | none => rfl
      | some g => exact (valid.has x g found).mentions l mem
    have ⟨isPower, _, absent, _, unmarked⟩ := @weigh_facts marks weighing label (ρ.at x)
    simp only [weighTree, weighVariable, Tree.eval, Prod.map, Prod.ext_iff]
    generalize marked : marks.any _ = b
    cases b
    · have plain := unmarked fun l mem mark => List.any_eq_false.1 marked l mark (may l mem)
      refine ⟨by simp [plain], ?_⟩
      split
      · simp [plain]
      · exact (absent (mt (may label) ‹_›)).symm
    · refine ⟨by simp [isPower, Measure.value], ?_⟩
      split
      · simp [Measure.value]
      · exact (absent (mt (may label) ‹_›)).symm
  | node l cs ih =>
    rw [weighTree, Tree.eval, weigh, weighNode, weighNode]
    generalize symbolic : List.foldr _ _ (cs.map (weighTree marks weighing label grammars)) = p
    generalize real : List.foldr _ _ ((cs.map (Tree.eval ρ.at)).map (weigh marks weighing label)) = r
    obtain rfl : (p.1.eval (·.value marks ρ), p.2.eval (·.value marks ρ)) = r := by
      subst symbolic real
      induction cs with
      | nil => simp
      | cons c cs inner =>
        simp only [List.map_cons, List.foldr_cons, ← ih c List.mem_cons_self,
          ← inner fun c mem => ih c (List.mem_cons_of_mem _ mem)]
        split <;> simp
    cases weighing <;> simp

theorem eval_measured (valid : Valid A grammars ρ) (trees potential) :
    (measured marks grammars trees potential).eval (·.value marks ρ) =
      potential.eval (·.value marks (Values.of trees ρ)) := by
  rw [measured, eval_substitute]
  congr 1; funext m
  cases m with
  | sum x => exact (congrArg Prod.snd (eval_weighTree valid _)).trans (by rw [eval_treeAt]; rfl)
  | power x =>
    exact (congrArg Prod.fst (eval_weighTree valid _)).trans (eval_treeAt .. ▸ (weigh_facts _).1)

end Lam.Growth
