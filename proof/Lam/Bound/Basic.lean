import Lam.Bound.Statement
import Lam.TypedState

/-! # Sums over maps, weights, and what a pattern has in common with its instances -/

namespace Lam

namespace Map
variable {α β γ : Type} {f : α → Nat} {g : β → Nat}

@[simp] theorem sum_nil : sum ([] : Map α) f = 0 := rfl

@[simp] theorem sum_cons (o) (m : Map α) : sum (o :: m) f = o.elim 0 f + sum m f := rfl

theorem sum_tail (m : Map α) : sum m f = (find m 0).elim 0 f + sum m.tail f := by
  cases m <;> simp

theorem sum_le_add {a : Map α} {b : Map β} {c : Map γ} {h : γ → Nat}
    (le : ∀ x, (find a x).elim 0 f ≤ (find b x).elim 0 g + (find c x).elim 0 h) :
    sum a f ≤ sum b g + sum c h := by
  induction a generalizing b c with
  | nil => simp
  | cons o a ih =>
    have first := le 0
    have rest := ih (b := b.tail) (c := c.tail) fun x => by simpa using le (x + 1)
    rw [sum_tail b, sum_tail c]
    simp only [sum_cons, find_zero] at first ⊢
    omega

theorem sum_congr {a : Map α} {b : Map β} (same : ∀ x, (find a x).elim 0 f = (find b x).elim 0 g) :
    sum a f = sum b g :=
  Nat.le_antisymm (sum_le_add (c := []) (h := id) (by simp [same]))
    (sum_le_add (c := []) (h := id) (by simp [same]))

theorem sum_single (x) (a : α) : sum (single x a) f = f a := by
  simp [sum, single]

theorem mem_of_find {m : Map α} {x a} (h : find m x = some a) : some a ∈ m := by
  grind [find]

end Map

theorem Env.size_total (e : Env) : (Env.size e).total = Map.sum e (·.size.total) := by
  induction e with
  | nil => simp
  | cons o e ih => cases o <;> simp [Env.size, ih]

theorem State.size_total (s : State) :
    s.size.total = Map.sum s.env (·.size.total) + (s.stack.map (·.size.total)).sum := by
  rw [State.size, Size.add_total, Env.size_total]
  induction s.stack <;> simp_all

theorem foldr_max_le {ns : List Nat} {w} : ns.foldr max 0 ≤ w ↔ ∀ n ∈ ns, n ≤ w := by
  induction ns <;> simp_all [Nat.max_le]

namespace Bound
variable {ν : Type} {p : Pattern} {t : Term}

@[simp] theorem Ty.size_star (S : Sets ν) : Ty.size S .star = 0 := rfl

@[simp] theorem Ty.size_arrow (S : Sets ν) (M A) : Ty.size S (.arrow M A) = S.index M + A.size S :=
  rfl

/-- M₁ → … → Mₙ → ★ -/
def Ty.of (sources : List ν) : Ty ν := sources.foldr .arrow .star

@[simp] theorem Ty.sources_of (Ms : List ν) : (Ty.of Ms).sources = Ms := by
  induction Ms <;> simp_all [of, sources]

theorem Derivation.weight_le {D : Derivation ν} {w} :
    D.weight ≤ w ↔ ∀ s ∈ D.steps, s.size D.toSets ≤ w := by
  rw [weight, foldr_max_le, List.forall_mem_map]

theorem Hole.free_production {h : Hole} (mem : p ∈ h.productions) : p.free = (Pattern.hole h).free := by
  revert p
  cases h <;> simp [productions, funext_iff, Pattern.free, Pattern.nil, Pattern.cons, List.replicate] <;>
    grind

/-- A production is neither a variable nor a hole. -/
theorem Hole.production_shape {h : Hole} (mem : p ∈ h.productions) :
    (∀ x, p ≠ .var x) ∧ ∀ h, p ≠ .hole h := by
  revert p
  cases h <;> simp [productions, Pattern.nil, Pattern.cons]

theorem Instance.free (h : Instance p t) : p.free = t.free := by
  induction h with
  | hole mem _ ih => rw [← ih, Hole.free_production mem]
  | _ => funext x; simp_all [Pattern.free, Term.free]

theorem Instance.notVar (h : Instance p t) (notVar : ∀ x, p ≠ .var x) : ∀ c x, t ≠ .var c x := by
  induction h with
  | hole mem _ ih => exact ih (Hole.production_shape mem).1
  | _ => simp_all

theorem Instance.pattern : ∀ t : Term, Instance t.pattern t
  | .var .. => .var
  | .lam _ t => .lam (pattern t)
  | .app _ t u => .app (pattern t) (pattern u)

@[simp] theorem _root_.Lam.Term.free_pattern (t : Term) : t.pattern.free = t.free :=
  (Instance.pattern t).free

theorem _root_.Lam.Term.pattern_notVar (h : ∀ c x, t ≠ .var c x) : ∀ x, t.pattern ≠ .var x := by
  cases t <;> simp_all [Term.pattern]

end Lam.Bound
