import Lam.Growth.Certificate
import Lam.Growth.Paths

/-!
# Lemmas by amortized analysis

The slack of an edge is what the source's potential and the edge's supply leave over, once the target's
potential is paid. If no slack is negative, the potential and the slacks so far add up to at most the
potential at the start and all that was supplied.
-/

namespace Lam.Growth

open Graph Polynomial
open Checker (Check require requireEach)

variable {S : Setting} (proved : Array (Proved S))

def estimate (e : Estimate) : Check (Potential S) := do
  let ⟨nonneg⟩ ← require (0 ≤ e.constant) "a constant is negative"
  e.factors.foldlM (init := .const e.constant nonneg) fun sum (lemma, factor) => do
    let ⟨nonneg⟩ ← require (0 ≤ factor) "a factor is negative"
    return sum.plus factor nonneg (← Checker.entry proved "lemmas" lemma).potential

def budgetOf (lemma : Nat) : Check {B : Budget S // ∀ k, (B.amount k).Nonneg} := do
  (← Checker.entry proved "lemmas" lemma).budget.getDM
    (throw "a potential that is reset cannot pay for edges")

def budget (factors : Factors) : Check (Budget S) :=
  factors.foldlM (init := .zero) fun sum (lemma, factor) => do
    let ⟨nonneg⟩ ← require (0 ≤ factor) "a factor is negative"
    return sum.plus factor nonneg (← budgetOf proved lemma)

/-- No path takes the edge more often than this. -/
def Counts (k : Fin S.edges.size) (f : Formula) : Prop :=
  ∀ {sizes visits n vs}, Path S sizes visits n vs →
    total visits (fun v => if v.edge = k then 1 else 0) ≤ f.at sizes

def count (k : Fin S.edges.size) (lemma : Nat) : Check {f // Counts k f} := do
  let ⟨B, nonneg⟩ ← budgetOf proved lemma
  let fall := (B.amount k).coefficient []
  let ⟨falls⟩ ← require (0 < fall) s!"the potential that counts edge {k.val} does not fall"
  return ⟨B.bound.scale fall⁻¹, fun path => by
    refine Rat.le_of_mul_le_mul_left ?_ falls
    rw [Formula.at, eval_scale, ← Rat.mul_assoc, Rat.mul_inv_cancel _ (Rat.ne_of_gt falls), Rat.one_mul,
      ← total_mul]
    refine Rat.le_trans (total_le fun v _ => ?_) (B.bounded path)
    split
    · simpa [*] using (nonneg k).constant_le (Measure.value_nonneg v.values)
    · simpa using (nonneg v.edge).eval (Measure.value_nonneg v.values)⟩

/-- A supply whose references have been followed. -/
structure Feed (S : Setting) where
  edge : Fin S.edges.size
  amount : Potential S
  count : Option {f // Counts edge f}

/-- All that the edge adds on any path. A reset adds nothing. -/
def Feed.supplied (f : Feed S) : Formula := f.count.elim 0 (·.val * f.amount.bound)

/-- Each product of two bounds can double the degree, so a short proof could reach any. -/
def maxDegree := 12

def feed (s : Supply) : Check (Feed S) := do
  let ⟨lt⟩ ← require (s.edge < S.edges.size) "a supply has no such edge"
  let f : Feed S := ⟨⟨s.edge, lt⟩, ← estimate proved s.amount, ← s.countedBy.mapM (count proved _)⟩
  _ ← require (f.supplied.degree ≤ maxDegree) s!"a degree passes the limit of {maxDegree}"
  return f

def slack (weights : Option Nat → Polynomial Measure) (feeds : List (Feed S)) (k : Fin S.edges.size) :
    Polynomial Measure :=
  let available := match feeds.find? (·.edge = k) with
    | none => S.before weights k
    | some f => S.before f.amount.weights k + if f.count.isSome then S.before weights k else 0
  (available - S.after weights k).collect

/-- The most that the potential is at the start, or after a reset. -/
def highestStart (start : Formula) (feeds : List (Feed S)) : Formula :=
  highest (start :: (feeds.filter (·.count.isNone)).map (·.amount.bound))

theorem amortized {weights start} {feeds : List (Feed S)} (slacks : ∀ k, (slack weights feeds k).Nonneg)
    (starts : ∀ ρ, Valid S.toAlphabet S.inputs ρ →
      S.eval ρ (weights (some 0)) ≤ Formula.at start (ρ.map S.size))
    {sizes visits n vs} (path : Path S sizes visits n vs) :
    S.eval vs (weights n) + (if feeds.all (·.count.isSome) then
        total visits fun v => S.eval v.values (slack weights feeds v.edge) else 0) ≤
      Formula.at (highestStart start feeds + sum feeds Feed.supplied).collect sizes := by
  let income (k) (f : Feed S) : Rat :=
    if f.count.isSome ∧ k = f.edge then f.amount.bound.at sizes else 0
  have incomes (k f) : 0 ≤ income k f := by have := f.amount.bound_nonneg path; grind
  have supplied : total visits (fun v => total feeds (income v.edge)) ≤
      total feeds (·.supplied.at sizes) := by
    rw [total_comm]
    refine total_le fun f _ => ?_
    cases counted : f.count with
    | none => simp [income, counted, Feed.supplied, Formula.at]
    | some c =>
      have := Rat.mul_le_mul_of_nonneg_left (c.2 path) (f.amount.bound_nonneg path)
      rw [← total_mul, Rat.mul_comm] at this
      simpa [income, counted, Feed.supplied, Formula.at, apply_ite] using this
  suffices _ ≤ (highestStart start feeds).at sizes +
      total visits fun v => total feeds (income v.edge) from
    Rat.le_trans this (by simpa [Formula.at, Rat.add_le_add_left] using supplied)
  clear supplied
  induction path with
  | start valid given =>
    simpa [highestStart, Formula.at] using
      Rat.le_trans (given ▸ starts _ valid) (le_highest (Unknown.value_nonneg sizes) List.mem_cons_self)
  | @next visits vs ρ k path gives ih =>
    have nonneg : 0 ≤ S.eval ρ (slack weights feeds k) := (slacks k).eval (Measure.value_nonneg ρ)
    have now : 0 ≤ total feeds (income k) := total_nonneg fun f _ => incomes k f
    have earlier : 0 ≤ total visits fun v => total feeds (income v.edge) :=
      total_nonneg fun _ _ => total_nonneg fun _ _ => incomes ..
    -- The edge either stays within what it is supplied, or resets the potential.
    have step : S.eval ρ (S.after weights k) + S.eval ρ (slack weights feeds k) ≤
          S.eval ρ (S.before weights k) + total feeds (income k) ∨
        feeds.all (·.count.isSome) = false ∧
          S.eval ρ (S.after weights k) + S.eval ρ (slack weights feeds k) ≤
              (highestStart start feeds).at sizes := by
      simp only [slack, Setting.eval, eval_collect, eval_sub]
      split
      · left; grind
      rename_i f found
      have mem := List.mem_of_find?_eq_some found
      have here : f.edge = k := by simpa using List.find?_some found
      have amount := S.eval_before gives _ ▸ f.amount.bounded path
      simp only [eval_add, Setting.eval] at amount ⊢
      split
      · have : f.amount.bound.at sizes ≤ total feeds (income k) := by
          simpa [income, here, ‹f.count.isSome›] using le_total (fun f _ => incomes k f) mem
        left; grind
      · have : f.amount.bound.at sizes ≤ (highestStart start feeds).at sizes :=
          le_highest (Unknown.value_nonneg sizes) (.tail _ (List.mem_map.2 ⟨f, by simp_all, rfl⟩))
        exact .inr ⟨List.all_eq_false.2 ⟨f, mem, ‹_›⟩, by rw [eval_zero]; grind⟩
    rw [S.eval_before gives, S.eval_after gives] at step
    simp only [total_cons]
    generalize feeds.all _ = pays at ih step
    cases pays <;> grind

def amortize (table : Array (Polynomial Measure)) (credits : Credits) (supplies : List Supply) :
    Check (Proved S) := do
  let table := table.map collect
  let weights (n : Option Nat) := (n.bind (table[·]?)).getD 0
  let ⟨positive⟩ ← require (∀ p ∈ table, p.Nonneg) "a weight is negative"
  _ ← require
    (∀ e ∈ S.edges, ∀ term ∈ (weights e.target).terms, ∀ m ∈ term.1, m.variable < e.images.length)
    "a measure has no such variable"
  let ⟨start, starts⟩ ← startBound S.toAlphabet S.marks S.inputs credits (weights (some 0))
  let feeds ← supplies.mapM (feed proved)
  let slacks := Vector.ofFn (slack weights feeds)
  let ⟨falls⟩ ← requireEach (List.finRange S.edges.size) (slacks[·].Nonneg)
    (s!"the potential rises on edge {·.val}")
  have falls (k) : (slack weights feeds k).Nonneg := by
    simpa [slacks] using falls k (List.mem_finRange k)
  have nonneg (n vs) : 0 ≤ S.eval vs (weights n) := by
    simp only [weights]
    cases found : n.bind (table[·]?) with
    | none => exact Rat.le_refl
    | some p =>
      obtain ⟨_, _, there⟩ := Option.bind_eq_some_iff.1 found
      exact (positive p (Array.mem_of_getElem? there)).eval (Measure.value_nonneg vs)
  let bound := (highestStart start feeds + sum feeds Feed.supplied).collect
  return {
    potential := ⟨weights, bound, nonneg, fun {_ visits _ _} path => by
      have := amortized falls starts path
      have : 0 ≤ total visits fun v => S.eval v.values (slack weights feeds v.edge) :=
        total_nonneg fun v _ => (falls v.edge).eval (Measure.value_nonneg _)
      simp only [bound]; grind⟩
    budget := if pays : feeds.all (·.count.isSome) then
      some ⟨⟨(slacks[·]), bound, fun {_ _ n vs} path => by
        have := amortized falls starts path
        have := nonneg n vs
        simp only [slacks, Fin.getElem_fin, Vector.getElem_ofFn, bound]; grind⟩,
        by simpa [slacks] using falls⟩
    else none }

end Lam.Growth
