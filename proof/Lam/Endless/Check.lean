import Lam.Endless.Normalizes
import Lam.Graph.Start

/-! # The checker of endless runs, and its soundness -/

namespace Lam.Endless

open Graph
open Checker (Check requireEach)

structure Certificate where
  program : Term
  normalize : Bool
  graph : Graph

/-- All work in the set has a successor in the set, under one of the policies. -/
def Trap (policies : List Policy) (inside : Work → Prop) : Prop :=
  ∀ w, inside w → ∃ policy ∈ policies, ∃ tick w', policy.step w = some (tick, w') ∧ inside w'

/-- In a graph without an end, the work that is on its way to a node is trapped. -/
theorem trap_of_covers {G policies edges} (covers : Covers G policies edges)
    (endless : ∀ e ∈ edges, e.target.isSome) {vs w} (start : At G (some 0) vs w) :
    ∃ inside, Trap policies inside ∧ inside w := by
  let inside (w : Work) := ∃ policy ∈ policies, ∃ tick ticks w' n vs,
    Passes policy.step w (tick :: ticks) w' ∧ At G (some n) vs w'
  have atNode {n vs w} (here : At G (some n) vs w) : inside w := by
    obtain ⟨e, mem, _, allowed, ρ, _, w', passes, progress, there⟩ := covers n vs w here
    obtain ⟨m, target⟩ := Option.isSome_iff_exists.1 (endless e mem)
    obtain ⟨tick, ticks, same⟩ := List.exists_cons_of_ne_nil progress
    exact ⟨_, allowed, tick, ticks, w', m, _, same ▸ passes, target ▸ there⟩
  refine ⟨inside, fun w ⟨policy, allowed, tick, _, _, _, _, passes, there⟩ => ?_, atNode start⟩
  cases passes with | cons step rest
  refine ⟨policy, allowed, tick, _, step, ?_⟩
  cases rest with
  | nil => exact atNode there
  | cons step rest => exact ⟨policy, allowed, _, _, _, _, _, .cons step rest, there⟩

theorem Trap.not_done {policies inside} (trap : Trap policies inside) : ¬inside .done := fun h => by
  simpa using trap _ h

theorem Trap.endless {inside t} (trap : Trap [.weak] inside) (start : inside (.start t)) :
    Endless t := by
  have next {s} (h : inside (.run s [])) : ∃ r s', s.step = some (r, s') ∧ inside (.run s' []) := by
    have := trap _ h
    have := trap.not_done
    cases step : s.step <;> simp_all [Work.step] <;> grind
  suffices ∀ s, Reaches t s → inside (.run s []) from fun s reaches =>
    have ⟨_, _, step, _⟩ := next (this s reaches)
    step ▸ rfl
  intro s reaches
  induction reaches with
  | start => exact start
  | next _ step ih => have ⟨_, _, same, h⟩ := next ih; cases step.symm.trans same; exact h

/-- Whichever arguments are entered, the work comes to an end: a stack is finite. -/
theorem Trap.not_normalizes {inside s} (trap : Trap [.enter, .skip] inside) (h : Normalizes s) :
    ¬inside (.run s []) := by
  have next {s} (h : inside (.run s [])) :
      ∃ tick w, (Work.run s []).step true = some (tick, w) ∧ inside w := by
    have ⟨policy, allowed, rest⟩ := trap _ h
    have normalizes : (policy != .weak) = true := by grind
    rwa [Policy.step_run, normalizes] at rest
  induction h with
  | step step _ ih => intro h; have := next h; simp [Work.step, step] at this; grind
  | under _ ih => intro h; have ⟨_, _, step, h⟩ := next h; cases step; exact ih h
  | @name π all ih =>
    intro h
    have ⟨_, _, step, arguments⟩ := next h
    cases step
    clear h all
    induction π with
    | nil =>
      have ⟨policy, _, _, _, step, h⟩ := trap _ arguments
      cases policy <;> cases step <;> exact trap.not_done h
    | cons c π rest =>
      have ⟨policy, allowed, _, _, step, h⟩ := trap _ arguments
      obtain rfl | rfl : policy = .enter ∨ policy = .skip := by simpa using allowed
      · cases step; exact ih c (.head _) h
      · cases step; exact rest (fun c mem => ih c (.tail _ mem)) h

def proof (c : Certificate) : Check (PLift (c.program.Closed ∧ Claim c.program c.normalize)) := do
  let ⟨closed, starts⟩ ← start c.graph ⟨c.program, [], none, c.normalize⟩
  let ⟨edges, covers⟩ ← coverage c.graph (if c.normalize then [.enter, .skip] else [.weak])
  let ⟨endless⟩ ← requireEach edges (·.target.isSome) (s!"nodes[{·.source}]: a run may end here")
  return ⟨closed, by
    have ⟨_, _, here⟩ := starts [] [] .nil
    have ⟨_, trap, start⟩ := trap_of_covers covers endless here
    generalize c.normalize = normalize at trap ⊢
    cases normalize
    · exact Trap.endless trap start
    · exact fun normal => Trap.not_normalizes trap (normalizes_of_hasNormalForm closed normal) start⟩

/-- The function that `proof/verify` calls. -/
def check (c : Certificate) : Except String Unit := (fun _ => ()) <$> proof c

/--
If the checker accepts, the program is closed, and the Space KAM never halts on it. With `normalize`,
no sequence of β steps takes it to a normal form.
-/
theorem check_sound {c : Certificate} (h : check c = .ok ()) :
    c.program.Closed ∧ Claim c.program c.normalize :=
  have ⟨result, _⟩ := of_map_ok h
  result.down

end Lam.Endless
