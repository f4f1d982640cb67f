import Lam.Bound.Forget
import Lam.Bound.Soundness
import Lam.Completeness

/-! # Halting: without cycles, bound types are idempotent intersection types -/

namespace Lam.Bound

variable {ν : Type} {D : Derivation ν}

/-- The table is finite, so without cycles there is no endless descent either. -/
theorem Derivation.Acyclic.wellFounded (acyclic : D.Acyclic) : WellFounded D.Inside := by
  classical
  obtain ⟨names, finite⟩ := D.finite
  -- A descent that goes on visits a new name each time.
  suffices ∀ M, (∀ N, D.elements N ≠ [] → N = M ∨ Relation.TransGen D.Inside N M → N ∈ names) →
      Acc D.Inside M from ⟨fun M => this M (by grind)⟩
  clear finite
  induction n : names.length using Nat.strongRecOn generalizing names with | _ _ ih
  refine fun M below => ⟨M, fun N inside => ?_⟩
  have mem : M ∈ names := below M (by grind [Derivation.Inside]) (.inl rfl)
  refine ih _ (by grind) (names.erase M) rfl N fun K full reach => ?_
  have deep : Relation.TransGen D.Inside K M := reach.elim (· ▸ .single inside) (.tail · inside)
  exact (List.mem_erase_of_ne (by rintro rfl; exact acyclic _ deep)).2 (below K full (.inr deep))

def Stops (s : State) : Prop := ∃ w, s.Halts w

theorem Stops.next {s s' : State} {r} (step : s.step = some (r, s')) : Stops s' → Stops s
  | ⟨_, h⟩ => ⟨_, h.next step⟩

/-- The stack has a closure for each source of the type, and R holds of the two. -/
inductive Stacked (R : Closure → ν → Prop) : List Closure → Ty ν → Prop
  | nil : Stacked R [] .star
  | cons {c π M A} : R c M → Stacked R π A → Stacked R (c :: π) (.arrow M A)

theorem Stacked.mono {R R' : Closure → ν → Prop} {π A} (h : Stacked R π A)
    (le : ∀ c, ∀ M ∈ A.sources, R c M → R' c M) : Stacked R' π A := by
  induction h with
  | nil => exact .nil
  | cons top _ ih => exact .cons (le _ _ (.head _) top) (ih fun c M mem => le c M (.tail _ mem))

/-- **Reducibility**: a closure of the set M stops on each stack that has a type in M. -/
def Reducibility (D : Derivation ν) (R : Closure → ν → Prop) : Prop :=
  ∀ c M, R c M ↔ ∀ A ∈ D.elements M, ∀ π, Stacked R π A → Stops ⟨c.term, c.env, π⟩

theorem Derivation.Acyclic.reducibility (acyclic : D.Acyclic) : ∃ R, Reducibility D R := by
  let R := acyclic.wellFounded.fix (C := fun _ => Closure → Prop) fun M R c =>
    ∀ A ∈ D.elements M, ∀ π, Stacked (fun c N => ∃ h, R N h c) π A → Stops ⟨c.term, c.env, π⟩
  refine ⟨fun c M => R M c, fun c M => ?_⟩
  conv => lhs; simp only [R]; rw [WellFounded.fix_eq]
  exact ⟨fun h A hA π hπ => h A hA π (hπ.mono fun _ _ source r => ⟨⟨A, hA, source⟩, r⟩),
    fun h A hA π hπ => h A hA π (hπ.mono fun _ _ _ r => r.2)⟩

theorem Reducibility.stops {R t e π Γ A} (hR : Reducibility D R) (ht : D.Types Γ t A)
    (he : Related R e Γ) (hπ : Stacked R π A) : Stops ⟨t, e, π⟩ := by
  induction t generalizing e π Γ A with
    (obtain ⟨Γ, same, last⟩ := ht.last; replace he := he.congr same)
  | var =>
    cases last with | var found element
    obtain ⟨c, hc, reducible⟩ := he.find found
    exact .next (r := .sub) (by simp [State.step, hc]) ((hR _ _).1 reducible _ element _ hπ)
  | lam _ _ ih =>
    cases last with
    | lamStar => cases hπ; exact ⟨_, .stop ⟨_, _, _, rfl⟩⟩
    | lam1 free body =>
      cases hπ with | cons hc hπ
      exact .next (r := .betaNW) (by simp [State.step, free]) (ih body (he.cons (.some hc)) hπ)
    | lam2 free body =>
      cases hπ with | cons _ hπ
      exact .next (r := .betaW) (by simp [State.step, free]) (ih body (he.cons .none) hπ)
  | app _ _ _ ih ih' =>
    cases last with
    | app1 notVar _ function argument =>
      refine .next (State.step_seaNV notVar) (ih function (he.restrict _) (.cons ?_ hπ))
      exact (hR _ _).2 fun B hB _ hπ => ih' (argument B hB) (he.restrict _) hπ
    | app2 found _ subset function =>
      obtain ⟨c, hc, reducible⟩ := he.find found
      have reducible := (hR c _).2 fun B hB => (hR _ _).1 reducible B (subset hB)
      exact .next (r := .seaV) (by simp [State.step, hc])
        (ih function (he.restrict _) (.cons reducible hπ))

theorem _root_.Lam.Bounded.space_le {t w v} (bounded : Bounded t w) (halts : Halts t v) :
    v.space ≤ w := by
  obtain ⟨ρ, rs, run, rfl⟩ := halts
  refine foldr_max_le.2 (List.forall_mem_map.2 ?_)
  have reaches : Reaches t ⟨t, [], []⟩ := .start
  generalize (⟨t, [], []⟩ : State) = s at run reaches
  induction run with
  | stop => simpa using bounded _ reaches
  | next step _ ih => exact List.forall_mem_cons.2 ⟨bounded _ reaches, ih (reaches.next step)⟩

/-- If no set occurs inside itself, every instance halts, within the weight. -/
theorem Derivation.Acyclic.halts {p t} (acyclic : D.Acyclic) (proves : D.Proves p) (inst : Instance p t) :
    ∃ v, Halts t v ∧ v.space ≤ D.weight :=
  have ⟨_, hR⟩ := acyclic.reducibility
  have ⟨v, halts⟩ := hR.stops ⟨p, inst, proves⟩ .nil .nil
  ⟨v, halts, (soundness D proves inst).1.space_le halts⟩

/--
**Halting.** A closed t halts within space w if and only if ⊢ t : ★ has a derivation of weight at most
w in which no set occurs inside itself.
-/
theorem halting {t : Term} {w : Nat} (closed : t.Closed) : (∃ v, Halts t v ∧ v.space ≤ w) ↔
    ∃ (ν : Type) (D : Derivation ν), D.Proves t.pattern ∧ D.weight ≤ w ∧ D.Acyclic := by
  constructor
  · intro ⟨v, halts, small⟩
    have ⟨D, proves, weight, acyclic⟩ := (Lam.completeness closed halts).acyclic
    exact ⟨_, D, proves, Nat.le_trans weight small, acyclic⟩
  · intro ⟨_, D, proves, weight, acyclic⟩
    have ⟨v, halts, small⟩ := acyclic.halts proves (.pattern t)
    exact ⟨v, halts, Nat.le_trans small weight⟩

end Lam.Bound
