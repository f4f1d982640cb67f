import Lam.Checker.Terms
import Lam.Checker.Types
import Lam.Fits

/-!
# Contexts, without their empty places

A context has few variables, but their indices may be large. The checker lists each multiset with the
number of indices that are skipped before it.
-/

namespace Lam.Checker

abbrev Sparse := List (Nat × Indexed)

namespace Sparse

/-- |Γ| -/
def size (Γ : Sparse) : Size := Γ.foldl (fun sum (_, M) => sum + M.index) 0

/-- Γ(x), where no variable is before x. -/
def first (x : Nat) : Sparse → Option Indexed
  | (gap, M) :: _ => if gap = x then some M else none
  | [] => none

/-- The variables after x, counted from there, where no variable is before x. -/
def after (x : Nat) : Sparse → Sparse
  | (gap, M) :: Γ => if gap = x then Γ else (gap - x - 1, M) :: Γ
  | [] => []

def noneBefore (x : Nat) : Sparse → Bool
  | (gap, _) :: _ => x ≤ gap
  | [] => true

/-- Γ is dry, and its domain is the set of these bits. -/
def isDry (free : Nat) : Sparse → Bool
  | [] => free = 0
  | (gap, M) :: Γ =>
    M.bag = .empty && free.testBit gap && free % 2 ^ gap = 0 && isDry (free >>> (gap + 1)) Γ

/-- The contexts are summable, and the last argument is their sum. -/
def sums (nodes : Array Node) (Γs : List Sparse) : Sparse → Bool
  | [] => Γs.all (·.isEmpty)
  | (gap, M) :: Γ =>
    let Ms := Γs.filterMap (first gap)
    Γs.all (noneBefore gap) && !Ms.isEmpty && Ms.all (·.index = M.index) &&
      isSum nodes (Ms.map (·.bag)) M.bag && sums nodes (Γs.map (after gap)) Γ

end Sparse

variable {α κ : Type} [Zero κ] [Add κ] [Index κ] {nodes : Array Node}

def Indexed.withElements (M : Indexed) (As : List α) : Multi α κ :=
  ⟨As, Index.of M.index, Index.of_positive _ M.positive⟩

namespace Reading
variable (R : Reading nodes α)

def multi (M : Indexed) : Multi α κ := M.withElements (R.bag M.bag)

@[simp] theorem multi_index (M) : (R.multi M : Multi α κ).index = Index.of M.index := rfl
@[simp] theorem multi_elements (M) : (R.multi M : Multi α κ).elements = R.bag M.bag := rfl

def context : Sparse → Context α κ
  | [] => []
  | (gap, M) :: Γ => .replicate gap none ++ some (R.multi M) :: context Γ

theorem size (Γ : Sparse) : Context.size (R.context Γ : Context α κ) = Index.of Γ.size := by
  have sum (k : Size) : Γ.foldl (fun sum (_, M) => sum + M.index) k = k + (Γ.map (·.2.index)).sum := by
    induction Γ generalizing k with
    | nil => simp
    | cons _ _ ih => simp only [List.foldl_cons, ih, List.map_cons, List.sum_cons]; ac_rfl
  rw [Sparse.size, sum, Size.zero_add]
  clear sum
  induction Γ <;> simp_all [context, Index.of_zero, Index.of_add]

theorem find_cons (gap M Γ x) : Map.find (R.context ((gap, M) :: Γ) : Context α κ) x =
    if x < gap then none
    else if x = gap then some (R.multi M) else Map.find (R.context Γ) (x - gap - 1) := by
  grind [context, Map.find]

theorem find {gap} {Γ : Sparse} (h : Γ.noneBefore gap) (x) :
    Map.find (R.context Γ : Context α κ) x =
      if x < gap then none
      else if x = gap then (Γ.first gap).map R.multi
      else Map.find (R.context (Γ.after gap)) (x - gap - 1) := by
  obtain _ | ⟨⟨g, M⟩, Γ⟩ := Γ
  · simp [context, Sparse.first, Sparse.after]
  · by_cases same : g = gap <;> simp [Sparse.noneBefore] at h <;>
      simp only [Sparse.first, Sparse.after, same, if_true, if_false, find_cons] <;> grind

theorem find_zero (Γ : Sparse) :
    Map.find (R.context Γ : Context α κ) 0 = (Γ.first 0).map R.multi := by
  rw [R.find (gap := 0) (by cases Γ <;> simp [Sparse.noneBefore])]; rfl

theorem tail (Γ : Sparse) : (R.context Γ : Context α κ).tail = R.context (Γ.after 0) := by
  obtain _ | ⟨⟨_ | _, _⟩, _⟩ := Γ <;> simp [context, Sparse.after, List.replicate_succ]

theorem isDry {free} {Γ : Sparse} (h : Γ.isDry free) (x) :
    (Map.find (R.context Γ : Context α κ) x).map (·.elements) =
      if free.testBit x then some [] else none := by
  induction Γ generalizing free x with
  | nil => simp_all [Sparse.isDry, context]
  | cons entry Γ ih =>
    obtain ⟨gap, M⟩ := entry
    simp only [Sparse.isDry, Bool.and_eq_true, decide_eq_true_eq] at h
    obtain ⟨⟨⟨empty, bit⟩, low⟩, rest⟩ := h
    rw [find_cons]
    obtain lt | rfl | gt := Nat.lt_trichotomy x gap
    · simpa [lt] using congrArg (·.testBit x) low
    · simp [bit, empty, R.empty]
    · rw [if_neg (by omega), if_neg (by omega), ih rest, Nat.testBit_shiftRight]
      rw [show gap + 1 + (x - gap - 1) = x by omega]

theorem sums {Γs : List Sparse} {Γ : Sparse} (h : Sparse.sums nodes Γs Γ) :
    Sums (Γs.map R.context) (R.context Γ : Context α κ) := by
  induction Γ generalizing Γs with
  | nil => intro x; simp [Sparse.sums] at h; simp [context, Joins]; grind [context, Map.find_nil]
  | cons entry Γ ih =>
    obtain ⟨gap, M⟩ := entry
    simp only [Sparse.sums, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at h
    obtain ⟨⟨⟨⟨start, some⟩, index⟩, sum⟩, rest⟩ := h
    intro x
    have summands {f : Sparse → Option (Multi α κ)} (h : ∀ Δ ∈ Γs, Map.find (R.context Δ) x = f Δ) :
        (Γs.map R.context).filterMap (Map.find · x) = Γs.filterMap f := by
      clear ih start some index sum rest
      induction Γs <;> simp_all [List.filterMap_cons]
    rw [find_cons, summands fun Δ hΔ => R.find (start Δ hΔ) x]
    obtain lt | rfl | gt := Nat.lt_trichotomy x gap
    · simp [lt, Joins]
    · simp only [Nat.lt_irrefl, if_false, if_true, ← List.map_filterMap]
      exact ⟨by simpa using some, List.forall_mem_map.2 fun N hN => by simp [index N hN],
        by simpa [List.flatMap_map] using R.isSum sum⟩
    · simpa [Nat.lt_asymm gt, Nat.ne_of_gt gt, List.filterMap_map, Function.comp_def]
        using ih rest (x - gap - 1)

end Reading

variable {table : Array TermEntry}

def Terms.isDry (terms : Terms table) (Γ : Sparse) (t : Nat) : Bool :=
  t < table.size && Γ.isDry (terms.free.getD t 0)

theorem Reading.dry (R : Reading nodes α) {terms : Terms table} {Γ t} (h : terms.isDry Γ t) :
    Dry (R.context Γ : Context α κ) (termAt table t) := by
  simp only [Terms.isDry, Bool.and_eq_true, decide_eq_true_eq] at h
  have each (x) := terms.testBit_free h.1 x ▸ R.isDry (κ := κ) h.2 x
  refine ⟨fun x => ?_, fun x M hx => ?_⟩ <;> have := each x
  · cases hx : Map.find (R.context Γ : Context α κ) x <;> simp_all
  · simp_all

end Lam.Checker
