import Lam.Growth.Statement
import Lam.Growth.Sums

/-!
# Arithmetic on polynomials

Sums and products only list their terms. `collect` adds up equal monomials, and a comparison is then
a look at each coefficient. That is sound since no variable is negative.
-/

namespace Lam.Growth.Polynomial

variable {V : Type} {value : V → Rat} {p q : Polynomial V}

def const (c : Rat) : Polynomial V := ⟨if c = 0 then [] else [([], c)]⟩

def var (x : V) : Polynomial V := ⟨[([x], 1)]⟩

def scale (c : Rat) (p : Polynomial V) : Polynomial V := ⟨p.terms.map fun term => (term.1, c * term.2)⟩

instance : Zero (Polynomial V) := ⟨⟨[]⟩⟩
instance : Add (Polynomial V) := ⟨fun p q => ⟨p.terms ++ q.terms⟩⟩
instance : Sub (Polynomial V) := ⟨fun p q => p + q.scale (-1)⟩
instance : Mul (Polynomial V) :=
  ⟨fun p q => ⟨p.terms.flatMap fun a => q.terms.map fun b => (a.1 ++ b.1, a.2 * b.2)⟩⟩

def sum {α} (xs : List α) (f : α → Polynomial V) : Polynomial V := ⟨xs.flatMap fun x => (f x).terms⟩

theorem eval_eq : p.eval value = total p.terms fun term => term.2 * (term.1.map value).prod := rfl

@[simp] theorem eval_zero : (0 : Polynomial V).eval value = 0 := rfl

@[simp] theorem eval_const {c} : (const c).eval value = c := by
  by_cases zero : c = 0 <;> simp [eval_eq, const, zero]

@[simp] theorem eval_var {x} : (var x).eval value = value x := by simp [eval_eq, var]

@[simp] theorem eval_scale {c} : (p.scale c).eval value = c * p.eval value := by
  simp [eval_eq, scale, Rat.mul_assoc, total_mul]

@[simp] theorem eval_add : (p + q).eval value = p.eval value + q.eval value := total_append

@[simp] theorem eval_sub : (p - q).eval value = p.eval value - q.eval value := by
  show (p + q.scale (-1)).eval value = _
  simp; grind

@[simp] theorem eval_mul : (p * q).eval value = p.eval value * q.eval value := by
  show total (List.flatMap ..) _ = _
  rw [total_flatMap, Rat.mul_comm, eval_eq (p := p), ← total_mul]
  refine total_congr fun a _ => ?_
  rw [total_map, Rat.mul_comm, eval_eq, ← total_mul]
  exact total_congr fun b _ => by rw [prod_append]; grind

@[simp] theorem eval_sum {α} {xs : List α} {f} :
    (sum xs f).eval value = total xs fun x => (f x).eval value :=
  total_flatMap

/-- Puts a polynomial in the place of each variable. -/
def substitute {W} (σ : V → Polynomial W) (p : Polynomial V) : Polynomial W :=
  sum p.terms fun term => term.1.foldr (σ · * ·) (const term.2)

theorem eval_substitute {W} {σ : V → Polynomial W} {value : W → Rat} :
    (p.substitute σ).eval value = p.eval fun x => (σ x).eval value := by
  rw [substitute, eval_sum, eval_eq]
  refine total_congr fun term _ => ?_
  induction term.1 <;> simp [*]; grind

def degree (p : Polynomial V) : Nat := (p.terms.map (·.1.length)).foldr max 0

/-- No coefficient is negative. -/
abbrev Nonneg (p : Polynomial V) : Prop := ∀ term ∈ p.terms, 0 ≤ term.2

theorem Nonneg.terms (h : p.Nonneg) (values : ∀ x, 0 ≤ value x) :
    ∀ term ∈ p.terms, 0 ≤ term.2 * (term.1.map value).prod :=
  fun term mem => Rat.mul_nonneg (h term mem) (prod_nonneg fun x _ => values x)

theorem Nonneg.eval (h : p.Nonneg) (values : ∀ x, 0 ≤ value x) : 0 ≤ p.eval value :=
  total_nonneg (h.terms values)

variable [DecidableEq V]

def coefficient (p : Polynomial V) (monomial : List V) : Rat :=
  total p.terms fun term => if term.1 = monomial then term.2 else 0

theorem Nonneg.constant_le (h : p.Nonneg) (values : ∀ x, 0 ≤ value x) :
    p.coefficient [] ≤ p.eval value :=
  total_le fun term mem => by
    split
    · simp [*]
    · exact h.terms values term mem

/-- Moves terms onto a list. One that has the monomial of the last is added to it. -/
def join (done : List (List V × Rat)) (term : List V × Rat) : List (List V × Rat) :=
  match done with
  | last :: rest => if last.1 = term.1 then (term.1, last.2 + term.2) :: rest else term :: done
  | [] => [term]

variable [Ord V]

/-- The same polynomial with each monomial once, and no coefficient 0. -/
def collect (p : Polynomial V) : Polynomial V :=
  let terms := p.terms.map fun term => (term.1.mergeSort (compare · · |>.isLE), term.2)
  ⟨((terms.mergeSort fun a b => (compare a.1 b.1).isLE).foldl join []).filter (·.2 ≠ 0)⟩

@[simp] theorem eval_collect : p.collect.eval value = p.eval value := by
  let f (term : List V × Rat) := term.2 * (term.1.map value).prod
  have filtered (terms : List (List V × Rat)) : total (terms.filter (·.2 ≠ 0)) f = total terms f := by
    induction terms with
    | nil => rfl
    | cons term _ ih => by_cases zero : term.2 = 0 <;> simp_all [f]
  have joined (terms done) : total (List.foldl join done terms) f = total done f + total terms f := by
    induction terms generalizing done with
    | nil => simp
    | cons term _ ih => rw [List.foldl, ih]; unfold join; split <;> (try split) <;> simp [f] <;> grind
  show total _ f = total _ f
  rw [collect, filtered, joined, total_perm (List.mergeSort_perm ..)]
  simp [f, prod_perm (List.mergeSort_perm ..)]

/-- No coefficient of p passes that of q. -/
abbrev Below (p q : Polynomial V) : Prop := (q - p).collect.Nonneg

theorem Below.eval (h : p.Below q) (values : ∀ x, 0 ≤ value x) : p.eval value ≤ q.eval value := by
  have := Nonneg.eval h values
  simp only [eval_collect, eval_sub] at this
  grind

/-- Takes the larger coefficient of each monomial. -/
def raise (p q : Polynomial V) : Polynomial V :=
  (p + ⟨(q - p).collect.terms.map fun term => (term.1, max term.2 0)⟩).collect

theorem le_raise (values : ∀ x, 0 ≤ value x) :
    p.eval value ≤ (p.raise q).eval value ∧ q.eval value ≤ (p.raise q).eval value := by
  have difference : (q - p).collect.eval value = q.eval value - p.eval value := by simp
  rw [raise, eval_collect, eval_add]
  generalize (q - p).collect = d at difference
  have nonneg := Nonneg.eval (p := ⟨d.terms.map fun term => (term.1, max term.2 0)⟩)
    (List.forall_mem_map.2 (by grind)) values
  have above : d.eval value ≤ eval value ⟨d.terms.map fun term => (term.1, max term.2 0)⟩ := by
    rw [eval_eq, eval_eq, total_map]
    exact total_le fun term _ =>
      Rat.mul_le_mul_of_nonneg_right (by grind) (prod_nonneg fun x _ => values x)
  grind

/-- A bound on all of the polynomials. -/
def highest (ps : List (Polynomial V)) : Polynomial V := ps.foldr raise 0

theorem le_highest {ps : List (Polynomial V)} (values : ∀ x, 0 ≤ value x) (mem : p ∈ ps) :
    p.eval value ≤ (highest ps).eval value := by
  induction mem with
  | head => exact (le_raise values).1
  | tail _ _ ih => exact Rat.le_trans ih (le_raise values).2

end Polynomial

theorem Unknown.value_nonneg (sizes) (x : Unknown) : (0 : Rat) ≤ x.value sizes := Rat.natCast_nonneg

end Lam.Growth
