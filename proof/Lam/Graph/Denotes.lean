import Lam.Bound.Basic
import Lam.Graph.Code
import Lam.Graph.Tree

/-!
# What trees stand for

These are relations, so a tree of the wrong shape stands for nothing, and the checker need not test
any sorts. A tree has as many pointers as what it stands for.
-/

namespace Lam.Graph

open Growth (Template)

/-- The term is the template with these inputs in its holes, from left to right. -/
inductive Fills : Template → List (Value Kind) → Term → Prop
  | var {c x} : Fills (.var x) [] (.var c x)
  | lam {c p vs t} : Fills p vs t → Fills (.lam p) vs (.lam c t)
  | app {c p q vs ws t u} : Fills p vs t → Fills q ws u → Fills (.app p q) (vs ++ ws) (.app c t u)
  | hole {name scope vs t} {code : Code} : Fills code.template vs t → code.template.isVar = false →
    code.template.free = (Template.hole name scope).free →
    Fills (.hole name scope) [.node (.input code) vs] t

/-- A closure's children are the values of its free indices, ascending, and then its holes. -/
inductive IsClosure : Value Kind → Closure → Prop
  | name : IsClosure (.node .name []) .name
  | closure {code : Code} {env : Nat → Value Kind} {holes t} {e : Env} :
    Fills code.template holes t → e.Covers t → (∀ x c, e.find x = some c → IsClosure (env x) c) →
    IsClosure (.node (.closure code) (code.template.freeIndices.map env ++ holes)) ⟨t, e⟩

inductive IsList {α} (element : Value Kind → α → Prop) : Value Kind → List α → Prop
  | empty : IsList element (.node .empty []) []
  | cell {v a vs as} : element v a → IsList element vs as →
    IsList element (.node .cell [v, vs]) (a :: as)

abbrev IsStack := IsList IsClosure

inductive IsWork : Value Kind → Work → Prop
  | run {v c vs π va aside} : IsClosure v c → IsStack vs π → IsList IsStack va aside →
    IsWork (.node .run [v, vs, va]) (.run ⟨c.term, c.env, π⟩ aside)
  | arguments {vs π va aside} : IsStack vs π → IsList IsStack va aside →
    IsWork (.node .arguments [vs, va]) (.arguments π aside)
  | done : IsWork (.node .done []) .done

def Value.pointers (v : Value Kind) : Nat := (v.labels.map Kind.pointers).sum

@[simp] theorem Value.pointers_node (k : Kind) (cs : List (Value Kind)) :
    (node k cs).pointers = k.pointers + (cs.map pointers).sum := by
  simp only [pointers, labels, List.map_cons, List.sum_cons, Nat.add_left_cancel_iff]
  induction cs <;> simp_all [pointers]

namespace Fills
variable {p : Template} {vs : List (Value Kind)} {t : Term}

theorem length (h : Fills p vs t) : vs.length = p.holes.length := by
  induction h <;> simp_all [Template.holes]

theorem free (h : Fills p vs t) : t.free = p.free := by
  induction h with
  | hole _ _ same ih => rw [ih, same]
  | _ => funext x; simp_all [Template.free, Term.free]

theorem notVar (h : Fills p vs t) (notVar : p.isVar = false) : ∀ c x, t ≠ .var c x := by
  induction h with
  | hole _ shape _ ih => exact ih shape
  | _ => simp_all [Template.isVar]

theorem pointers (h : Fills p vs t) : (vs.map Value.pointers).sum = 0 := by
  induction h <;> simp [*]

/-- An environment's size is the sum over the free indices of its term. -/
theorem env_size (h : Fills p vs t) {e : Env} (covers : e.Covers t) {size : Nat → Nat}
    (sizes : ∀ x c, e.find x = some c → size x = c.size.total) :
    (p.freeIndices.map size).sum = (Env.size e).total := by
  have sum (n) (e : Env) (beyond : ∀ x, n ≤ x → e.find x = none) : Map.sum e (·.size.total) =
      ((List.range n).map fun x => (e.find x).elim 0 (·.size.total)).sum := by
    induction n generalizing e with
    | zero => exact Map.sum_congr (b := ([] : Env)) (g := fun _ => 0) (by simp [beyond])
    | succ n ih =>
      rw [Map.sum_tail, ih e.tail fun x _ => by simpa using beyond (x + 1) (by omega)]
      simp [List.range_succ_eq_map, Function.comp_def]
  have bound (x) : (e.find x).isSome = p.free x := h.free ▸ covers x
  rw [Env.size_total, sum p.reach e fun x _ => by
      have := @p.lt_reach x; have := bound x; cases found : e.find x <;> grind,
    Template.freeIndices]
  induction List.range p.reach with
  | nil => rfl
  | cons x xs ih => have := bound x; have := sizes x; cases found : e.find x <;> simp_all

end Fills

theorem IsClosure.pointers {v c} (h : IsClosure v c) : v.pointers = c.size.total := by
  induction h with
  | name => simp [Closure.name, Closure.size_total]
  | closure fills covers _ ih =>
    simp [Closure.size_total, fills.pointers, ← fills.env_size covers ih, Function.comp_def]

theorem IsList.pointers {α} {element : Value Kind → α → Prop} {size : α → Nat}
    (sizes : ∀ {v a}, element v a → v.pointers = size a) {v as} (h : IsList element v as) :
    v.pointers = (as.map size).sum := by
  induction h with
  | empty => simp
  | cell first _ ih => simp [sizes first, ih]

end Lam.Graph
