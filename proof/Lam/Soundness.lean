import Lam.Halting
import Lam.TypedState

/-! # Soundness: a typed term halts, and the weights are its costs -/

namespace Lam

open Cost

/--
s goes to a typed state, whose weight is less by the cost of s. Where the rule leaves the size of s
out of its space weight, the next state is no smaller.
-/
inductive Reduces (s : State) : Cost → Prop
  | counted {r s' w w'} : s.step = some (r, s') → StateTyped s' w' →
    w = w' + spaceTime s.size + one r → Reduces s w
  | absorbed {r s' w w'} : s.step = some (r, s') → StateTyped s' w' →
    w = w' + timeOnly s.size + one r → s.size.Within s'.size → Reduces s w

/-- **Subject reduction**, with **the weight of final states is their space**. -/
theorem subject_reduction {s w} (h : StateTyped s w) :
    (s.Final ∧ w = spaceTime s.size) ∨ Reduces s w := by
  obtain @⟨t, e, π, Γ, A, w, u, v, ht, he, hπ⟩ := h
  have size := judgment_size (t := t) he hπ
  have dom := he.fits.covers.1 ht.covers
  cases ht with
  | lamStar dry =>
    cases hπ
    exact .inl ⟨⟨_, _, _, rfl⟩, by simp [size, Linear.size, (EnvUses.dry dry.uses).1 he.uses]⟩
  | @var _ x M _ single =>
    obtain ⟨c, hc, typed⟩ := he.split_var
    obtain ⟨_, _, _, ht, he', rfl⟩ := Uses.one.1 (single ▸ typed.uses)
    refine .inr (.counted (r := .sub) (by simp [State.step, hc]) ⟨ht, he', hπ⟩ ?_)
    rw [size, Context.size_single, Size.add_zero]; ac_rfl
  | lam1 body bound =>
    obtain _ | ⟨hc, hπ⟩ := hπ
    have free := body.covers 0 ▸ congrArg Option.isSome bound
    have he' := EnvTyped.bind.2 ⟨_, _, _, bound, hc, he, rfl⟩
    refine .inr (.absorbed (r := .betaNW) (by simp [State.step, free]) ⟨body, he', hπ⟩ ?_ ?_)
    · rw [size, Linear.size]; ac_rfl
    · simp [Size.Within, State.size, Env.size]; omega
  | lam2 body unbound empty =>
    obtain _ | ⟨hc, hπ⟩ := hπ
    have free := body.covers 0 ▸ congrArg Option.isSome unbound
    have he' := EnvTyped.skip.2 ⟨unbound, he⟩
    obtain rfl := Uses.nil_iff.1 (empty ▸ hc.uses)
    refine .inr (.counted (r := .betaW) (by simp [State.step, free]) ⟨body, he', hπ⟩ ?_)
    rw [size, Linear.size, Cost.zero_add]; ac_rfl
  | @app1 _ _ _ _ t u M _ _ _ ht hu noVar sum =>
    obtain ⟨_, _, et, eu, rfl⟩ := he.split_app sum ht.covers hu.covers
    have ⟨many, index⟩ := TypedMulti.iff.1 hu
    have hc : ClosureTyped Typed ⟨u, e.restrict u.free⟩ M _ :=
      ⟨by simp [index, Closure.size, eu.fits.size], eu.split_many many Typed.covers⟩
    refine .inr (.absorbed (State.step_seaNV noVar) ⟨ht, et, .cons hc hπ⟩ ?_ ?_)
    · rw [size]; ac_rfl
    · have := Env.size_within_restrict (p := t.free) (q := u.free) dom
      simp [Size.Within, State.size, Closure.size] at this ⊢; omega
  | @app2 _ _ _ k t x _ _ _ ht sum =>
    obtain ⟨_, _, et, ex, rfl⟩ := he.split_app (u := .var k x) sum ht.covers .single
    obtain ⟨c, hc, typed⟩ := ex.split_var
    have hc : e.find x = some c := by simpa [Term.free] using hc
    refine .inr (.absorbed (r := .seaV) (by simp [State.step, hc]) ⟨ht, et, .cons typed hπ⟩ ?_ ?_)
    · rw [size]; ac_rfl
    · have := Env.size_within_restrict (p := t.free) (q := (· == x)) dom
      simp [Size.Within, State.size, Env.size_restrict_single hc] at this ⊢; omega

/-- **Soundness**, on states. The induction is on the size of the derivation. -/
theorem StateTyped.halts {s w} (h : StateTyped s w) : s.Halts w := by
  induction n : w.transitions using Nat.strongRecOn generalizing s w with | _ _ ih
  rcases subject_reduction h with ⟨final, rfl⟩ | ⟨step, typed, rfl⟩ | ⟨step, typed, rfl, small⟩
  · exact .stop final
  · exact .next step (ih _ (by simp at n; omega) typed rfl)
  · have rest := ih _ (by simp at n; omega) typed rfl
    exact rest.absorb small ▸ .next step rest

/--
**Soundness.** If ⊢ t : ★, the Space KAM halts on t. The run's space, split space and time are the
derivation's weights, and it has one transition for each rule that stands for one.
-/
theorem soundness {t : Term} {w : Cost} (h : Typed [] t .star w) : Halts t w := by
  have := (StateTyped.mk h .nil .nil).halts
  rwa [Cost.add_zero, Cost.add_zero] at this

end Lam
