import Lam.Growth.Paths

/-!
# Lemmas that take a logarithm

Let a potential's bound have degree d, and coefficients that add up to less than 2ᵇ. No size is more
than 2^ℓ, so the bound is at most 2^(b + d·ℓ). The square of 3/2 is more than 2, so a variable whose
power is within that potential has at most 2·(b + d·ℓ) marks.
-/

namespace Lam.Growth

open Graph Polynomial
open Checker (Check require)

def bitLength (n : Nat) : Nat := if n = 0 then 0 else n.log2 + 1

theorem lt_pow_bitLength (n : Nat) : n < 2 ^ bitLength n := by
  unfold bitLength; split
  · omega
  · exact Nat.lt_log2_self

theorem Unknown.value_le (sizes : List Nat) (x : Unknown) :
    x.value sizes ≤ 2 ^ Unknown.log.value sizes := by
  cases x with
  | log => exact Nat.le_of_lt Nat.lt_two_pow_self
  | size i =>
    have : sizes.getD i 0 ≤ sizes.sum := by
      induction sizes generalizing i with
      | nil => simp
      | cons n ns ih => cases i with
        | zero => simp
        | succ i => exact Nat.le_add_left_of_le (ih i)
    have := @Nat.lt_log2_self (sizes.sum + 1)
    simp only [value]; omega

/-- The b above. -/
def Formula.bits (f : Formula) : Nat := bitLength (total f.terms (·.2)).ceil.toNat

theorem Formula.le_pow {f : Formula} (nonneg : f.Nonneg) (sizes) :
    f.at sizes ≤ (2 ^ (f.bits + f.degree * Unknown.log.value sizes) : Nat) := by
  have monomial (xs : List Unknown) : (xs.map fun x => (x.value sizes : Rat)).prod ≤
      (2 ^ (xs.length * Unknown.log.value sizes) : Nat) := by
    rw [Nat.mul_comm, Nat.pow_mul, Rat.natCast_pow, ← prod_const]
    exact prod_le fun x _ => ⟨x.value_nonneg sizes, Rat.natCast_le_natCast.2 (x.value_le sizes)⟩
  have coefficients : total f.terms (·.2) ≤ (2 ^ f.bits : Nat) := by
    rw [← Rat.intCast_natCast, ← Rat.ceil_le_iff]
    have := lt_pow_bitLength (total f.terms (·.2)).ceil.toNat
    unfold bits; omega
  rw [Nat.pow_add, Rat.natCast_mul, Rat.mul_comm]
  refine Rat.le_trans ?_ (Rat.mul_le_mul_of_nonneg_left coefficients Rat.natCast_nonneg)
  rw [← total_mul]
  refine total_le fun term mem => ?_
  rw [Rat.mul_comm]
  refine Rat.mul_le_mul_of_nonneg_right (Rat.le_trans (monomial _) (Rat.natCast_le_natCast.2 ?_))
    (nonneg term mem)
  exact Nat.pow_le_pow_right (by decide) <| Nat.mul_le_mul_right _ <|
    foldr_max_le.1 (Nat.le_refl f.degree) _ (List.mem_map_of_mem (f := (·.1.length)) mem)

theorem marks_le {marks : List Nat} (distinct : marks.Nodup) {v : Value Nat} {k : Nat}
    (small : power marks v ≤ (2 ^ k : Nat)) :
    total marks (fun l => v.labels.count l) ≤ (2 * k : Nat) := by
  have square (ls : List Nat) : ((2 ^ ls.countP (· ∈ marks) : Nat) : Rat) ≤
      (ls.map (base marks)).prod * (ls.map (base marks)).prod := by
    induction ls with
    | nil => simp
    | cons l ls ih =>
      have : (0 : Rat) ≤ (2 ^ ls.countP (· ∈ marks) : Nat) := Rat.natCast_nonneg
      by_cases mark : l ∈ marks
      · rw [List.countP_cons_of_pos (by simpa), Nat.pow_succ, Rat.natCast_mul, List.map_cons,
          List.prod_cons, show base marks l = 3 / 2 from if_pos mark]
        generalize ((2 ^ ls.countP (· ∈ marks) : Nat) : Rat) = a at *
        grind
      · simpa [mark, show base marks l = 1 from if_neg mark] using ih
  have count (ls : List Nat) : total marks (fun l => ls.count l) = ls.countP (· ∈ marks) := by
    induction ls with
    | nil => simp
    | cons l ls ih =>
      have once : total marks (fun m => if m = l then 1 else 0) = if l ∈ marks then 1 else 0 := by
        rw [total_count, distinct.count]; split <;> simp
      simp only [List.count_cons, List.countP_cons, Rat.natCast_add, total_add, ih]
      congr 1
      simpa [apply_ite, eq_comm (a := l)] using once
  have nonneg : 0 ≤ power marks v := Rat.le_trans (by decide) one_le_power
  have := Rat.le_trans (square v.labels) (mul_le_mul small small nonneg nonneg)
  rw [← Rat.natCast_mul, Rat.natCast_le_natCast, ← Nat.pow_add,
    Nat.pow_le_pow_iff_right (by decide)] at this
  rw [count, Rat.natCast_le_natCast]; omega

/-- The variables whose power is at most the potential. No power is less than 1. -/
def underPowers (p : Polynomial Measure) : List Nat :=
  let terms := p.terms.filter fun term => 1 ≤ term.2 && term.1.all fun m => m = .power m.variable
  if p.Nonneg then (terms.flatMap (·.1.map (·.variable))).eraseDups else []

theorem power_le {p x marks} (mem : x ∈ underPowers p) (ρ : Values) :
    power marks (ρ.at x) ≤ p.eval (·.value marks ρ) := by
  simp only [underPowers, List.mem_ite_nil_right, List.mem_eraseDups, List.mem_flatMap, List.mem_filter,
    Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, List.mem_map] at mem
  obtain ⟨nonneg, term, ⟨mem, weight, powers⟩, m, factor, rfl⟩ := mem
  have one (m) (factor : m ∈ term.1) : m.value marks ρ = power marks (ρ.at m.variable) :=
    congrArg (·.value marks ρ) (powers m factor)
  refine Rat.le_trans ?_ (le_total (nonneg.terms (Measure.value_nonneg ρ)) mem)
  simpa [one m factor] using mul_le_mul weight
    (le_prod (f := (·.value marks ρ)) (fun m factor => one m factor ▸ one_le_power) factor) (by decide)
    (m.value_nonneg ρ)

/-- The lemma whose potential is the number of marks under P's powers, in each of so many nodes. -/
def logarithm {S : Setting} (nodes : Nat) (P : Potential S) : Check (Proved S) := do
  let ⟨distinct⟩ ← require S.marks.Nodup "a mark is there twice"
  let ⟨nonneg⟩ ← require P.bound.Nonneg "a bound has a negative coefficient"
  let table := Array.ofFn fun n : Fin nodes => underPowers (P.weights n.val)
  let variables (n : Option Nat) := (n.bind (table[·]?)).getD []
  let most := (table.toList.map (·.length)).foldr max 0
  have found (n) : (variables n).length ≤ most ∧ ∀ x ∈ variables n, x ∈ underPowers (P.weights n) := by
    simp only [variables]
    cases there : n.bind (table[·]?) with
    | none => simp
    | some xs =>
      obtain ⟨n, rfl, there⟩ := Option.bind_eq_some_iff.1 there
      refine ⟨foldr_max_le.1 (Nat.le_refl most) _ (List.mem_map_of_mem ?_), ?_⟩
      · exact Array.mem_toList_iff.2 (Array.mem_of_getElem? there)
      · obtain ⟨_, rfl⟩ := Array.getElem?_eq_some_iff.1 there
        simp [table]
  return { budget := none, potential := {
    weights n := sum (variables n) fun x => sum S.marks fun l => var (.sum x .count l)
    bound := (const (2 * most * P.bound.bits : Nat) +
      (var Unknown.log).scale (2 * most * P.bound.degree : Nat)).collect
    nonneg n vs := by
      simpa [Setting.eval] using total_nonneg fun _ _ => total_nonneg fun _ _ => Rat.natCast_nonneg
    bounded {sizes _ n vs} path := by
      simp only [Setting.eval, Formula.at, eval_sum, eval_var, Measure.value_count, eval_collect,
        eval_add, eval_const, eval_scale]
      refine Rat.le_trans (total_le fun x mem => marks_le distinct <| Rat.le_trans
        (power_le ((found n).2 x mem) vs)
        (Rat.le_trans (P.bounded path) (Formula.le_pow nonneg sizes))) ?_
      rw [total_const, ← Rat.natCast_mul, ← Rat.natCast_mul, ← Rat.natCast_add, Rat.natCast_le_natCast]
      exact Nat.le_trans (Nat.mul_le_mul_right _ (found n).1) (by grind) } }

end Lam.Growth
