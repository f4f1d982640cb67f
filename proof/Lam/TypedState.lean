import Lam.Splitting

/-! # The typing of the Space KAM's states -/

namespace Lam

variable {Γ : Context Linear Size} {t : Term} {A : Linear} {M : Multi Linear Size} {w : Cost}

theorem TypedMulti.iff : TypedMulti Γ t M w ↔
    Many Typed Γ t M.elements w ∧ M.index = t.pointer + Context.size Γ := by
  constructor
  · exact fun
    | .none dry empty index => ⟨empty ▸ Many.none dry, index⟩
    | .many ps ne all sum order index => ⟨Many.many ps ne all sum order, index⟩
  · intro ⟨premises, index⟩
    generalize h : M.elements = As at premises
    cases premises with
    | none dry => exact .none dry h index
    | many ps ne all sum order => exact .many ps ne all sum (h ▸ order) index

/-- **Type contexts domain invariant**: dom Γ = fv t. -/
theorem Typed.covers (h : Typed Γ t A w) : Γ.Covers t := by
  induction t generalizing Γ A w with
  | var => cases h; exact .single
  | lam _ _ ih =>
    cases h with
    | lamStar dry => exact dry.1
    | lam1 body | lam2 body => exact (ih body).tail
  | app _ _ _ ih ih' =>
    cases h with
    | app1 ht hu _ sum => exact sum.covers_app (ih ht) ((TypedMulti.iff.1 hu).1.covers ih')
    | app2 ht sum => exact sum.covers_app (ih ht) .single

theorem TypedMulti.covers (h : TypedMulti Γ t M w) : Γ.Covers t :=
  (iff.1 h).1.covers Typed.covers

/-- The stack c₁ … cₙ has the arguments of the type M₁ → … → Mₙ → ★. -/
inductive StackTyped : List Closure → Linear → Cost → Prop
  | nil : StackTyped [] .star 0
  | cons {c π M A v w} : ClosureTyped Typed c M v → StackTyped π A w →
    StackTyped (c :: π) (.arrow M A) (v + w)

/-- T-st: ⊢ s : ★. -/
inductive StateTyped : State → Cost → Prop
  | mk {t e π Γ A w u v} : Typed Γ t A w → EnvTyped Typed e Γ u → StackTyped π A v →
    StateTyped ⟨t, e, π⟩ (w + u + v)

theorem StackTyped.size {π} (h : StackTyped π A w) : A.size = (π.map Closure.size).sum := by
  induction h with
  | nil => rfl
  | cons hc _ ih => simp [Linear.size, hc.index, ih]

/-- **Judgments capture the size of the corresponding state.** -/
theorem judgment_size {e π u v} (he : EnvTyped Typed e Γ u) (hπ : StackTyped π A v) :
    State.size ⟨t, e, π⟩ = Context.size Γ + A.size := by
  simp [State.size, he.fits.size, hπ.size]

theorem State.step_seaNV {c u e π} (h : ∀ c x, u ≠ .var c x) : State.step ⟨.app c t u, e, π⟩ =
    some (.seaNV, ⟨t, e.restrict t.free, ⟨u, e.restrict u.free⟩ :: π⟩) := by
  cases u <;> simp_all [State.step]

end Lam
