import Lam.Graph.Start
import Lam.Growth.Measure

/-!
# Charges

A bound on the total weight of the labels in any tree of a grammar. A proof gives each label a credit,
which its parent pays. A label is charged for its own weight and for its children's credits, less its
own credit. So a part of bounded size can be paid for by the label above it.

Charges bound the first node's potential by the sizes of the inputs, and the size of a variable by its
measures.
-/

namespace Lam.Growth

open Graph Polynomial
open Checker (Check require)

/-- The greatest of some numbers, and at least 0. -/
def largest {α} (xs : List α) (f : α → Rat) : Rat := xs.foldr (max <| f ·) 0

theorem largest_nonneg {α} {xs : List α} {f} : 0 ≤ largest xs f := by
  induction xs <;> simp only [largest, List.foldr] at * <;> grind

theorem le_largest {α} {xs : List α} {f x} (mem : x ∈ xs) : f x ≤ largest xs f := by
  induction mem <;> simp only [largest, List.foldr] at * <;> grind

abbrev Credits := List (Nat × Rat)

def Credits.of (credits : Credits) (l : Nat) : Rat := (credits.lookup l).getD 0

variable {A : Alphabet} {g : Grammar} {v : Value Nat} {marks : List Nat}

def charge (A : Alphabet) (g : Grammar) (weight : Nat → Rat) (credits : Credits) (l : Nat) : Rat :=
  weight l - credits.of l +
    total (List.range (A.arity l)) fun i => largest (g.under l i).roots credits.of

theorem weight_le_charges (has : g.Has A v) (weight : Nat → Rat) (credits : Credits) :
    total v.labels weight ≤
      largest g.roots credits.of + total v.labels (charge A g weight credits) := by
  induction has with | @node g l cs root arity _ ih
  have positions (f : Value Nat → Rat) :
      total cs f = total (List.range cs.length) fun i => f (cs.at i) := by
    rw [← total_map (h := cs.at)]
    congr 1
    apply List.ext_getElem <;> simp +contextual [Values.at]
  have children : total cs (total ·.labels weight) ≤
      total (List.range cs.length) (fun i => largest (g.under l i).roots credits.of) +
        total cs (total ·.labels (charge A g weight credits)) := by
    rw [positions, positions, ← total_add]
    exact total_le fun i mem => ih i _ (by simp [Values.at, List.mem_range.1 mem])
  have := le_largest (f := credits.of) root
  simp only [Value.labels, total_cons, total_flatten, total_map]
  rw [charge, ← arity]
  grind

/-! ## The size of a variable -/

/-- A bound on the pointers in the variable x, whose grammar is g. -/
def variableSize (A : Alphabet) (credits : Credits) (x : Nat) (g : Grammar) : Polynomial Measure :=
  const (largest g.roots credits.of) + sum g.labels fun l =>
    const (max (charge A g (fun l => (A.kind l).pointers) credits l) 0) * var (.sum x .count l)

theorem le_variableSize {ρ : Values} {x} (has : g.Has A (ρ.at x)) (credits) :
    ((ρ.at x).map A.kind).pointers ≤ (variableSize A credits x g).eval (·.value marks ρ) := by
  simp only [Value.pointers, Value.labels_map, cast_sum, total_map, variableSize, eval_add, eval_const,
    eval_sum, eval_mul, eval_var, Measure.value_count, ← total_count]
  refine Rat.le_trans (weight_le_charges has _ credits) (Rat.add_le_add_left.2 ?_)
  generalize charge A g _ credits = price
  rw [total_comm]
  refine total_le fun l mem =>
    Rat.le_trans ?_ (le_total (by grind) (Grammar.mem_labels.2 (has.mentions l mem)))
  grind

/-! ## The potential at the start -/

/-- The slope and the constant that bound a weighted count of an input's labels. -/
def inputBound (A : Alphabet) (credits : Credits) (weight : Nat → Rat) (i : Nat)
    (g : Grammar) : Formula :=
  const (largest g.roots credits.of) +
    const (largest g.labels (charge A g weight credits)) * var (.size i)

theorem le_inputBound {sizes : List Nat} {i weight credits} (has : g.Has A v)
    (size : sizes.getD i 0 = A.size v)
    (free : ∀ l ∈ g.labels, A.inputSize l = 0 → charge A g weight credits l ≤ 0) :
    total v.labels weight ≤ (inputBound A credits weight i g).at sizes := by
  simp only [inputBound, Formula.at, eval_add, eval_const, eval_mul, eval_var, Unknown.value, size,
    Alphabet.size, cast_sum, ← total_mul]
  refine Rat.le_trans (weight_le_charges has _ credits)
    (Rat.add_le_add_left.2 (total_le fun l mem => ?_))
  have mem := Grammar.mem_labels.2 (has.mentions l mem)
  by_cases zero : A.inputSize l = 0
  · simpa [zero] using free l mem zero
  · refine Rat.le_trans (le_largest mem) ?_
    simpa using Rat.mul_le_mul_of_nonneg_left
      (Rat.natCast_le_natCast.2 (Nat.one_le_iff_ne_zero.2 zero)) largest_nonneg

/-- The measure counts a label of one of the inputs. In a product, that label must add to the size. -/
def Measure.countsInput (A : Alphabet) (inputs : Nat) (alone : Bool) : Measure → Bool
  | .sum x .count l => x < inputs && (alone || 0 < A.inputSize l)
  | _ => false

/-- The terms that are not linear. A label that adds to a size n occurs at most n times. -/
def nonlinear (p : Polynomial Measure) : Formula :=
  ⟨p.terms.map fun term => (term.1.map (.size ·.variable), if term.1.length = 1 then 0 else term.2)⟩

theorem size_at {ρ : Values} {x} (lt : x < ρ.length) : (ρ.map A.size).getD x 0 = A.size (ρ.at x) := by
  simp [Values.at, lt]

theorem le_nonlinear {ρ : Values} {p : Polynomial Measure} (nonneg : p.Nonneg)
    (counts : ∀ term ∈ p.terms, ∀ m ∈ term.1, m.countsInput A ρ.length (term.1.length = 1)) :
    p.eval (·.value marks ρ) ≤ (nonlinear p).at (ρ.map A.size) + total (List.range ρ.length) fun i =>
      total (ρ.at i).labels fun l => p.coefficient [.sum i .count l] := by
  simp only [coefficient, total_comm (zs := p.terms), Formula.at, nonlinear, eval_eq, total_map,
    ← total_add]
  refine total_le fun ⟨monomial, weight⟩ mem => ?_
  have nonneg : 0 ≤ weight := nonneg _ mem
  have counts := counts _ mem
  simp only at counts ⊢
  have linear (i) :
      0 ≤ total (ρ.at i).labels fun l => if monomial = [.sum i .count l] then weight else 0 :=
    total_nonneg (by grind)
  split
  · obtain ⟨m, rfl⟩ := List.length_eq_one_iff.1 ‹_›
    have counts := counts m (by simp)
    unfold Measure.countsInput at counts
    split at counts <;> simp only [Bool.and_eq_true, decide_eq_true_eq, reduceCtorEq] at counts
    rw [Rat.zero_mul, Rat.zero_add]
    refine Rat.le_trans ?_ (le_total (fun i _ => linear i) (List.mem_range.2 counts.1))
    simp [← total_count, eq_comm]
  · have := total_nonneg (xs := List.range ρ.length) fun i _ => linear i
    suffices (monomial.map (·.value marks ρ)).prod ≤
        (monomial.map fun m => (Unknown.value (ρ.map A.size) (.size m.variable) : Rat)).prod by
      have := Rat.mul_le_mul_of_nonneg_left this nonneg
      simp only [List.map_map, Function.comp_def]
      grind
    refine prod_le fun m mem => ⟨m.value_nonneg ρ, ?_⟩
    have counts := counts m mem
    unfold Measure.countsInput at counts
    split at counts <;> simp [‹¬monomial.length = 1›] at counts
    rename_i x l
    rw [Measure.value_count, Rat.natCast_le_natCast, Unknown.value, Measure.variable, size_at counts.1,
      Alphabet.size]
    induction (ρ.at x).labels <;> grind

/-- The most that the first node's potential is, in terms of the sizes of the inputs. -/
def startBound (A : Alphabet) (marks : List Nat) (grammars : List Grammar) (credits : Credits)
    (p : Polynomial Measure) : Check {f : Formula //
      ∀ ρ, Valid A grammars ρ → p.eval (·.value marks ρ) ≤ f.at (ρ.map A.size)} := do
  let weight i l := p.coefficient [.sum i .count l]
  let grammar i := grammars.getD i ⟨[], []⟩
  let inputs := List.range grammars.length
  let ⟨nonneg⟩ ← require p.Nonneg "a weight is negative"
  let ⟨counts⟩ ← require
    (∀ term ∈ p.terms, ∀ m ∈ term.1, m.countsInput A grammars.length (term.1.length = 1))
    "the first node's potential may only count its inputs' labels, and multiply those with a size"
  let ⟨free⟩ ← require
    (∀ i ∈ inputs, ∀ l ∈ (grammar i).labels, A.inputSize l = 0 →
      charge A (grammar i) (weight i) credits l ≤ 0)
    "a label that adds nothing to the size is charged"
  return ⟨nonlinear p + sum inputs fun i => inputBound A credits (weight i) i (grammar i),
      fun ρ valid => by
    refine Rat.le_trans (le_nonlinear nonneg (valid.length ▸ counts)) ?_
    simp only [Formula.at, eval_add, eval_sum, valid.length]
    refine Rat.add_le_add_left.2 (total_le fun i mem => ?_)
    have lt := List.mem_range.1 mem
    exact le_inputBound (valid.has i _ (by simp [grammar, lt])) (size_at (valid.length ▸ lt))
      (free i mem)⟩

end Lam.Growth
