import Lam.Bound.Basic

/-! # A run within a bound has finitely many states -/

namespace Lam.Bound

/-- Only finitely many satisfy P. -/
def Few {α} (P : α → Prop) : Prop := ∃ all : List α, ∀ a, P a → a ∈ all

namespace Few
variable {α β : Type} {P Q : α → Prop}

theorem mono (h : Few Q) (le : ∀ a, P a → Q a) : Few P :=
  h.imp fun _ all a ha => all a (le a ha)

theorem image (h : Few P) (f : α → β) : Few fun b => ∃ a, P a ∧ b = f a :=
  have ⟨all, mem⟩ := h
  ⟨all.map f, by grind⟩

theorem prod {R : β → Prop} (h : Few P) (h' : Few R) : Few fun p : α × β => P p.1 ∧ R p.2 :=
  have ⟨as, ha⟩ := h
  have ⟨bs, hb⟩ := h'
  ⟨as.flatMap fun a => bs.map (a, ·), fun (a, b) h => by simpa using ⟨ha a h.1, hb b h.2⟩⟩

theorem option (h : Few P) : Few fun o : Option α => ∀ a, o = some a → P a :=
  have ⟨all, mem⟩ := h
  ⟨none :: all.map some, fun o => by cases o <;> simp_all⟩

theorem lists (h : Few P) (n : Nat) : Few fun l : List α => l.length ≤ n ∧ ∀ a ∈ l, P a := by
  induction n with
  | zero => exact ⟨[[]], by simp +contextual⟩
  | succ n ih =>
    obtain ⟨all, mem⟩ := (h.prod ih).image fun p => p.1 :: p.2
    refine ⟨[] :: all, fun | [], _ => .head _ | a :: l, hl => .tail _ (mem _ ⟨(a, l), ?_, rfl⟩)⟩
    simp_all

theorem exactly (h : Few P) : ∃ all : List α, ∀ a, a ∈ all ↔ P a :=
  have ⟨all, mem⟩ := h
  open Classical in ⟨all.filter (P ·), by simpa using mem⟩

end Few

/-- The subterms of t, each with its number of binders, if n stand around t. -/
def places (t : Term) (n : Nat) : List (Term × Nat) :=
  (t, n) :: match t with
    | .var .. => []
    | .lam _ t => places t (n + 1)
    | .app _ t u => places t n ++ places u n

/-- The term is a place of the root, with an entry for each binder; and so in every closure inside. -/
inductive Placed (root : Term) : Term → Env → Prop
  | mk {t} {e : Env} : places t e.length ⊆ places root 0 → e.Covers t →
    (∀ c, some c ∈ e → Placed root c.term c.env) → Placed root t e

namespace Placed
variable {root t u : Term} {e : Env}

theorem covers : Placed root t e → e.Covers t
  | ⟨_, h, _⟩ => h

theorem inner : Placed root t e → ∀ c, some c ∈ e → Placed root c.term c.env
  | ⟨_, _, h⟩ => h

theorem mem : Placed root t e → (t, e.length) ∈ places root 0
  | ⟨h, _, _⟩ => h (by unfold places; exact .head _)

theorem app {c} (h : Placed root (.app c t u) e) :
    Placed root t (e.restrict t.free) ∧ Placed root u (e.restrict u.free) := by
  obtain ⟨place, covers, inner⟩ := h
  have length keep : (e.restrict keep).length = e.length := List.length_mapIdx
  have kept keep c (mem : some c ∈ e.restrict keep) := inner c (by grind [Map.restrict])
  simp only [places, List.cons_subset, List.append_subset] at place
  exact ⟨⟨length _ ▸ place.2.1, covers.restrict (by simp +contextual [Term.free]), kept _⟩,
    ⟨length _ ▸ place.2.2, covers.restrict (by simp +contextual [Term.free]), kept _⟩⟩

theorem body {c o} (h : Placed root (.lam c t) e) (bound : o.isSome = t.free 0)
    (ho : ∀ c, o = some c → Placed root c.term c.env) : Placed root t (o :: e) := by
  obtain ⟨place, covers, inner⟩ := h
  exact ⟨(List.cons_subset.1 place).2, covers.cons bound, by grind⟩

end Placed

theorem _root_.Lam.Reaches.placed {root s} (closed : root.Closed) (h : Reaches root s) :
    Placed root s.term s.env ∧ ∀ c ∈ s.stack, Placed root c.term c.env := by
  induction h with
  | start => exact ⟨⟨List.Subset.refl _, fun x => (closed x).symm, by simp⟩, by simp⟩
  | @next s _ _ _ step ih =>
    obtain ⟨code, stack⟩ := ih
    have found {x c} (h : s.env.find x = some c) := code.inner c (Map.mem_of_find h)
    unfold State.step at step
    split at step
    · obtain ⟨c, hc, ⟨⟩⟩ := Option.map_eq_some_iff.1 step
      exact ⟨code.app.1, List.forall_mem_cons.2 ⟨found hc, stack⟩⟩
    · cases step
      exact ⟨code.app.1, List.forall_mem_cons.2 ⟨code.app.2, stack⟩⟩
    · obtain ⟨top, rest⟩ := List.forall_mem_cons.1 stack
      split at step <;> cases step <;> exact ⟨code.body (by simp_all) (by simp_all), rest⟩
    · cases step
    · obtain ⟨c, hc, ⟨⟩⟩ := Option.map_eq_some_iff.1 step
      exact ⟨found hc, stack⟩

theorem le_sum_map {α} {l : List α} {a} (f : α → Nat) (mem : a ∈ l) : f a ≤ (l.map f).sum := by
  induction l <;> grind

theorem few_closures (root : Term) (n : Nat) :
    Few fun c : Closure => Placed root c.term c.env ∧ c.size.total ≤ n := by
  induction n with
  | zero => exact ⟨[], by simp [Closure.size_total]⟩
  | succ n ih =>
    have terms : Few (· ∈ places root 0) := ⟨_, fun _ => id⟩
    have envs := ih.option.lists ((places root 0).map (·.2)).sum
    refine ((terms.prod envs).image fun p => Closure.mk p.1.1 p.2).mono fun ⟨t, e⟩ ⟨placed, small⟩ =>
      ⟨((t, e.length), e), ⟨placed.mem, le_sum_map (·.2) placed.mem, ?_⟩, rfl⟩
    rintro _ mem c rfl
    have := le_sum_map (·.elim 0 (·.size.total)) mem
    rw [Closure.size_total, Env.size_total, Map.sum] at small
    exact ⟨placed.inner c mem, by simp only [Option.elim_some] at this small; omega⟩

theorem few_states {t : Term} {w} (closed : t.Closed) (bounded : Bounded t w) : Few (Reaches t) := by
  have parts := (few_closures t (w + 1)).prod ((few_closures t w).lists w)
  refine (parts.image fun p => State.mk p.1.term p.1.env p.2).mono fun s reaches => ?_
  have ⟨code, stack⟩ := reaches.placed closed
  have small := bounded s reaches
  rw [State.size_total, ← Env.size_total] at small
  have short : s.stack.length ≤ (s.stack.map (·.size.total)).sum := by
    induction s.stack <;> grind [Closure.size_total]
  refine ⟨(⟨s.term, s.env⟩, s.stack), ⟨⟨code, ?_⟩, ?_, fun c mem => ⟨stack c mem, ?_⟩⟩, rfl⟩
  · rw [Closure.size_total]; dsimp only; omega
  · dsimp only; omega
  · have := le_sum_map (·.size.total) (l := s.stack) mem; omega

end Lam.Bound
