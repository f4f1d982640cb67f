import Lam.ByValue.Machine
import Lam.Splitting

/-! # Call by value: the typing of states -/

namespace Lam.ByValue

open Cost

variable {Γ : Context Arrow Nat} {d : Nat} {k : Colour} {t : Term} {M : Multi Arrow Nat} {w : Cost}

/-- The two forms of V-lam, as one. -/
theorem Typed.lam_iff : Typed Γ d (.lam k t) M w ↔ ∃ v, Many Call Γ (.lam k t) M.elements v ∧
    M.index = 1 + Context.size Γ ∧ w = state (d + Context.size Γ) + v := by
  constructor
  · rintro (_ | ⟨dry, empty, index⟩ | ⟨ps, ne, all, sum, order, index⟩)
    · exact ⟨0, empty ▸ .none dry, index, (Cost.add_zero _).symm⟩
    · exact ⟨_, .many ps ne all sum order, index, rfl⟩
  · rintro ⟨v, many, index, rfl⟩
    generalize h : M.elements = As at many
    cases many with
    | none dry => rw [Cost.add_zero]; exact .lamNone dry h index
    | many ps ne all sum order => exact .lam ps ne all sum (h ▸ order) index

/-- **Type contexts domain invariant**: dom Γ = fv t. -/
theorem Typed.covers (h : Typed Γ d t M w) : Γ.Covers t := by
  induction t generalizing Γ d M w with
  | var => cases h; exact .single
  | lam _ _ ih =>
    have ⟨_, many, _⟩ := lam_iff.1 h
    exact many.covers fun | .used body _ | .unused body _ _ => (ih body).tail
  | app _ _ _ ih ih' => cases h with | app ht _ hu sum => exact sum.covers_app (ih ht) (ih' hu)

theorem Call.covers {A} : Call Γ t A w → Γ.Covers t
  | .used body _ | .unused body _ _ => body.covers.tail

/-- A value's term and environment are typed just when its closure is. -/
theorem value_split {e u} (ht : Typed Γ d (.lam k t) M w) (he : EnvTyped Call e Γ u) :
    ∃ v, ClosureTyped Call ⟨.lam k t, e⟩ M v ∧ w + u = state (d + (Env.size e).total) + v := by
  obtain ⟨v, many, index, rfl⟩ := Typed.lam_iff.1 ht
  exact ⟨_, ⟨by simp [index, Closure.size_total, he.fits.size], he.split_many many Call.covers⟩,
    by simp [he.fits.size, Cost.add_assoc]⟩

theorem value_merge {e : Env} {v} (d) (dom : e.Covers (.lam k t))
    (h : ClosureTyped Call ⟨.lam k t, e⟩ M v) : ∃ Γ w u, Typed Γ d (.lam k t) M w ∧
      EnvTyped Call e Γ u ∧ w + u = state (d + (Env.size e).total) + v := by
  obtain ⟨Γ, _, _, many, he, rfl⟩ := EnvTyped.merge_many dom h.uses
  exact ⟨Γ, _, _, Typed.lam_iff.2 ⟨_, many, by simp [h.index, Closure.size_total, he.fits.size], rfl⟩,
    he, by simp [he.fits.size, Cost.add_assoc]⟩

/-- The d of the rules: the size of the dump and the stack. -/
def below (D : List (Closure × List Closure)) (π : List Closure) : Nat := dumpSize D + stackSize π

@[simp] theorem below_push (D c π) : below D (c :: π) = below D π + c.size.total := by
  simp [below, stackSize]; omega

@[simp] theorem below_wait (D c π) : below ((c, π) :: D) [] = below D π + c.size.total := by
  simp [below, stackSize, dumpSize]; omega

/-- V-@ gives its argument this d. -/
theorem below_argument {D π e} (he : EnvTyped Call e Γ w) :
    below ((⟨t, e⟩, π) :: D) [] = below D π + 1 + Context.size Γ := by
  simp [Closure.size_total, he.fits.size, Nat.add_assoc]

@[simp] theorem State.size_eq (D t e π) :
    State.size ⟨D, t, e, π⟩ = below D π + (Env.size e).total := rfl

/-- The dump and the stack await a value of this type. The weight is that of what they do with it. -/
inductive Awaits : List (Closure × List Closure) → List Closure → Multi Arrow Nat → Cost → Prop
  | result {N} : N.elements = [] → Awaits [] [] N 0
  | argument {D π t e Γ F M N w u v} : Typed Γ (below D π + M.index) t F w →
    F.elements = [⟨M, below D π, N⟩] → EnvTyped Call e Γ u → Awaits D π N v →
    Awaits ((⟨t, e⟩, π) :: D) [] M (w + u + v + one .ret)
  | function {D π c F M N u v} : F.elements = [⟨M, below D π, N⟩] → ClosureTyped Call c M u →
    Awaits D π N v → Awaits D (c :: π) F (u + v)

inductive StateTyped : State → Cost → Prop
  | mk {D t e π Γ N w u v} : Typed Γ (below D π) t N w → EnvTyped Call e Γ u → Awaits D π N v →
    StateTyped ⟨D, t, e, π⟩ (w + u + v)

end Lam.ByValue
