import Lam.Context

/-! # Environments: their sizes under restriction, and the domain invariant -/

namespace Lam

@[simp] theorem Env.size_nil : Env.size [] = 0 := by simp [Env.size]

theorem Env.size_cons (o : Option Closure) (e : Env) :
    Env.size (o :: e) = (o.map (·.size)).getD 0 + Env.size e := by
  cases o <;> simp [Env.size]

theorem Env.size_restrict_single {e : Env} {x c} (h : e.find x = some c) :
    Env.size (e.restrict (· == x)) = c.size := by
  have nothing (e : Env) : Env.size (e.restrict fun _ => false) = 0 := by
    induction e <;> simp_all [Map.restrict_cons, Env.size_cons]
  induction e generalizing x with
  | nil => simp at h
  | cons o e ih => cases x <;> simp_all [Map.restrict_cons, Env.size_cons]

/-- Two restrictions that keep every closure between them are no smaller than the whole. -/
theorem Env.size_within_restrict {e : Env} {p q : Nat → Bool}
    (h : ∀ x, (e.find x).isSome = (p x || q x)) :
    (Env.size e).Within (Env.size (e.restrict p) + Env.size (e.restrict q)) := by
  induction e generalizing p q with
  | nil => simp [Size.Within]
  | cons o e ih =>
    have rest := ih fun x => h (x + 1)
    have first := h 0
    simp only [Size.Within, Map.restrict_cons, Env.size_cons] at rest ⊢
    cases o <;> cases hp : p 0 <;> cases hq : q 0 <;> simp [hp, hq] at first rest ⊢ <;> omega

/-- dom e = fv t, here and in every closure inside. The terms of those inside satisfy P. -/
inductive WellFormed (P : Term → Prop) : Term → Env → Prop
  | mk {t} {e : Env} : e.Covers t → (∀ x c, e.find x = some c → P c.term) →
    (∀ x c, e.find x = some c → WellFormed P c.term c.env) → WellFormed P t e

namespace WellFormed
variable {P : Term → Prop} {t u : Term} {e : Env} {k : Colour}

theorem covers : WellFormed P t e → e.Covers t
  | ⟨h, _, _⟩ => h

theorem closed (h : t.Closed) : WellFormed P t [] :=
  ⟨fun x => (h x).symm, by simp, by simp⟩

theorem find {x c} : WellFormed P t e → e.find x = some c → P c.term ∧ WellFormed P c.term c.env
  | ⟨_, p, inner⟩, h => ⟨p x c h, inner x c h⟩

theorem restrict (h : WellFormed P t e) (sub : ∀ x, u.free x → t.free x) :
    WellFormed P u (e.restrict u.free) := by
  refine ⟨h.covers.restrict sub, fun x c hx => ?_, fun x c hx => ?_⟩ <;> simp at hx
  · exact (h.find hx.2).1
  · exact (h.find hx.2).2

theorem function (h : WellFormed P (.app k t u) e) : WellFormed P t (e.restrict t.free) :=
  h.restrict (by simp +contextual [Term.free])

theorem argument (h : WellFormed P (.app k t u) e) : WellFormed P u (e.restrict u.free) :=
  h.restrict (by simp +contextual [Term.free])

theorem body {o : Option Closure} (h : WellFormed P (.lam k t) e) (bound : o.isSome = t.free 0)
    (ho : ∀ c, o = some c → P c.term ∧ WellFormed P c.term c.env) : WellFormed P t (o :: e) := by
  have all : ∀ x c, Map.find (o :: e) x = some c → P c.term ∧ WellFormed P c.term c.env
    | 0, c, hx => ho c hx
    | _ + 1, _, hx => h.find hx
  exact ⟨h.covers.cons bound, fun x c hx => (all x c hx).1, fun x c hx => (all x c hx).2⟩

end WellFormed

end Lam
