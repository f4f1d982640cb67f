import Lam.Bound.Assemble

/-!
# From closure types to bound types

Multiplicities are forgotten: each multiset names the set of its elements. Where closure types split a
context among the premises, each premise here gets the whole.
-/

namespace Lam.Bound

abbrev Multiset := Multi Linear Size

def forget : Linear → Ty Multiset
  | .star => .star
  | .arrow M A => .arrow M (forget A)

def multisets : Sets Multiset where
  elements M := M.elements.map forget
  index M := M.index.total

theorem multisets_positive (M : Multiset) : 0 < multisets.index M := by
  obtain ⟨_, ⟨p, i⟩, positive⟩ := M
  refine Nat.pos_of_ne_zero fun zero => positive ?_
  simp only [multisets, Size.total] at zero
  ext <;> simp <;> omega

theorem size_forget : ∀ A : Linear, (forget A).size multisets = A.size.total
  | .star => rfl
  | .arrow M A => by rw [forget, Ty.size_arrow, size_forget A, Linear.size, Size.add_total]; rfl

theorem sizeOf_source {N} : ∀ {A : Linear}, N ∈ (forget A).sources → sizeOf N < sizeOf A
  | .arrow M A, mem => by
    rcases List.mem_cons.1 mem with rfl | mem
    · simp; omega
    · have := sizeOf_source mem; simp; omega

/-- A multiset is a finite tree, so what occurs inside it is smaller. -/
theorem sizeOf_inside {M N : Multiset} {A} (element : A ∈ multisets.elements M) (source : N ∈ A.sources) :
    sizeOf N < sizeOf M := by
  obtain ⟨A, mem, rfl⟩ := List.mem_map.1 element
  have := sizeOf_source source
  have := List.sizeOf_lt_of_mem mem
  cases M; simp at *; omega

theorem context_size (Γ : Map Multiset) : (Context.size Γ).total = Γ.sum multisets.index := by
  induction Γ with
  | nil => rfl
  | cons o Γ ih => cases o <;> simp [ih, multisets]

/-- Δ has each variable of Γ, with the same index and all its elements. -/
def Grows (Γ Δ : Map Multiset) : Prop :=
  ∀ x M, Γ.find x = some M → ∃ N, Δ.find x = some N ∧ N.index = M.index ∧ M.elements ⊆ N.elements

namespace Grows
variable {Γ Δ Θ : Map Multiset} {t : Term}

theorem part {Γs} (h : Grows Θ Δ) (sum : Sums Γs Θ) (mem : Γ ∈ Γs) : Grows Γ Δ := by
  intro x M found
  obtain ⟨K, hK, index⟩ := Option.map_eq_some_iff.1 ((Sums.iff.1 sum x).2.1 Γ mem M found)
  obtain ⟨N, hN, index', subset⟩ := h x K hK
  refine ⟨N, hN, index'.trans index, fun A hA => subset ?_⟩
  simpa [Context.uses, hK] using
    (sum.uses x).mem_iff.2 (List.mem_flatMap.2 ⟨Γ, mem, by simpa [Context.uses, found] using hA⟩)

theorem restrict (h : Grows Γ Δ) (covers : Γ.Covers t) : Grows Γ (Δ.restrict t.free) := by
  intro x M found
  simpa [← covers x, found] using h x M found

theorem cons (h : Grows Γ.tail Δ) : Grows Γ (Γ.find 0 :: Δ)
  | 0, M, found => ⟨M, found, rfl, List.Subset.refl _⟩
  | x + 1, M, found => h x M (by simpa)

theorem size (h : Grows Γ Δ) (hΓ : Γ.Covers t) (hΔ : Δ.Covers t) :
    Δ.sum multisets.index = (Context.size Γ).total := by
  rw [context_size]
  refine Map.sum_congr fun x => ?_
  have := (hΔ x).trans (hΓ x).symm
  cases found : Γ.find x with
  | none => simp_all
  | some M => obtain ⟨N, hN, index, -⟩ := h x M found; simp [hN, multisets, index]

end Grows

theorem sum_app {ν} {Δ : Map ν} {c t u} (covers : Δ.Covers (.app c t u)) (f : ν → Nat) :
    Δ.sum f ≤ (Δ.restrict t.free).sum f + (Δ.restrict u.free).sum f := by
  refine Map.sum_le_add fun x => ?_
  have := covers x
  cases found : Δ.find x <;> cases ht : t.free x <;> cases hu : u.free x <;> simp_all [Term.free]

theorem space_le_sum {ws : List Cost} {w} (mem : w ∈ ws) : w.space ≤ ws.sum.space := by
  induction ws <;> grind [Cost.add_space]

theorem _root_.Lam.Typed.derivable {Γ Δ : Map Multiset} {t A v w} (h : Typed Γ t A v)
    (grows : Grows Γ Δ) (covers : Δ.Covers t) (small : v.space ≤ w) :
    Derivable multisets w ⟨Δ, t.pattern, forget A⟩ := by
  have conclude {Δ : Map Multiset} {t : Term} {A rule premises} (covers : Δ.Covers t)
      (infers : Infers multisets rule ⟨Δ, t.pattern, forget A⟩ premises)
      (all : ∀ p ∈ premises, Derivable multisets w p) (small : Δ.sum multisets.index + A.size.total ≤ w) :
      Derivable multisets w ⟨Δ, t.pattern, forget A⟩ :=
    Supported.derivable ⟨by rwa [Judgment.size, size_forget], by simpa using fun x => covers x,
      _, _, infers, all⟩
  induction t generalizing Γ Δ A v with
  | var _ x =>
    have size := grows.size h.covers covers
    cases h with | @var _ _ M _ single
    obtain ⟨N, hN, -, subset⟩ := grows x M (by simp)
    refine conclude covers (.var hN (List.mem_map_of_mem (subset (by simp [single])))) (by simp) ?_
    simpa [size, Context.size_single, Cost.spaceTime, Cost.one] using small
  | lam _ t ih =>
    have size := grows.size h.covers covers
    cases h with
    | lamStar =>
      exact conclude covers .lamStar (by simp) (by simpa [size, Linear.size, Cost.spaceTime] using small)
    | lam1 body bound =>
      have premise := ih body grows.cons (covers.cons (body.covers 0)) (by simp at small; omega)
      rw [bound] at premise
      refine conclude covers (.lam1 (by simp [← body.covers 0, bound])) (by simpa) ?_
      have := premise.small
      simp only [Judgment.size, size_forget] at this
      simp [Linear.size, multisets] at this ⊢; omega
    | lam2 body unbound =>
      have premise := ih body grows.cons (covers.cons (body.covers 0)) (by simp at small; omega)
      rw [unbound] at premise
      refine conclude covers (.lam2 (by simp [← body.covers 0, unbound])) (by simpa) ?_
      simp [size, Linear.size, Cost.spaceTime] at small ⊢; omega
  | app _ t u ih ih' =>
    have left := covers.restrict (u := t) (by simp +contextual [Term.free])
    have right := covers.restrict (u := u) (by simp +contextual [Term.free])
    have parts := sum_app covers multisets.index
    cases h with
    | @app1 _ _ _ _ _ _ M _ _ _ ht hu notVar sum =>
      simp only [Cost.add_space] at small
      have function := ih ht ((grows.part sum (.head _)).restrict ht.covers) left (by omega)
      have grows := (grows.part sum (.tail _ (.head _))).restrict hu.covers
      have index : multisets.index M = 1 + (Δ.restrict u.free).sum multisets.index := by
        rw [grows.size hu.covers right]; simp [multisets, (TypedMulti.iff.1 hu).2]
      refine conclude covers (.app1 (M := M) (Term.pattern_notVar notVar) (by simpa)) ?_ ?_
      · rw [Term.free_pattern, Term.free_pattern, List.forall_mem_cons, List.forall_mem_map]
        refine ⟨function, List.forall_mem_map.2 fun B hB => ?_⟩
        cases hu with
        | none _ empty => simp [empty] at hB
        | many ps _ all sum order =>
          obtain ⟨p, hp, rfl⟩ := List.mem_map.1 (order.mem_iff.1 hB)
          have := space_le_sum (List.mem_map_of_mem (f := (·.weight)) hp)
          exact ih' (all p hp) (grows.part sum (List.mem_map_of_mem hp)) right (by omega)
      · have := function.small
        simp only [Judgment.size, forget, Ty.size_arrow, size_forget] at this; omega
    | @app2 _ _ _ k _ x M _ _ ht sum =>
      have function := ih ht ((grows.part sum (.head _)).restrict ht.covers) left
        (by simp at small; omega)
      have grows := grows.part sum (.tail _ (.head _))
      obtain ⟨N, hN, index, subset⟩ := grows x M (by simp)
      refine conclude covers (.app2 (N := M) hN (congrArg Size.total index.symm)
        (List.map_subset _ subset)) (by simpa [forget] using function) ?_
      have argument : (Δ.restrict (Term.var k x).free).sum multisets.index = multisets.index M := by
        rw [(grows.restrict .single).size .single right, context_size, Map.sum_single]
      have := function.small
      simp only [Judgment.size, forget, Ty.size_arrow, size_forget] at this; omega

/-- A derivation in closure types gives one in bound types, in which no set occurs inside itself. -/
theorem _root_.Lam.Typed.acyclic {t v} (h : Typed [] t .star v) :
    ∃ D : Derivation Multiset, D.Proves t.pattern ∧ D.weight ≤ v.space ∧ D.Acyclic := by
  obtain ⟨D, proves, weight, subset⟩ :=
    (h.derivable (by simp [Grows]) h.covers (Nat.le_refl _)).derivation multisets_positive
  have inside {N M} : D.Inside N M → sizeOf N < sizeOf M
    | ⟨_, element, source⟩ => sizeOf_inside (subset M element) source
  have deep {N M} (h : Relation.TransGen D.Inside N M) : sizeOf N < sizeOf M := by
    induction h with
    | single h => exact inside h
    | tail _ h ih => exact Nat.lt_trans ih (inside h)
  exact ⟨D, proves, weight, fun M h => Nat.lt_irrefl _ (deep h)⟩

end Lam.Bound
