/-! # Finite sums and products of rational numbers -/

namespace Lam.Growth

variable {α β : Type} {xs ys : List α} {f g : α → Rat}

/-- The sum of f over a list. -/
def total (xs : List α) (f : α → Rat) : Rat := (xs.map f).sum

@[simp] theorem total_nil : total [] f = 0 := rfl

@[simp] theorem total_cons {x} : total (x :: xs) f = f x + total xs f := rfl

attribute [simp] Rat.add_zero Rat.zero_add Rat.mul_one Rat.one_mul Rat.mul_zero Rat.zero_mul

@[simp] theorem total_append : total (xs ++ ys) f = total xs f + total ys f := by
  induction xs <;> simp [*, Rat.add_assoc]

@[simp] theorem total_map {h : β → α} {zs : List β} :
    total (zs.map h) f = total zs fun z => f (h z) := by
  simp [total, Function.comp_def]

@[simp] theorem total_flatten {xss : List (List α)} : total xss.flatten f = total xss (total · f) := by
  induction xss <;> simp [*]

@[simp] theorem total_flatMap {h : β → List α} {zs : List β} :
    total (zs.flatMap h) f = total zs fun z => total (h z) f := by
  simp [List.flatMap_def]

@[simp] theorem total_zero : total xs (fun _ => 0) = 0 := by
  induction xs <;> simp [*]

theorem total_add : total xs (fun x => f x + g x) = total xs f + total xs g := by
  induction xs <;> simp [*]; grind

theorem total_mul {c} : total xs (fun x => c * f x) = c * total xs f := by
  induction xs <;> simp [*, Rat.mul_add]

theorem total_comm {zs : List β} {h : α → β → Rat} :
    total xs (fun x => total zs (h x)) = total zs fun z => total xs (h · z) := by
  induction xs <;> simp [*, total_add]

theorem total_perm (h : xs.Perm ys) : total xs f = total ys f := by
  induction h <;> simp [*, Rat.add_left_comm]

theorem total_le (h : ∀ x ∈ xs, f x ≤ g x) : total xs f ≤ total xs g := by
  induction xs <;> simp <;> grind

theorem total_congr (h : ∀ x ∈ xs, f x = g x) : total xs f = total xs g :=
  congrArg List.sum (List.map_congr_left h)

theorem total_nonneg (h : ∀ x ∈ xs, 0 ≤ f x) : 0 ≤ total xs f := by
  simpa using total_le h

theorem le_total {x} (h : ∀ x ∈ xs, 0 ≤ f x) (mem : x ∈ xs) : f x ≤ total xs f := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have := total_nonneg (xs := before) (f := f) (by grind)
  have := total_nonneg (xs := after) (f := f) (by grind)
  simp; grind

theorem total_prefix (h : ∀ x, 0 ≤ f x) (begins : xs <+: ys) : total xs f ≤ total ys f := by
  obtain ⟨rest, rfl⟩ := begins
  have := total_nonneg (xs := rest) fun x _ => h x
  simp; grind

theorem total_const {c} : total xs (fun _ => c) = xs.length * c := by
  induction xs <;> simp [*]; grind

theorem cast_sum {n : α → Nat} : ((xs.map n).sum : Nat) = total xs fun x => n x := by
  induction xs <;> simp [*]

theorem total_count [DecidableEq α] {a c} :
    total xs (fun x => if x = a then c else 0) = c * xs.count a := by
  induction xs with
  | nil => simp
  | cons x xs ih => by_cases same : x = a <;> simp [ih, same]; grind

theorem mul_le_mul {a b c d : Rat} (left : a ≤ c) (right : b ≤ d) (ha : 0 ≤ a) (hb : 0 ≤ b) :
    a * b ≤ c * d :=
  Rat.le_trans (Rat.mul_le_mul_of_nonneg_right left hb)
    (Rat.mul_le_mul_of_nonneg_left right (Rat.le_trans ha left))

theorem prod_nonneg (h : ∀ x ∈ xs, 0 ≤ f x) : 0 ≤ (xs.map f).prod := by
  induction xs with
  | nil => exact (by decide : (0 : Rat) ≤ 1)
  | cons x xs ih => exact Rat.mul_nonneg (h x (by simp)) (ih (by grind))

theorem prod_le (h : ∀ x ∈ xs, 0 ≤ f x ∧ f x ≤ g x) : (xs.map f).prod ≤ (xs.map g).prod := by
  induction xs with
  | nil => exact Rat.le_refl
  | cons x xs ih =>
    exact mul_le_mul (h x (by simp)).2 (ih (by grind)) (h x (by simp)).1 (prod_nonneg (by grind))

theorem prod_append : ((xs ++ ys).map f).prod = (xs.map f).prod * (ys.map f).prod := by
  induction xs <;> simp_all [Rat.mul_assoc]

theorem prod_perm (h : xs.Perm ys) : (xs.map f).prod = (ys.map f).prod := by
  induction h <;> simp [*]; grind

theorem prod_const {c : Rat} : (xs.map fun _ => c).prod = c ^ xs.length := by
  induction xs <;> simp [*, Rat.pow_succ, Rat.mul_comm]

theorem one_le_prod (h : ∀ x ∈ xs, 1 ≤ f x) : 1 ≤ (xs.map f).prod := by
  induction xs with
  | nil => exact Rat.le_refl
  | cons x xs ih => simpa using mul_le_mul (h x (by simp)) (ih (by grind)) (by decide) (by decide)

theorem le_prod {x} (h : ∀ x ∈ xs, 1 ≤ f x) (mem : x ∈ xs) : f x ≤ (xs.map f).prod := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  rw [prod_perm List.perm_middle]
  simpa using Rat.mul_le_mul_of_nonneg_left (c := f x)
    (one_le_prod (xs := before ++ after) (f := f) (by grind)) (by grind)

end Lam.Growth
