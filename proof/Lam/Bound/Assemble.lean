import Lam.Bound.Basic

/-! # From a list of judgments that support each other to a derivation -/

namespace Lam.Bound

variable {ν : Type} {S : Sets ν} {w : Nat} {j : Judgment ν}

/-- j is within w, and follows by a rule from judgments that satisfy P. -/
structure Supported (S : Sets ν) (w : Nat) (P : Judgment ν → Prop) (j : Judgment ν) : Prop where
  small : j.size S ≤ w
  domain : ∀ x, (j.context.find x).isSome = j.term.free x
  follows : ∃ rule premises, Infers S rule j premises ∧ ∀ p ∈ premises, P p

theorem Supported.mono {P Q : Judgment ν → Prop} (h : Supported S w P j) (le : ∀ p, P p → Q p) :
    Supported S w Q j :=
  have ⟨_, _, infers, all⟩ := h.follows
  ⟨h.small, h.domain, _, _, infers, fun p hp => le p (all p hp)⟩

/-- j is in a list, each of whose judgments is supported by the list. -/
def Derivable (S : Sets ν) (w : Nat) (j : Judgment ν) : Prop :=
  ∃ js : List (Judgment ν), j ∈ js ∧ ∀ j ∈ js, Supported S w (· ∈ js) j

theorem Derivable.small : Derivable S w j → j.size S ≤ w
  | ⟨_, mem, all⟩ => (all j mem).small

theorem Derivable.all {ps : List (Judgment ν)} (h : ∀ p ∈ ps, Derivable S w p) :
    ∃ js : List (Judgment ν), ps ⊆ js ∧ ∀ j ∈ js, Supported S w (· ∈ js) j := by
  induction ps with
  | nil => exact ⟨[], by simp⟩
  | cons p ps ih =>
    obtain ⟨js, mem, all⟩ := h p (.head _)
    obtain ⟨js', subset, all'⟩ := ih fun p hp => h p (.tail _ hp)
    refine ⟨js ++ js', by grind, fun j hj => ?_⟩
    rcases List.mem_append.1 hj with hj | hj
    · exact (all j hj).mono (by grind)
    · exact (all' j hj).mono (by grind)

theorem Supported.derivable (h : Supported S w (Derivable S w) j) : Derivable S w j := by
  obtain ⟨small, domain, _, _, infers, premises⟩ := h
  obtain ⟨js, subset, all⟩ := Derivable.all premises
  exact ⟨j :: js, .head _, List.forall_mem_cons.2
    ⟨⟨small, domain, _, _, infers, fun p hp => .tail _ (subset hp)⟩,
      fun j hj => (all j hj).mono fun _ => .tail _⟩⟩

open Classical in
/-- All sets but these are emptied. -/
noncomputable def Sets.only (S : Sets ν) (keep : List ν) : Sets ν :=
  { S with elements M := if M ∈ keep then S.elements M else [] }

theorem Sets.only_subset (keep M) : (S.only keep).elements M ⊆ S.elements M := by
  simp only [only]; split <;> simp

/-- A rule needs only the elements of the sets in its context. -/
theorem Infers.only {rule ps keep} (h : Infers S rule j ps)
    (kept : ∀ M, some M ∈ j.context → M ∈ keep) : ∃ qs, Infers (S.only keep) rule j qs ∧ qs ⊆ ps := by
  have same {x M} (found : j.context.find x = some M) : (S.only keep).elements M = S.elements M :=
    if_pos (kept M (Map.mem_of_find found))
  cases h with
  | var found element => exact ⟨_, .var found (same found ▸ element), List.Subset.refl _⟩
  | lamStar => exact ⟨_, .lamStar, List.Subset.refl _⟩
  | lam1 free => exact ⟨_, .lam1 free, List.Subset.refl _⟩
  | lam2 free => exact ⟨_, .lam2 free, List.Subset.refl _⟩
  | case cases => exact ⟨_, .case cases, List.Subset.refl _⟩
  | app1 notVar index =>
    exact ⟨_, .app1 notVar index, List.cons_subset_cons _ (List.map_subset _ (Sets.only_subset _ _))⟩
  | app2 found index subset =>
    exact ⟨_, .app2 found index (same found ▸ List.Subset.trans (Sets.only_subset _ _) subset),
      List.Subset.refl _⟩

theorem Derivable.derivation {p} (h : Derivable S w ⟨[], p, .star⟩) (positive : ∀ M, 0 < S.index M) :
    ∃ D : Derivation ν, D.Proves p ∧ D.weight ≤ w ∧ ∀ M, D.elements M ⊆ S.elements M := by
  obtain ⟨js, root, all⟩ := h
  let keep := js.flatMap (·.context.filterMap id)
  let steps : List (Step ν) := js.attach.map fun j => ⟨j.1, (all j.1 j.2).follows.choose⟩
  have among {j} (mem : j ∈ js) : Among steps j :=
    ⟨_, List.mem_map_of_mem (List.mem_attach _ ⟨j, mem⟩), rfl, rfl, rfl⟩
  refine ⟨⟨S.only keep, steps, List.forall_mem_map.2 fun ⟨j, mem⟩ _ => ?_,
    List.forall_mem_map.2 fun j _ => (all j.1 j.2).domain, positive, keep, fun M h => if_neg h⟩,
    among root, Derivation.weight_le.2 (List.forall_mem_map.2 fun j _ => (all j.1 j.2).small),
    Sets.only_subset keep⟩
  obtain ⟨_, infers, premises⟩ := (all j mem).follows.choose_spec
  obtain ⟨qs, infers, subset⟩ := infers.only (keep := keep) fun M hM =>
    List.mem_flatMap.2 ⟨j, mem, by simpa⟩
  exact ⟨qs, infers, fun q hq => among (premises q (subset hq))⟩

end Lam.Bound
