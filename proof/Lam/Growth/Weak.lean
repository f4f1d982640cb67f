import Lam.Graph.Runs

/-!
# What `Obeys` says of a weak run

`Work.step false` is the Space KAM and nothing more. These theorems restate the bounds in the words of
`Lam.Statement` and `Lam.Bound.Inputs`.
-/

namespace Lam.Growth

variable {t : Term} {sizes : List Nat} {bounds : AtMost} {f : Formula}

theorem weak_step (s : State) : (Work.run s []).step false = some (match s.step with
    | some (_, s') => (⟨s.size.total, 1⟩, .run s' [])
    | none => (⟨s.size.total, 0⟩, .done)) := by
  cases step : s.step <;> simp [Work.step, step]

/-- No state of the run is larger than the bound on space. -/
theorem Obeys.space (h : Obeys false t sizes bounds) (proved : f ∈ bounds.space) {s}
    (reaches : Reaches t s) : s.size.total ≤ f.at sizes := by
  have ⟨ticks, passes⟩ : ∃ ticks, Passes (Work.step false) (.start t) ticks (.run s []) := by
    induction reaches with
    | start => exact ⟨_, .nil⟩
    | next _ step ih =>
      have ⟨_, passes⟩ := ih
      exact ⟨_, passes.append (.cons (by rw [weak_step, step]) .nil)⟩
  have ⟨n, w, step⟩ : ∃ n w, (Work.run s []).step false = some (⟨s.size.total, n⟩, w) := by
    rw [weak_step]; split <;> exact ⟨_, _, rfl⟩
  exact (h _ _ (passes.append (.cons step .nil))).1 f proved ⟨s.size.total, n⟩ (by simp)

/-- If the run halts, its transitions and its time are within their bounds. -/
theorem Obeys.cost (h : Obeys false t sizes bounds) {w} (halts : Halts t w) :
    (∀ f ∈ bounds.transitions, w.transitions ≤ f.at sizes) ∧
    (∀ f ∈ bounds.time, w.time ≤ f.at sizes) := by
  obtain ⟨ρ, rs, run, rfl⟩ := halts
  have whole {s} (run : Run State.step State.Final s ρ rs) :
      ∃ ticks, Passes (Work.step false) (.run s []) ticks .done ∧
        ticks.map (·.size) = ρ.map (·.size.total) ∧ (ticks.map (·.transitions)).sum = rs.length := by
    clear ‹Run State.step State.Final ⟨t, [], []⟩ ρ rs›
    induction run with
    | stop final =>
      obtain ⟨_, _, _, rfl⟩ := final
      exact ⟨_, .cons (weak_step _) .nil, rfl, rfl⟩
    | next step _ ih =>
      have ⟨_, passes, sizes, count⟩ := ih
      exact ⟨_, .cons (by rw [weak_step, step]) passes, by simp [sizes], by simp [count, Nat.add_comm]⟩
  have ⟨ticks, passes, time, transitions⟩ := whole run
  simpa only [runCost, time, transitions] using (h ticks _ passes).2

/-- A bound on the transitions shows that the run is not endless. -/
theorem Obeys.ends (h : Obeys false t sizes bounds) (proved : f ∈ bounds.transitions) : ¬Endless t := by
  intro endless
  have long (n : Nat) : ∃ ticks s, Passes (Work.step false) (.start t) ticks (.run s []) ∧ Reaches t s ∧
      (ticks.map (·.transitions)).sum = n := by
    induction n with
    | zero => exact ⟨_, _, .nil, .start, rfl⟩
    | succ n ih =>
      have ⟨_, s, passes, reaches, count⟩ := ih
      have ⟨(_, _), step⟩ := Option.isSome_iff_exists.1 (endless s reaches)
      exact ⟨_, _, passes.append (.cons (by rw [weak_step, step]) .nil),
        reaches.next step, by simp [count]⟩
  have ⟨ticks, _, passes, _, count⟩ := long ((f.at sizes).floor.toNat + 1)
  have within := (h ticks _ passes).2.1 f proved
  rw [count, ← Rat.intCast_natCast, ← Rat.le_floor_iff] at within
  omega

end Lam.Growth
