import Lam.Cost

/-! # The cost of a run of the Space KAM, one transition at a time -/

namespace Lam

open Cost

/-- `Halts`, from any state. -/
def State.Halts (s : State) (w : Cost) : Prop :=
  ∃ ρ rs, Run State.step State.Final s ρ rs ∧
    w = { runCost (ρ.map (·.size.total)) rs with split := (ρ.map (·.size)).foldr max 0 }

namespace State.Halts
variable {s s' : State} {w : Cost}

theorem stop (h : s.Final) : s.Halts (spaceTime s.size) :=
  ⟨_, _, .stop h, by ext <;> simp [runCost, spaceTime]⟩

theorem next {r} (step : s.step = some (r, s')) (h : s'.Halts w) :
    s.Halts (w + spaceTime s.size + one r) := by
  obtain ⟨ρ, rs, run, rfl⟩ := h
  exact ⟨_, _, .next step run, by ext <;> simp [runCost, spaceTime, one, List.count_cons] <;> omega⟩

/-- A state that is no larger than the next one adds nothing to the space. -/
theorem absorb {k : Size} (h : s.Halts w) (small : k.Within s.size) :
    w + timeOnly k = w + spaceTime k := by
  have ⟨_, _⟩ := small
  obtain ⟨_, _, _ | _, rfl⟩ := h <;> ext <;>
    simp [runCost, spaceTime, timeOnly, Size.total] <;> omega

end State.Halts

/-- A term has one cost at most. -/
theorem Halts.unique {t w w'} (h : Halts t w) (h' : Halts t w') : w = w' := by
  obtain ⟨_, _, run, rfl⟩ := h
  obtain ⟨_, _, run', rfl⟩ := h'
  obtain ⟨rfl, rfl⟩ := run.unique (by rintro _ ⟨_, _, _, rfl⟩; rfl) run'
  rfl

end Lam
