import Lam.Graph.Code
import Lam.Graph.Tree

/-! # Grammars: the regular sets of trees over which variables range -/

namespace Lam.Graph

structure Grammar where
  roots : List Nat
  /-- Each is a label, one of its positions, and a label that may stand there. -/
  arcs : List (Nat × Nat × Nat)
  deriving DecidableEq

namespace Grammar
variable {A : Alphabet} {g g' : Grammar} {v : Value Nat}

/-- The grammar of what stands at position i below the label l. -/
def under (g : Grammar) (l i : Nat) : Grammar :=
  { g with roots := (g.arcs.filter fun arc => arc.1 == l && arc.2.1 == i).map (·.2.2) }

@[simp] theorem mem_under {l i k} : k ∈ (g.under l i).roots ↔ (l, i, k) ∈ g.arcs := by
  simp [under]

@[simp] theorem arcs_under {l i} : (g.under l i).arcs = g.arcs := rfl

@[simp] theorem under_under {l i k j} : (g.under l i).under k j = g.under k j := rfl

inductive Has (A : Alphabet) : Grammar → Value Nat → Prop
  | node {g l} {cs : Values} : l ∈ g.roots → cs.length = A.arity l →
    (∀ i c, cs[i]? = some c → Has A (g.under l i) c) → Has A g (.node l cs)

/-- Whether a label may occur in a tree. -/
def mentions (g : Grammar) (l : Nat) : Bool := g.roots.contains l || g.arcs.any (·.2.2 == l)

def labels (g : Grammar) : List Nat := (g.roots ++ g.arcs.map (·.2.2)).eraseDups

theorem mem_labels {l} : l ∈ g.labels ↔ g.mentions l := by
  simp [labels, mentions]

theorem Has.mentions (h : g.Has A v) : ∀ l ∈ v.labels, g.mentions l := by
  induction h with | @node g l cs root _ _ ih
  simp only [Value.labels, List.mem_cons, List.mem_flatten, List.mem_map]
  rintro k (rfl | ⟨_, ⟨c, child, rfl⟩, inside⟩)
  · simp [Grammar.mentions, root]
  · obtain ⟨i, found⟩ := List.getElem?_of_mem child
    have := ih i c found k inside
    simp only [Grammar.mentions, Bool.or_eq_true, List.contains_iff_mem, mem_under, arcs_under,
      List.any_eq_true, beq_iff_eq] at this ⊢
    exact .inr (this.elim (⟨_, ·, rfl⟩) id)

def includes (g g' : Grammar) : Bool := g'.roots.all g.roots.contains && g'.arcs.all g.arcs.contains

theorem Has.mono (h : g'.Has A v) (includes : g.includes g') : g.Has A v := by
  induction h generalizing g with | node root arity _ ih
  simp only [Grammar.includes, Bool.and_eq_true, List.all_eq_true, List.contains_iff_mem] at ih includes
  exact .node (includes.1 _ root) arity fun i c found =>
    ih i c found ⟨fun k => by simpa using includes.2 _, includes.2⟩

/-- The labels that some rounds of following arcs add. `trim` tests the result, so it needs no proof. -/
def reached (arcs : List (Nat × Nat × Nat)) (known : List Nat) : (rounds : Nat) → List Nat
  | 0 => known
  | rounds + 1 =>
    match arcs.filter fun arc => known.contains arc.1 && !known.contains arc.2.2 with
    | [] => known
    | new => reached arcs ((new.map (·.2.2)).eraseDups ++ known) rounds

/-- The same trees, without the arcs that none of them has. -/
def trim (g : Grammar) : Grammar :=
  let live := reached g.arcs g.roots g.arcs.length
  if (∀ l ∈ g.roots, l ∈ live) ∧ ∀ arc ∈ g.arcs, arc.1 ∈ live → arc.2.2 ∈ live then
    { g with arcs := g.arcs.filter (·.1 ∈ live) }
  else g

theorem Has.trim (h : g.Has A v) : g.trim.Has A v := by
  unfold Grammar.trim
  generalize reached g.arcs g.roots g.arcs.length = live
  simp only
  split
  case isFalse => exact h
  case isTrue closed =>
    induction h with | @node g l cs root arity _ ih
    refine .node root arity fun i c found => ?_
    have alive := closed.1 l root
    refine (ih i c found ⟨fun k hk => closed.2 _ (mem_under.1 hk) alive, closed.2⟩).mono ?_
    simp +contextual [includes, alive]

end Grammar

/-- Each variable has a value, and that lies in its grammar. -/
structure Valid (A : Alphabet) (grammars : List Grammar) (ρ : Values) : Prop where
  length : ρ.length = grammars.length
  has : ∀ x (g : Grammar), grammars[x]? = some g → g.Has A (ρ.at x)

theorem Valid.append {A gs hs ρ σ} (left : Valid A gs ρ) (right : Valid A hs σ) :
    Valid A (gs ++ hs) (ρ ++ σ) := by
  refine ⟨by simp [left.length, right.length], fun x g found => ?_⟩
  simp only [Values.at, List.getD_eq_getElem?_getD, List.getElem?_append, left.length] at found ⊢
  split <;> rename_i side <;> simp only [side, if_true, if_false] at found
  · simpa [Values.at] using left.has x g found
  · simpa [Values.at] using right.has _ g found

/-- Whether every instance of a tree lies in g, if its variables have these grammars. -/
def Tree.liesIn (A : Alphabet) (grammars : List Grammar) (g : Grammar) : Tree Nat → Bool
  | .var x => grammars[x]?.any g.includes
  | .node l cs => g.roots.contains l && cs.length = A.arity l &&
    (List.finRange cs.length).all fun i => cs[i.val].liesIn A grammars (g.under l i)
decreasing_by have := List.sizeOf_lt_of_mem (List.getElem_mem i.isLt); simp; omega

theorem Tree.has_of_liesIn {A grammars ρ} (valid : Valid A grammars ρ) {t : Tree Nat} {g : Grammar}
    (h : t.liesIn A grammars g) : g.Has A (t.eval ρ.at) := by
  induction t using Tree.induction generalizing g with
  | var x =>
    obtain ⟨g', found, includes⟩ : ∃ g', grammars[x]? = some g' ∧ g.includes g' := by
      simpa [liesIn, Option.any_eq_true] using h
    simpa using (valid.has x g' found).mono includes
  | node l cs ih =>
    simp only [liesIn, Bool.and_eq_true, List.contains_iff_mem, decide_eq_true_eq,
      List.all_eq_true] at h
    rw [eval]
    refine .node h.1.1 (by simpa using h.1.2) fun i c found => ?_
    obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 found
    rw [List.length_map] at lt
    simpa using ih _ (List.getElem_mem lt) (h.2 ⟨i, lt⟩ (List.mem_finRange _))

end Lam.Graph
