import Lam.Check
import Lam.Growth.Costs
import Lam.Growth.Logarithm

/-! # The checker of growing bounds, and its soundness -/

namespace Lam.Growth

open Graph Polynomial
open Checker (Check within)

/-- Every part of a run from a node begins the ticks of some path from there. -/
theorem follows {G : Graph} {S : Setting} {policy} (same : S.toAlphabet = G.toAlphabet)
    (covers : Covers G [policy] S.edges.toList) {sizes visits n vs w ticks w'}
    (path : Path S sizes visits n vs) (here : At G n vs w) (passes : Passes policy.step w ticks w') :
    ∃ (more : List (Visit S)) (n' : _) (vs' : _),
      Path S sizes (more.reverse ++ visits) n' vs' ∧ ticks <+: more.flatMap (·.ticks) := by
  induction length : ticks.length using Nat.strongRecOn generalizing visits n vs w ticks with | _ _ ih
  cases n with
  | none =>
    cases here
    cases passes with
    | nil => exact ⟨[], _, _, path, List.nil_prefix⟩
    | cons step => simp at step
  | some n =>
    obtain ⟨e, mem, rfl, allowed, ρ, gives, w₁, edge, progress, there⟩ := covers n vs w here
    obtain ⟨k, lt, rfl⟩ := Array.getElem_of_mem (Array.mem_toList_iff.1 mem)
    rw [← same] at gives edge progress
    rw [List.mem_singleton.1 allowed] at edge
    have longer := Path.next (k := ⟨k, lt⟩) path gives
    rcases passes.compare edge with begins | ⟨rest, rfl, later⟩
    · exact ⟨[⟨⟨k, lt⟩, ρ⟩], _, _, longer, by simpa [Visit.ticks] using begins⟩
    · have ⟨more, n', vs', path, begins⟩ := ih rest.length
        (by have := List.length_pos_iff.2 progress; simp [← length]; omega) longer there later rfl
      exact ⟨⟨⟨k, lt⟩, ρ⟩ :: more, n', vs', by simpa using path, by simpa [Visit.ticks] using begins⟩

/-- A run has at most one state more than transitions. -/
theorem time_le {normalize w ticks w'} (passes : Passes (Work.step normalize) w ticks w') {space : Rat}
    (nonneg : 0 ≤ space) (small : ∀ tick ∈ ticks, tick.size ≤ space) :
    total ticks (·.size) ≤ (1 + total ticks (·.transitions)) * space := by
  induction passes with
  | nil => simpa
  | @cons w tick w' ticks _ step rest ih =>
    have ih := ih fun tick mem => small tick (.tail _ mem)
    have first := small tick (.head _)
    obtain one | ⟨none, empty⟩ | ⟨none, rfl⟩ : tick.transitions = 1 ∨
        tick.transitions = 0 ∧ tick.size = 0 ∨ tick.transitions = 0 ∧ w' = .done := by
      unfold Work.step at step
      split at step <;> (try simp only at step) <;> (try split at step) <;> cases step <;> simp
    · simp only [total_cons, one]; grind
    · simpa [none, empty] using ih
    · cases rest with
      | nil => simpa [none] using first
      | cons step => cases step

/-- The bound on time that those on space and transitions give. -/
def timeOf (space transitions : Formula) : Formula := ((const 1 + transitions) * space).collect

/-- Bounds that hold on all paths. -/
structure Claims (S : Setting) where
  space : Option {f // Largest S f}
  transitions : Option {f // Totals S (·.transitions) f}
  time : Option {f // Totals S (·.size) f}

def Claims.atMost {S} (c : Claims S) : AtMost where
  space := c.space.map (·.val)
  transitions := c.transitions.map (·.val)
  time := match c.time, c.space, c.transitions with
    | some time, _, _ => some time
    | none, some space, some transitions => if space.val.Nonneg then timeOf space transitions else none
    | _, _, _ => none

theorem Claims.obeyed {S} (c : Claims S) {normalize t sizes}
    (follows : ∀ ticks w, Passes (Work.step normalize) (.start t) ticks w →
      ∃ (visits : List (Visit S)) (n : _) (vs : _),
        Path S sizes visits.reverse n vs ∧ ticks <+: visits.flatMap (·.ticks)) :
    Obeys normalize t sizes c.atMost := by
  intro ticks w passes
  have ⟨visits, n, vs, path, begins⟩ := follows ticks w passes
  have largest {f} (h : Largest S f) : ∀ tick ∈ ticks, tick.size ≤ f.at sizes := fun tick mem =>
    have ⟨v, visited, mem⟩ := List.mem_flatMap.1 (begins.subset mem)
    h path v (List.mem_reverse.2 visited) tick mem
  have totals {cost f} (h : Totals S cost f) : total ticks (cost ·) ≤ f.at sizes :=
    Rat.le_trans (total_prefix (fun _ => Rat.natCast_nonneg) begins)
      (by simpa [total_perm visits.reverse_perm] using h path)
  simp only [atMost, cast_sum]
  refine ⟨fun f mem => ?_, fun f mem => ?_, fun f mem => ?_⟩
  · obtain ⟨f, _, rfl⟩ := Option.map_eq_some_iff.1 mem; exact largest f.2
  · obtain ⟨f, _, rfl⟩ := Option.map_eq_some_iff.1 mem; exact totals f.2
  · split at mem
    · cases mem; exact totals (Subtype.property (p := Totals S _) _)
    · rename_i space transitions _ _ _
      split at mem <;> cases mem
      have nonneg : 0 ≤ space.val.at sizes := Nonneg.eval ‹_› (Unknown.value_nonneg sizes)
      refine Rat.le_trans (time_le passes nonneg (largest space.2)) ?_
      simpa [timeOf, Formula.at] using
        Rat.mul_le_mul_of_nonneg_right (Rat.add_le_add_left.2 (totals transitions.2)) nonneg
    · cases mem

def Lemma.check {S} (nodes : Nat) (proved : Array (Proved S)) : Lemma → Check (Proved S)
  | .potential weights credits supplies => amortize proved weights credits supplies
  | .logarithm of => do Growth.logarithm nodes (← Checker.entry proved "lemmas" of).potential

def claims (c : Certificate) (S : Setting) : Check (Claims S) := do
  let proved ← c.lemmas.foldlM (init := (#[] : Array (Proved S))) fun proved lemma =>
    proved.push <$> within s!"lemmas[{proved.size}]" (lemma.check c.graph.nodes.size proved)
  return {
    space := ← within "space" (c.space.mapM fun (credits, estimates) => space proved credits estimates)
    transitions := ← within "transitions" (c.transitions.mapM (transitions proved))
    time := ← within "time" (c.time.mapM fun (credits, payers) => time proved credits payers) }

def proof (c : Certificate) : Except Refusal {bounds // c.program.Closed ∧ c.Within bounds} := do
  let ⟨closed, starts⟩ ← (start c.graph c.toSubject).mapError .invalid
  let ⟨edges, covers⟩ ← (coverage c.graph [.of c.normalize]).mapError .invalid
  -- A few moves can double a closure many times, and measuring it would then not end.
  unless edges.all (·.stages.all (·.parts.all (·.spare maxUnfolded > 0))) do
    throw (.notCovered s!"the labels of a state pass the limit of {maxUnfolded}")
  let S : Setting :=
    ⟨c.graph.toAlphabet, (c.graph.nodes[0]?.map (·.grammars)).getD [], edges.toArray, c.marks⟩
  let claims ← (claims c S).mapError .invalid
  return ⟨claims.atMost, closed, fun inputs sizes given => claims.obeyed fun ticks w passes => by
    have ⟨vs, sized, here⟩ := starts inputs sizes given
    have ⟨_, found, valid, _⟩ := here
    have path : Path S sizes [] (some 0) vs := .start (by simpa [S, found] using valid) sized
    simpa using follows (S := S) rfl covers path here (Policy.step_of _ ▸ passes)⟩

/-- The function that `proof/verify` calls. It gives the bounds that `proof/verify` prints. -/
def check (c : Certificate) : Except Refusal AtMost := (·.val) <$> proof c

/--
If the checker accepts, the program is closed. On all inputs of the families, and however far its run
goes, the size of each state, the number of transitions and the time are within the bounds.
-/
theorem check_sound {c : Certificate} {bounds : AtMost} (h : check c = .ok bounds) :
    c.program.Closed ∧ c.Within bounds := by
  obtain ⟨result, _, rfl⟩ := of_map_ok h
  exact result.2

end Lam.Growth
