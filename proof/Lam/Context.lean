import Lam.Cost

/-! # Finite maps, and sums of type contexts -/

namespace Lam

namespace Map
variable {α : Type}

@[simp] theorem find_nil (x) : find ([] : Map α) x = none := rfl
@[simp] theorem find_zero (a) (m : Map α) : find (a :: m) 0 = a := rfl
@[simp] theorem find_succ (a) (m : Map α) (x) : find (a :: m) (x + 1) = find m x := rfl

@[simp] theorem find_tail (m : Map α) (x) : find m.tail x = find m (x + 1) := by
  cases m <;> rfl

@[simp] theorem find_single (x y) (a : α) : find (single x a) y = if y = x then some a else none := by
  grind [find, single]

@[simp] theorem find_restrict (m : Map α) (keep x) :
    find (restrict m keep) x = if keep x then find m x else none := by
  simp only [find, restrict, List.getD_eq_getElem?_getD, List.getElem?_mapIdx]
  cases m[x]? <;> simp

@[simp] theorem restrict_nil (keep) : restrict ([] : Map α) keep = [] := rfl

theorem restrict_cons (a) (m : Map α) (keep) : restrict (a :: m) keep =
    (if keep 0 then a else none) :: restrict m fun x => keep (x + 1) := by
  simp [restrict]

/-- dom m = fv t -/
def Covers (m : Map α) (t : Term) : Prop := ∀ x, (find m x).isSome = t.free x

theorem Covers.single {c x} {a : α} : Covers (single x a) (.var c x) := by
  intro y; by_cases h : y = x <;> simp [Term.free, h]

theorem Covers.tail {m : Map α} {c t} (h : Covers m t) : Covers m.tail (.lam c t) :=
  fun x => by simpa [Term.free] using h (x + 1)

theorem Covers.cons {m : Map α} {c t a} (h : Covers m (.lam c t)) (h0 : a.isSome = t.free 0) :
    Covers (a :: m) t
  | 0 => h0
  | x + 1 => h x

theorem Covers.restrict {m : Map α} {t u : Term} (h : Covers m t)
    (sub : ∀ x, u.free x → t.free x) : Covers (restrict m u.free) u := by
  intro x; have := h x; have := sub x; simp only [find_restrict]; grind

theorem Covers.closed {m : Map α} {t} (h : Covers m t) (closed : t.Closed) :
    find m = find ([] : Map α) := by
  funext x; simpa [closed x] using h x

end Map

variable {α κ : Type} [Zero κ]

namespace Context

@[simp] theorem size_nil [Add κ] : size ([] : Context α κ) = 0 := rfl
@[simp] theorem size_none [Add κ] (Γ : Context α κ) : size (none :: Γ) = size Γ := rfl
@[simp] theorem size_some [Add κ] (M) (Γ : Context α κ) : size (some M :: Γ) = M.index + size Γ :=
  rfl

@[simp] theorem size_pad [Add κ] (n) (Γ : Context α κ) :
    size (List.replicate n none ++ Γ) = size Γ := by
  simp [size]

theorem size_single [Add κ] (x) (M : Multi α κ) : size (.single x M) = M.index + 0 :=
  size_pad x _

/-- The elements of Γ(x); none outside the domain. -/
def uses (Γ : Context α κ) (x : Nat) : List α := ((Γ.find x).map (·.elements)).getD []

theorem uses_tail (Γ : Context α κ) : uses Γ.tail = fun x => uses Γ (x + 1) := by
  funext x; simp [uses]

theorem uses_single (x) (M : Multi α κ) :
    uses (.single x M) = fun y => if y = x then M.elements else [] := by
  funext y; by_cases h : y = x <;> simp [uses, h]

theorem uses_of_not_free {Γ : Context α κ} {t x} (h : Γ.Covers t) (hx : t.free x = false) :
    uses Γ x = [] := by
  have := h x; simp_all [uses]

theorem size_closed [Add κ] {Γ : Context α κ} (h : ∀ x, Γ.find x = none) :
    size Γ = size ([] : Context α κ) := by
  induction Γ with
  | nil => rfl
  | cons o Γ ih =>
    obtain rfl : o = none := h 0
    exact ih (h <| · + 1)

end Context

theorem Dry.uses {Γ : Context α κ} {t} (h : Dry Γ t) (x) : Context.uses Γ x = [] := by
  have := h.2 x; cases hx : Γ.find x <;> simp_all [Context.uses]

theorem Dry.closed {t : Term} (h : t.Closed) : Dry ([] : Context α κ) t :=
  ⟨fun x => (h x).symm, by simp⟩

namespace Sums
variable {Γs : List (Context α κ)} {Γ Δ Θ : Context α κ}

/-- A sum, read as three facts: on its domain, on its indices and on its elements. -/
theorem iff : Sums Γs Γ ↔ ∀ x,
    ((Γ.find x).isSome → ∃ Δ ∈ Γs, (Δ.find x).isSome) ∧
    (∀ Δ ∈ Γs, ∀ N, Δ.find x = some N → (Γ.find x).map (·.index) = some N.index) ∧
    (Context.uses Γ x).Perm (Γs.flatMap (Context.uses · x)) := by
  refine forall_congr' fun x => ?_
  have flat : Γs.flatMap (Context.uses · x) = (Γs.filterMap (·.find x)).flatMap (·.elements) := by
    induction Γs with
    | nil => rfl
    | cons Δ _ ih => cases h : Δ.find x <;> simp_all [Context.uses]
  rw [flat, Context.uses]
  cases Γ.find x with
  | none => simp [Joins, Option.eq_none_iff_forall_ne_some]; grind
  | some M => simp [Joins, Option.isSome_iff_ne_none]; grind

theorem uses (h : Sums Γs Γ) (x) : (Context.uses Γ x).Perm (Γs.flatMap (Context.uses · x)) :=
  (iff.1 h x).2.2

theorem domain (h : Sums Γs Γ) (x) : (Γ.find x).isSome ↔ ∃ Δ ∈ Γs, (Δ.find x).isSome := by
  refine ⟨(iff.1 h x).1, fun ⟨Δ, hΔ, hx⟩ => ?_⟩
  obtain ⟨N, hN⟩ := Option.isSome_iff_exists.1 hx
  simpa using congrArg Option.isSome ((iff.1 h x).2.1 Δ hΔ N hN)

theorem covers_app {c t u} (h : Sums [Γ, Δ] Θ) (ht : Γ.Covers t) (hu : Δ.Covers u) :
    Θ.Covers (.app c t u) := by
  intro x; rw [Bool.eq_iff_iff, h.domain]; simp [Term.free, ht x, hu x]

theorem covers_many {t} (h : Sums Γs Γ) (ne : Γs ≠ []) (all : ∀ Δ ∈ Γs, Δ.Covers t) :
    Γ.Covers t := by
  obtain ⟨Δ, hΔ⟩ := List.exists_mem_of_ne_nil _ ne
  intro x; rw [Bool.eq_iff_iff, h.domain]
  exact ⟨fun ⟨Δ, hΔ, hx⟩ => all Δ hΔ x ▸ hx, fun hx => ⟨Δ, hΔ, all Δ hΔ x ▸ hx⟩⟩

theorem congr {Γ' : Context α κ} (h : Sums Γs Γ) (same : Γ.find = Γ'.find) : Sums Γs Γ' := by
  unfold Sums; exact same ▸ h

end Sums

/-- What T-many with T-none, and V-lam, ask of their premises, which have the form J. -/
inductive Many (J : Context α κ → Term → α → Cost → Prop) (Γ : Context α κ) (t : Term) :
    List α → Cost → Prop
  | none : Dry Γ t → Many J Γ t [] 0
  | many {As} (ps : List (Premise α κ)) : ps ≠ [] → (∀ p ∈ ps, J p.context t p.type p.weight) →
    Sums (ps.map (·.context)) Γ → As.Perm (ps.map (·.type)) → Many J Γ t As (ps.map (·.weight)).sum

theorem Many.covers {J} {Γ : Context α κ} {t As w} (h : Many J Γ t As w)
    (hJ : ∀ {Δ A v}, J Δ t A v → Δ.Covers t) : Γ.Covers t := by
  cases h with
  | none dry => exact dry.1
  | many ps ne all sum _ =>
    exact sum.covers_many (by simpa) (List.forall_mem_map.2 fun p hp => hJ (all p hp))

end Lam
