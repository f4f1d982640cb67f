import Lam.ByValue.Statement
import Lam.Environment

/-! # Call by value: the machine's invariant, and the cost of a run one transition at a time -/

namespace Lam.ByValue

open Cost

def IsValue (t : Term) : Prop := ∃ k u, t = .lam k u

def Values (π : List Closure) : Prop := ∀ c ∈ π, IsValue c.term ∧ WellFormed IsValue c.term c.env

/-- dom e = fv t in every closure, and only abstractions are bound or pushed. -/
structure State.WellFormed (s : State) : Prop where
  dump : ∀ entry ∈ s.dump, Lam.WellFormed IsValue entry.1.term entry.1.env ∧ Values entry.2
  env : Lam.WellFormed IsValue s.term s.env
  stack : Values s.stack

theorem State.WellFormed.initial {t} (closed : t.Closed) : State.WellFormed ⟨[], t, [], []⟩ :=
  ⟨by simp, .closed closed, by simp [Values]⟩

/-- `State.step`, one transition at a time. -/
inductive Step : State → State → Prop
  | sea {D k t u π} {e : Env} :
    Step ⟨D, .app k t u, e, π⟩ ⟨(⟨t, e.restrict t.free⟩, π) :: D, u, e.restrict u.free, []⟩
  | ret {D k t u e e' π} : Step ⟨(⟨t, e'⟩, π) :: D, .lam k u, e, []⟩ ⟨D, t, e', ⟨.lam k u, e⟩ :: π⟩
  | betaW {D k t e c π} : t.free 0 = false → Step ⟨D, .lam k t, e, c :: π⟩ ⟨D, t, none :: e, π⟩
  | betaNW {D k t e c π} : t.free 0 = true → Step ⟨D, .lam k t, e, c :: π⟩ ⟨D, t, some c :: e, π⟩
  | sub {D k x c π} {e : Env} : e.find x = some c → Step ⟨D, .var k x, e, π⟩ ⟨D, c.term, c.env, π⟩

theorem Step.of_step {s s' : State} {r} (h : s.step = some (r, s')) : Step s s' := by
  unfold State.step at h
  split at h <;> (try split at h) <;> simp at h <;> grind [Step]

/-- **Environment domain invariant.** -/
theorem Step.wellFormed {s s'} (step : Step s s') : s.WellFormed → s'.WellFormed := by
  intro ⟨dump, env, stack⟩
  cases step with
  | sea =>
    exact ⟨List.forall_mem_cons.2 ⟨⟨env.function, stack⟩, dump⟩, env.argument, by simp [Values]⟩
  | ret =>
    have ⟨⟨function, stack⟩, dump⟩ := List.forall_mem_cons.1 dump
    exact ⟨dump, function, List.forall_mem_cons.2 ⟨⟨⟨_, _, rfl⟩, env⟩, stack⟩⟩
  | betaW free | betaNW free =>
    have ⟨top, rest⟩ := List.forall_mem_cons.1 stack
    exact ⟨dump, env.body free.symm (by simp [top]), rest⟩
  | sub hc => exact ⟨dump, (env.find hc).2, stack⟩

/-- `Halts`, from any state. -/
def State.Halts (s : State) (w : Cost) : Prop :=
  ∃ ρ rs, Run State.step State.Final s ρ rs ∧ w = runCost (ρ.map (·.size)) rs

/-- The cost of one state of the size n. -/
def state (n : Nat) : Cost := { space := n, time := n }

namespace State.Halts
variable {s s' : State} {w : Cost}

theorem stop (h : s.Final) : s.Halts (state s.size) :=
  ⟨_, _, .stop h, by ext <;> simp [runCost, state]⟩

theorem next {r} (step : s.step = some (r, s')) (h : s'.Halts w) :
    s.Halts (w + state s.size + one r) := by
  obtain ⟨ρ, rs, run, rfl⟩ := h
  exact ⟨_, _, .next step run, by ext <;> simp [runCost, state, one, List.count_cons] <;> omega⟩

/-- A state that is no larger than the next one adds nothing to the space. -/
theorem absorb {n} (h : s.Halts w) (small : n ≤ s.size) : w + { time := n } = w + state n := by
  obtain ⟨_, _, _ | _, rfl⟩ := h <;> ext <;> simp [runCost, state] <;> omega

end State.Halts

/-- A term has one cost at most. -/
theorem Halts.unique {t w w'} (h : Halts t w) (h' : Halts t w') : w = w' := by
  obtain ⟨_, _, run, rfl⟩ := h
  obtain ⟨_, _, run', rfl⟩ := h'
  obtain ⟨rfl, rfl⟩ := run.unique (by rintro _ ⟨_, _, _, rfl⟩; rfl) run'
  rfl

end Lam.ByValue
