import Lam.Endless.Statement

/-!
# A term with a normal form has a proper intersection type

This is half of the classical argument that leftmost reduction normalizes. Normal forms have proper
types, and a type carries over from the result of a β step to its source. The types here serve that
argument only: unlike closure types, they count nothing.
-/

namespace Lam.Endless

inductive Ty
  | atom
  | arrow (M : List Ty) (A : Ty)

/-- The types of each free index. -/
abbrev Assumptions := Nat → Ty → Prop

@[simp] def extend (S : Ty → Prop) (Γ : Assumptions) : Assumptions
  | 0 => S
  | x + 1 => Γ x

/-- Γ ⊢ t : A -/
def Typed (Γ : Assumptions) : Term → Ty → Prop
  | .var _ x, A => Γ x A
  | .lam _ t, A => ∃ M B, A = .arrow M B ∧ Typed (extend (· ∈ M) Γ) t B
  | .app _ t u, A => ∃ M, Typed Γ t (.arrow M A) ∧ ∀ B ∈ M, Typed Γ u B

variable {Γ Δ : Assumptions} {t u : Term} {A : Ty}

theorem Typed.mono (h : Typed Γ t A) (more : ∀ x B, Γ x B → Δ x B) : Typed Δ t A := by
  induction t generalizing Γ Δ A with
  | var => exact more _ _ h
  | lam _ _ ih =>
    have ⟨M, B, arrow, body⟩ := h
    exact ⟨M, B, arrow, ih body fun | 0, _, h => h | x + 1, B, h => more x B h⟩
  | app _ _ _ iht ihu =>
    have ⟨M, function, argument⟩ := h
    exact ⟨M, iht function more, fun B mem => ihu (argument B mem) more⟩

theorem typed_rename (f : Nat → Nat) : Typed Γ (t.rename f) = Typed (fun x => Γ (f x)) t := by
  induction t generalizing Γ f with
  | var => rfl
  | lam _ _ ih =>
    funext A; simp only [Term.rename, Typed, ih]
    congr; funext M; congr; funext B; congr; funext x; cases x <;> rfl
  | app _ _ _ iht ihu => funext A; simp only [Term.rename, Typed, iht, ihu]

theorem typed_substitute (σ : Nat → Term) :
    Typed Γ (t.substitute σ) = Typed (fun x => Typed Γ (σ x)) t := by
  induction t generalizing Γ σ with
  | var => rfl
  | lam _ _ ih =>
    funext A; simp only [Term.substitute, Typed, ih]
    congr; funext M; congr; funext B; congr; funext x
    cases x
    · rfl
    · exact typed_rename _
  | app _ _ _ iht ihu => funext A; simp only [Term.substitute, Typed, iht, ihu]

/-- Of the types of the index k, only those in M are kept. -/
def keep (k : Nat) (M : List Ty) (Γ : Assumptions) : Assumptions := fun x B => Γ x B ∧ (x = k → B ∈ M)

/-- A derivation uses only finitely many of an index's types. -/
theorem Typed.finite (h : Typed Γ t A) (k : Nat) : ∃ M, (∀ B ∈ M, Γ k B) ∧ Typed (keep k M Γ) t A := by
  induction t generalizing Γ A k with
  | var _ x =>
    by_cases same : x = k
    · exact ⟨[A], by simpa [← same, Typed] using h, h, by simp⟩
    · exact ⟨[], by simp, h, (absurd · same)⟩
  | lam _ _ ih =>
    have ⟨N, B, arrow, body⟩ := h
    have ⟨M, used, body⟩ := ih body (k + 1)
    exact ⟨M, used, N, B, arrow, body.mono <| by rintro (_ | x) <;> simp [keep]⟩
  | app _ t u iht ihu =>
    have ⟨N, function, argument⟩ := h
    have all (N : List Ty) (argument : ∀ B ∈ N, Typed Γ u B) :
        ∃ M, (∀ B ∈ M, Γ k B) ∧ ∀ B ∈ N, Typed (keep k M Γ) u B := by
      induction N with
      | nil => exact ⟨[], by simp⟩
      | cons B N ih =>
        have ⟨M₁, _, first⟩ := ihu (argument B (.head _)) k
        have ⟨M₂, _, rest⟩ := ih fun B mem => argument B (.tail _ mem)
        exact ⟨M₁ ++ M₂, by grind, List.forall_mem_cons.2
          ⟨first.mono (by grind [keep]), fun B mem => (rest B mem).mono (by grind [keep])⟩⟩
    have ⟨M₁, _, function⟩ := iht function k
    have ⟨M₂, _, argument⟩ := all N argument
    exact ⟨M₁ ++ M₂, by grind, N, function.mono (by grind [keep]),
      fun B mem => (argument B mem).mono (by grind [keep])⟩

theorem Typed.lam {S c} (h : Typed (extend S Γ) t A) :
    ∃ M, (∀ B ∈ M, S B) ∧ Typed Γ (.lam c t) (.arrow M A) :=
  have ⟨M, used, body⟩ := h.finite 0
  ⟨M, used, M, A, rfl, body.mono <| by rintro (_ | x) <;> simp [keep]⟩

/-- Subject expansion. -/
theorem Typed.expand (h : Typed Γ u A) (step : Beta t u) : Typed Γ t A := by
  induction step generalizing Γ A with
  | @redex _ k _ u =>
    rw [typed_substitute] at h
    have ⟨M, argument, function⟩ := Typed.lam (S := Typed Γ u) (Γ := Γ) (c := k)
      (h.mono fun | 0, _, h => h | _ + 1, _, h => h)
    exact ⟨M, function, argument⟩
  | body _ ih => have ⟨M, B, arrow, body⟩ := h; exact ⟨M, B, arrow, ih body⟩
  | function _ ih => have ⟨M, function, argument⟩ := h; exact ⟨M, ih function, argument⟩
  | argument _ ih =>
    have ⟨M, function, argument⟩ := h
    exact ⟨M, function, fun B mem => ih (argument B mem)⟩

/-- The types of terms, under `true`, and of free names, under `false`. A name ignores no argument. -/
inductive Proper : Bool → Ty → Prop
  | atom {p} : Proper p .atom
  | arrow {p M A} : (∀ B ∈ M, Proper (!p) B) → Proper p A → (p = false → M ≠ []) → Proper p (.arrow M A)

/-- Every free index is a name. -/
def names : Assumptions := fun _ => Proper false

theorem typed_of_normal (normal : ∀ u, ¬Beta t u) :
    (∃ A, Proper true A ∧ Typed names t A) ∧
    ((∀ c b, t ≠ .lam c b) → ∀ A, Proper false A → Typed names t A) := by
  induction t with
  | var => exact ⟨⟨.atom, .atom, .atom⟩, fun _ _ proper => proper⟩
  | lam c t ih =>
    have ⟨A, proper, body⟩ := (ih fun _ step => normal _ step.body).1
    have ⟨M, used, typed⟩ := Typed.lam (S := Proper false) (Γ := names) (c := c)
      (body.mono fun | 0, _, h => h | _ + 1, _, h => h)
    exact ⟨⟨_, .arrow used proper nofun, typed⟩, fun neutral => absurd rfl (neutral c t)⟩
  | app c t u iht ihu =>
    have ⟨B, proper, argument⟩ := (ihu fun _ step => normal _ step.argument).1
    have function :=
      (iht fun _ step => normal _ step.function).2 (by rintro _ _ rfl; exact normal _ .redex)
    have neutral (A) (h : Proper false A) : Typed names (.app c t u) A :=
      ⟨[B], function _ (.arrow (by simpa) h (by simp)), by simpa⟩
    exact ⟨⟨.atom, .atom, neutral _ .atom⟩, fun _ => neutral⟩

theorem typed_of_hasNormalForm (h : HasNormalForm t) : ∃ A, Proper true A ∧ Typed names t A := by
  induction h with
  | normal normal => exact (typed_of_normal normal).1
  | step step _ ih => have ⟨A, proper, typed⟩ := ih; exact ⟨A, proper, typed.expand step⟩

end Lam.Endless
