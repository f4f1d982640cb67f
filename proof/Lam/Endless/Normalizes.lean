import Lam.Context
import Lam.Endless.Types
import Lam.Growth.Statement

/-!
# The machine finds a normal form if there is one

This is the other half of the argument, by Krivine's realizability. A type stands for some stacks, and
a term of that type stops on each of them. A proper type stands for a stack of free names, which the
machine would have pushed by itself.
-/

namespace Lam.Endless

/-- The machine comes to an end, under every λ and in every argument of every free name. -/
inductive Normalizes : State → Prop
  | step {s r s'} : s.step = some (r, s') → Normalizes s' → Normalizes s
  | under {c t e} : Normalizes ⟨.lam c t, e, [.name]⟩ → Normalizes ⟨.lam c t, e, []⟩
  | name {π : List Closure} : (∀ c ∈ π, Normalizes ⟨c.term, c.env, []⟩) →
    Normalizes ⟨Closure.name.term, Closure.name.env, π⟩

/-- A name at the bottom of the stack can be left out. -/
theorem Normalizes.without_name {s} (h : Normalizes s) {π} (stack : s.stack = π ++ [.name]) :
    Normalizes { s with stack := π } := by
  induction h generalizing π with
  | under => simp at stack
  | name all => exact .name fun c mem => all c (by simp_all)
  | @step s r s' step next ih =>
    obtain ⟨t, e, _⟩ := s
    subst stack
    have whole := Normalizes.step step next
    match t, π with
    | .lam .., [] => exact .under whole
    | .lam _ t, c :: π =>
      by_cases used : t.free 0 <;> simp [State.step, used] at step <;> obtain ⟨rfl, rfl⟩ := step
      · exact .step (r := .betaNW) (by simp [State.step, used]) (ih rfl)
      · exact .step (r := .betaW) (by simp [State.step, used]) (ih rfl)
    | .var _ x, π =>
      obtain ⟨c, found, same⟩ := Option.map_eq_some_iff.1 step
      cases same
      exact .step (r := .sub) (by simp [State.step, found]) (ih rfl)
    | .app _ _ (.var _ x), π =>
      obtain ⟨c, found, same⟩ := Option.map_eq_some_iff.1 step
      cases same
      exact .step (r := .seaV) (by simp [State.step, found]) (ih (π := c :: π) rfl)
    | .app _ _ (.lam ..), π | .app _ _ (.app ..), π =>
      cases step; exact .step rfl (ih (π := _ :: π) rfl)

theorem Normalizes.without_names {t e n} (h : Normalizes ⟨t, e, List.replicate n .name⟩) :
    Normalizes ⟨t, e, []⟩ := by
  induction n with
  | zero => exact h
  | succ n ih => exact ih (h.without_name List.replicate_succ')

/-- The stacks that a type stands for. -/
def Tests : Ty → List Closure → Prop
  | .atom, π => π = []
  | .arrow _ _, [] => False
  | .arrow M A, c :: π => (∀ B ∈ M, ∀ σ, Tests B σ → Normalizes ⟨c.term, c.env, σ⟩) ∧ Tests A π

def Realizes (c : Closure) (A : Ty) : Prop := ∀ π, Tests A π → Normalizes ⟨c.term, c.env, π⟩

theorem Typed.realizes {Γ t A} {e : Env} (h : Typed Γ t A)
    (env : ∀ x, t.free x → ∃ c, e.find x = some c ∧ ∀ B, Γ x B → Realizes c B) : Realizes ⟨t, e⟩ A := by
  induction t generalizing Γ A e with
  | var _ x =>
    have ⟨c, found, realizes⟩ := env x (by simp [Term.free])
    exact fun π tests => .step (r := .sub) (by simp [State.step, found]) (realizes A h π tests)
  | lam _ t ih =>
    obtain ⟨M, B, rfl, body⟩ := h
    rintro (_ | ⟨c, π⟩) tests <;> rw [Tests] at tests
    · cases tests
    refine .step (r := if t.free 0 then .betaNW else .betaW) ?_
      (ih (e := (if t.free 0 then some c else none) :: e) body ?_ π tests.2)
    · simp only [State.step]; split <;> rfl
    · rintro (_ | x) free
      · exact ⟨c, by simp [free], tests.1⟩
      · exact env x free
  | app k t u iht ihu =>
    have ⟨M, function, argument⟩ := h
    intro π tests
    have ⟨r, c, step, realizes⟩ : ∃ r c,
        State.step ⟨.app k t u, e, π⟩ = some (r, ⟨t, e.restrict t.free, c :: π⟩) ∧
        ∀ B ∈ M, Realizes c B := by
      have closure (B) (mem : B ∈ M) := ihu (e := e.restrict u.free) (argument B mem) fun x free => by
        simpa [free] using env x (by simp [Term.free, free])
      cases u with
      | var _ x =>
        have ⟨c, found, realizes⟩ := env x (by simp [Term.free])
        exact ⟨.seaV, c, by simp [State.step, found], fun B mem => realizes B (argument B mem)⟩
      | _ => exact ⟨_, _, rfl, closure⟩
    refine .step step (iht (e := e.restrict t.free) function (fun x free => ?_) _
      (by rw [Tests]; exact ⟨realizes, tests⟩))
    simpa [free] using env x (by simp [Term.free, free])

/-- A term's proper type stands for a stack of names, and a name's only for arguments that normalize. -/
theorem Proper.tests {p A} (h : Proper p A) :
    (p = true → ∃ n, Tests A (List.replicate n .name)) ∧
    (p = false → ∀ π, Tests A π → ∀ c ∈ π, Normalizes ⟨c.term, c.env, []⟩) := by
  induction h with
  | atom => exact ⟨fun _ => ⟨0, by simp [Tests]⟩, by simp [Tests]⟩
  | @arrow p M A _ _ nonempty ihM ihA =>
    constructor <;> rintro rfl
    · have ⟨n, tests⟩ := ihA.1 rfl
      refine ⟨n + 1, ?_⟩
      rw [List.replicate_succ, Tests]
      exact ⟨fun B mem σ tests => .name ((ihM B mem).2 rfl σ tests), tests⟩
    · rintro (_ | ⟨c, π⟩) tests <;> rw [Tests] at tests
      · cases tests
      have ⟨B, mem⟩ := List.exists_mem_of_ne_nil M (nonempty rfl)
      have ⟨_, names⟩ := (ihM B mem).1 rfl
      exact List.forall_mem_cons.2 ⟨(tests.1 B mem _ names).without_names, ihA.2 rfl π tests.2⟩

theorem normalizes_of_hasNormalForm {t : Term} (closed : t.Closed) (h : HasNormalForm t) :
    Normalizes ⟨t, [], []⟩ :=
  have ⟨_, proper, typed⟩ := typed_of_hasNormalForm h
  have ⟨_, tests⟩ := proper.tests.1 rfl
  (typed.realizes (e := []) (by simp [closed _]) _ tests).without_names

end Lam.Endless
