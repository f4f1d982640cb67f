import Lam.Uses

/-!
# Multi-set splitting and merging

How a typed environment divides among the premises of a rule, for subject reduction, and how it is
put together from them, for subject expansion. There is a pair of lemmas for each way in which a
rule builds its context: from one variable, under a binder, from two summands and from many.
-/

namespace Lam.EnvTyped

variable {α κ : Type} [Zero κ] [Add κ] [Index κ] {J : Context α κ → Term → α → Cost → Prop}
  {e : Env} {Γ Δ Θ : Context α κ} {M : Multi α κ} {c : Closure} {k : Colour} {t u : Term}
  {a b w : Cost}

theorem nil : EnvTyped J [] [] 0 := ⟨.nil, .nil fun _ => rfl⟩

theorem split_var {x} (h : EnvTyped J e (.single x M) w) :
    ∃ c, e.find x = some c ∧ ClosureTyped J c M w := by
  have ⟨c, hc, index⟩ := h.fits.find (x := x) (M := M) (by simp)
  exact ⟨c, hc, index, (EnvUses.single hc).1 (Context.uses_single x M ▸ h.uses)⟩

theorem merge_var {x} (dom : e.Covers (.var k x)) (hc : e.find x = some c)
    (h : ClosureTyped J c M w) : EnvTyped J e (.single x M) w :=
  ⟨.single dom hc h.index, Context.uses_single x M ▸ (EnvUses.single hc).2 h.uses⟩

/-- Γ, x:M types [x←c]·e. -/
theorem bind : EnvTyped J (some c :: e) Γ w ↔
    ∃ M a b, Γ.find 0 = some M ∧ ClosureTyped J c M a ∧ EnvTyped J e Γ.tail b ∧ w = a + b := by
  constructor
  · rintro ⟨fits, _ | ⟨first, rest⟩⟩
    have ⟨index, fits⟩ := Fits.cons.1 fits
    obtain ⟨M, hM, index⟩ := Option.map_eq_some_iff.1 index
    exact ⟨M, _, _, hM, ⟨index, by simpa [Context.uses, hM] using first⟩,
      ⟨fits, Context.uses_tail Γ ▸ rest⟩, rfl⟩
  · rintro ⟨M, a, b, hM, hc, he, rfl⟩
    exact ⟨Fits.cons.2 ⟨by simp [hM, hc.index], he.fits⟩,
      .cons (by simpa [Context.uses, hM] using hc.uses) (Context.uses_tail Γ ▸ he.uses)⟩

/-- A binder that is not used adds nothing. -/
theorem skip : EnvTyped J (none :: e) Γ w ↔ Γ.find 0 = none ∧ EnvTyped J e Γ.tail w := by
  constructor
  · rintro ⟨fits, uses⟩
    have ⟨h0, fits⟩ := Fits.cons.1 fits
    obtain ⟨a, b, first, rest, rfl⟩ := EnvUses.cons_iff.1 uses
    have h0 : Γ.find 0 = none := by simpa using h0
    obtain rfl : a = 0 := by simpa [Context.uses, h0] using first
    exact ⟨h0, fits, by simpa [Context.uses_tail] using rest⟩
  · rintro ⟨h0, he⟩
    exact ⟨Fits.cons.2 ⟨by simp [h0], he.fits⟩, EnvUses.cons_iff.2
      ⟨0, w, by simp [Context.uses, h0], Context.uses_tail Γ ▸ he.uses, by simp⟩⟩

private theorem restrict (dom : Γ.Covers t) :
    EnvUses J (e.restrict t.free) (Context.uses Γ) w ↔ EnvUses J e (Context.uses Γ) w :=
  EnvUses.restrict fun _ => Context.uses_of_not_free dom

theorem split_app (h : EnvTyped J e Θ w) (sum : Sums [Γ, Δ] Θ) (ht : Γ.Covers t) (hu : Δ.Covers u) :
    ∃ a b, EnvTyped J (e.restrict t.free) Γ a ∧ EnvTyped J (e.restrict u.free) Δ b ∧ w = a + b := by
  have both := h.uses.perm sum.uses
  simp only [List.flatMap_cons, List.flatMap_nil, List.append_nil] at both
  have ⟨a, b, ha, hb, hw⟩ := EnvUses.append.1 both
  exact ⟨a, b, ⟨h.fits.summand sum (by simp) ht, (restrict ht).2 ha⟩,
    ⟨h.fits.summand sum (by simp) hu, (restrict hu).2 hb⟩, hw⟩

theorem merge_app (dom : e.Covers (.app k t u)) (ha : EnvTyped J (e.restrict t.free) Γ a)
    (hb : EnvTyped J (e.restrict u.free) Δ b) : ∃ Θ, Sums [Γ, Δ] Θ ∧ EnvTyped J e Θ (a + b) := by
  have ⟨Θ, sum, fits⟩ := Fits.sums_app dom ha.fits hb.fits
  have ht := ha.fits.covers.2 (dom.restrict (u := t) (by simp +contextual [Term.free]))
  have hu := hb.fits.covers.2 (dom.restrict (u := u) (by simp +contextual [Term.free]))
  have both := EnvUses.append.2 ⟨a, b, (restrict ht).1 ha.uses, (restrict hu).1 hb.uses, rfl⟩
  exact ⟨Θ, sum, fits, both.perm fun x => by simpa using (sum.uses x).symm⟩

/-- The premises of T-many and the typing of their environment are the uses of a closure. -/
theorem split_many {As} (h : EnvTyped J e Γ b) (many : Many J Γ t As a)
    (dom : ∀ {Δ A v}, J Δ t A v → Δ.Covers t) : Uses J (some ⟨t, e⟩) As (a + b) := by
  have covers := h.fits.covers.1 (many.covers dom)
  cases many with
  | none dry => simp [(EnvUses.dry dry.uses).1 h.uses]
  | many ps ne all sum order =>
    have fits (p) (hp : p ∈ ps) : Fits e p.context :=
      (h.fits.summand sum (List.mem_map_of_mem hp) (dom (all p hp))).of_restrict covers
    have uses := h.uses.perm sum.uses
    refine .perm order.symm ?_
    clear ne sum order h
    induction ps generalizing b with
    | nil => simp [(EnvUses.dry fun _ => rfl).1 uses]
    | cons p ps ih =>
      rw [List.forall_mem_cons] at all fits
      obtain ⟨u, v, first, rest, rfl⟩ := EnvUses.append.1 uses
      have := Uses.cons (c := ⟨t, e⟩) all.1 fits.1 first (ih all.2 fits.2 rest)
      exact cast (congrArg _ (by simp only [List.map_cons, List.sum_cons]; ac_rfl)) this

private theorem premises {As} (h : Uses J (some c) As w) :
    ∃ (ps : List (Premise α κ)) (b : Cost), ps.map (·.type) = As ∧
      (∀ p ∈ ps, J p.context c.term p.type p.weight ∧ Fits c.env p.context) ∧
      EnvUses J c.env (fun x => (ps.map (·.context)).flatMap (Context.uses · x)) b ∧
      w = (ps.map (·.weight)).sum + b := by
  induction As generalizing w with
  | nil => exact ⟨[], 0, rfl, by simp, (EnvUses.dry fun _ => rfl).2 rfl, by simpa using h⟩
  | cons A As ih =>
    cases h with | cons ht fits he rest
    obtain ⟨ps, b, rfl, all, uses, rfl⟩ := ih rest
    exact ⟨⟨_, A, _⟩ :: ps, _, rfl, List.forall_mem_cons.2 ⟨⟨ht, fits⟩, all⟩,
      EnvUses.append.2 ⟨_, _, he, uses, rfl⟩, by simp only [List.map_cons, List.sum_cons]; ac_rfl⟩

/-- **Closures and environments are typable**, with a dry context. -/
theorem exists_dry (dom : e.Covers t) : ∃ Γ, Dry Γ t ∧ EnvTyped J e Γ 0 := by
  have fits := Fits.context (α := α) (κ := κ) e fun _ => []
  have dry : Dry (Env.context (α := α) (κ := κ) e fun _ => []) t := by
    refine ⟨fits.covers.2 dom, fun x M h => ?_⟩
    obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.1 (Env.find_context (κ := κ) e _ x ▸ h)
    rfl
  exact ⟨_, dry, fits, (EnvUses.dry dry.uses).2 rfl⟩

theorem merge_many {As} (dom : Map.Covers c.env c.term) (h : Uses J (some c) As w) :
    ∃ Γ a b, Many J Γ c.term As a ∧ EnvTyped J c.env Γ b ∧ w = a + b := by
  obtain ⟨ps, b, rfl, all, uses, hw⟩ := premises h
  by_cases ne : ps = []
  · have ⟨Γ, dry, he⟩ := exists_dry (J := J) dom
    subst ne
    exact ⟨Γ, 0, 0, .none dry, he, by simpa using h⟩
  · have ⟨p, hp⟩ := List.exists_mem_of_ne_nil _ ne
    have sum := Fits.sums (e := c.env) (Γs := ps.map (·.context))
      (List.forall_mem_map.2 fun p hp x N h => by simp [← (all p hp).2 x, h])
      fun x hx => ⟨_, List.mem_map_of_mem hp, (all p hp).2.domain x ▸ hx⟩
    exact ⟨_, _, b, .many ps ne (fun p hp => (all p hp).1) sum (.refl _),
      ⟨.context _ _, uses.perm fun x => (sum.uses x).symm⟩, hw⟩

end Lam.EnvTyped
