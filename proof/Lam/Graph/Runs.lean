import Lam.Growth.Statement

/-! # Parts of runs, and the choices that a run may make at a free name -/

namespace Lam

namespace Passes
variable {step : Work → Option (Tick × Work)} {w w₁ w₂ : Work} {a b : List Tick}

theorem append (first : Passes step w a w₁) (second : Passes step w₁ b w₂) :
    Passes step w (a ++ b) w₂ := by
  induction first with
  | nil => exact second
  | cons next _ ih => exact .cons next (ih second)

/-- The machine is deterministic, so of two parts of a run one begins the other. -/
theorem compare (first : Passes step w a w₁) (second : Passes step w b w₂) :
    a <+: b ∨ ∃ rest, a = b ++ rest ∧ Passes step w₂ rest w₁ := by
  induction second generalizing a with
  | nil => exact .inr ⟨a, rfl, first⟩
  | cons next _ ih =>
    cases first with
    | nil => simp
    | cons next' rest => cases next.symm.trans next'; simpa using ih rest

end Passes

namespace Graph

/--
How far the work goes. The first two are `Work.step`. To show that there is no normal form, a proof
may instead `enter` the next argument of a free name and drop the others, or `skip` it.
-/
inductive Policy | weak | normal | enter | skip
  deriving DecidableEq

def Policy.step : Policy → Work → Option (Tick × Work)
  | .enter, .arguments (c :: _) aside => some (⟨0, 0⟩, .run ⟨c.term, c.env, []⟩ aside)
  | .skip, .arguments (_ :: π) aside => some (⟨0, 0⟩, .arguments π aside)
  | policy, w => w.step (policy != .weak)

@[simp] theorem Policy.step_run (policy : Policy) (s aside) :
    policy.step (.run s aside) = (Work.run s aside).step (policy != .weak) := by
  cases policy <;> rfl

@[simp] theorem Policy.step_done (policy : Policy) : policy.step .done = none := by
  cases policy <;> rfl

def Policy.of (normalize : Bool) : Policy := if normalize then .normal else .weak

theorem Policy.step_of (normalize : Bool) : (Policy.of normalize).step = Work.step normalize := by
  cases normalize <;> rfl

end Graph

end Lam
