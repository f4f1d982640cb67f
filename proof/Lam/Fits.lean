import Lam.Environment

/-!
# Indices are the sizes of closures

The paper's T-env says two things of ⊢ e : Γ. This file has the first, that the indices in Γ are the
sizes of the closures in e. `Lam.Uses` has the second, on the elements. Both serve call by name and
call by value alike.
-/

namespace Lam

/-- How an index of the kind κ records a size: as it is, or as its total. -/
class Index (κ : Type) [Zero κ] [Add κ] where
  of : Size → κ
  of_zero : of 0 = 0
  of_add a b : of (a + b) = of a + of b
  of_positive a : 0 < a.total → of a ≠ 0

instance : Index Size where
  of := id
  of_zero := rfl
  of_add _ _ := rfl
  of_positive a h := by rintro rfl; simp at h

instance : Index Nat where
  of := Size.total
  of_zero := rfl
  of_add := Size.add_total
  of_positive _ := Nat.ne_of_gt

@[simp] theorem Index.of_size (s : Size) : (Index.of s : Size) = s := rfl
@[simp] theorem Index.of_nat (s : Size) : (Index.of s : Nat) = s.total := rfl

variable {α κ : Type} [Zero κ] [Add κ] [Index κ]

/-- The multiset of these elements whose index is the size of c. -/
def Closure.multi (c : Closure) (As : List α) : Multi α κ :=
  ⟨As, Index.of c.size, Index.of_positive _ (by rw [c.size_total]; omega)⟩

/-- dom Γ = dom e, and each index in Γ is the size of that variable's closure. -/
def Fits (e : Env) (Γ : Context α κ) : Prop :=
  ∀ x, (Γ.find x).map (·.index) = (e.find x).map (Index.of ·.size)

/-- The context that fits e, and has the elements f(x) for each x. -/
def Env.context (e : Env) (f : Nat → List α) : Context α κ :=
  e.mapIdx fun x o => o.map (·.multi (f x))

theorem Env.find_context (e : Env) (f : Nat → List α) (x) :
    Map.find (Env.context (κ := κ) e f) x = (e.find x).map (·.multi (f x)) := by
  simp only [Map.find, context, List.getD_eq_getElem?_getD, List.getElem?_mapIdx]
  cases e[x]? <;> simp

namespace Fits
variable {e : Env} {Γ Δ : Context α κ} {Γs : List (Context α κ)} {t : Term}

theorem nil : Fits [] ([] : Context α κ) := fun _ => rfl

theorem context (e : Env) (f : Nat → List α) : Fits e (Env.context (κ := κ) e f) := by
  intro x; rw [Env.find_context]; cases e.find x <;> rfl

theorem cons {o} : Fits (o :: e) Γ ↔
    (Γ.find 0).map (·.index) = o.map (Index.of ·.size) ∧ Fits e Γ.tail := by
  refine ⟨fun h => ⟨h 0, fun x => by simpa using h (x + 1)⟩, fun ⟨h0, h⟩ x => ?_⟩
  cases x with
  | zero => exact h0
  | succ x => simpa using h x

theorem domain (h : Fits e Γ) (x) : (Γ.find x).isSome = (e.find x).isSome := by
  simpa using congrArg Option.isSome (h x)

theorem covers (h : Fits e Γ) : Γ.Covers t ↔ e.Covers t := by
  simp only [Map.Covers, h.domain]

theorem find {x M} (h : Fits e Γ) (hx : Γ.find x = some M) :
    ∃ c, e.find x = some c ∧ M.index = Index.of c.size := by
  have := h x; cases he : e.find x <;> simp_all

theorem single {k x c} {M : Multi α κ} (dom : e.Covers (.var k x)) (hx : e.find x = some c)
    (hM : M.index = Index.of c.size) : Fits e (Map.single x M) := by
  intro y; have := dom y
  by_cases h : y = x <;> cases he : e.find y <;> simp_all [Term.free]

/-- **Types capture the size of closures and environments.** -/
theorem size (h : Fits e Γ) : Context.size Γ = Index.of (Env.size e) := by
  induction e generalizing Γ with
  | nil =>
    induction Γ with
    | nil => exact Index.of_zero.symm
    | cons o Γ ih =>
      obtain rfl : o = none := by simpa using h 0
      exact ih fun x => h (x + 1)
  | cons o e ih =>
    have ⟨first, rest⟩ := cons.1 h
    have := ih rest
    rcases Γ with _ | ⟨_ | M, Γ⟩ <;> cases o <;> simp_all [Env.size, Index.of_add]

/-- A summand fits the environment, once that is restricted to the summand's term. -/
theorem summand (h : Fits e Γ) (sum : Sums Γs Γ) (mem : Δ ∈ Γs) (dom : Δ.Covers t) :
    Fits (e.restrict t.free) Δ := by
  intro x
  rw [Map.find_restrict, ← dom x]
  cases hx : Δ.find x with
  | none => rfl
  | some N => simp [← h x, (Sums.iff.1 sum x).2.1 Δ mem N hx]

theorem of_restrict (h : Fits (e.restrict t.free) Γ) (dom : e.Covers t) : Fits e Γ := by
  intro x; have := dom x; rw [h x, Map.find_restrict]; cases he : e.find x <;> simp_all

/-- Contexts that take their indices from one environment are summable. -/
theorem sums (agree : ∀ Δ ∈ Γs, ∀ x N, Δ.find x = some N →
      (e.find x).map (Index.of ·.size) = some N.index)
    (cover : ∀ x, (e.find x).isSome → ∃ Δ ∈ Γs, (Δ.find x).isSome) :
    Sums Γs (Env.context e fun x => Γs.flatMap (Context.uses · x)) := by
  refine Sums.iff.2 fun x => ⟨?_, fun Δ mem N hN => ?_, ?_⟩
  · rw [(context e _).domain]; exact cover x
  · rw [context e _ x]; exact agree Δ mem x N hN
  · rw [Context.uses, Env.find_context]
    cases he : e.find x with
    | some c => exact .refl _
    | none =>
      simp only [Option.map_none, Option.getD_none, List.nil_perm, List.flatMap_eq_nil_iff]
      intro Δ mem
      have := agree Δ mem x
      cases hx : Δ.find x <;> simp_all [Context.uses]

theorem sums_app {k u} (dom : e.Covers (.app k t u)) (ht : Fits (e.restrict t.free) Γ)
    (hu : Fits (e.restrict u.free) Δ) : ∃ Θ, Sums [Γ, Δ] Θ ∧ Fits e Θ := by
  refine ⟨_, sums (e := e) ?_ ?_, context _ _⟩
  · simp only [List.forall_mem_cons]
    refine ⟨fun x N h => ?_, fun x N h => ?_, by simp⟩
    · have ⟨c, hc, hN⟩ := ht.find h; simp_all
    · have ⟨c, hc, hN⟩ := hu.find h; simp_all
  · intro x hx
    have := dom x
    simp [ht.domain, hu.domain, Term.free] at this ⊢
    grind

end Fits

end Lam
