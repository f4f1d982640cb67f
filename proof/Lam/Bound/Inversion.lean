import Lam.Bound.Basic

/-!
# From patterns to terms

For one instance, B-case can be followed until another rule applies: each use fills a hole with a
constructor of the instance, which has only so many. The other proofs then need not know of holes.
-/

namespace Lam.Bound

variable {ν : Type} {p : Pattern} {t : Term}

def Pattern.constructors : Pattern → Nat
  | var _ => 1
  | lam t => t.constructors + 1
  | app t u => t.constructors + u.constructors + 1
  | hole _ => 0

theorem Instance.constructors_le (h : Instance p t) : p.constructors ≤ t.pattern.constructors := by
  induction h <;> simp only [Term.pattern, Pattern.constructors] <;> omega

theorem Cases.choose {ps} (cases : Cases p ps) (h : Instance p t) :
    ∃ q ∈ ps, Instance q t ∧ p.constructors < q.constructors := by
  induction cases generalizing t with
  | hole =>
    cases h with | @hole _ q _ mem h
    have := (Hole.production_shape mem).2
    exact ⟨q, mem, h, by cases q <;> simp_all [Pattern.constructors]⟩
  | body _ ih =>
    cases h with | lam h
    obtain ⟨q, mem, h, lt⟩ := ih h
    exact ⟨_, List.mem_map_of_mem mem, .lam h, by simpa [Pattern.constructors]⟩
  | function _ ih =>
    cases h with | app h other
    obtain ⟨q, mem, h, lt⟩ := ih h
    exact ⟨_, List.mem_map_of_mem mem, .app h other, by simpa [Pattern.constructors]⟩
  | argument _ ih =>
    cases h with | app other h
    obtain ⟨q, mem, h, lt⟩ := ih h
    exact ⟨_, List.mem_map_of_mem mem, .app other h, by simpa [Pattern.constructors]⟩

namespace Derivation
variable (D : Derivation ν)

/-- Γ ⊢ t : A is an instance of a step. -/
def Types (Γ : Map ν) (t : Term) (A : Ty ν) : Prop := ∃ p, Instance p t ∧ Among D.steps ⟨Γ, p, A⟩

/-- The rules but B-case, on terms. -/
inductive Last (Γ : Map ν) : Term → Ty ν → Prop
  | var {c x M A} : Γ.find x = some M → A ∈ D.elements M → Last Γ (.var c x) A
  | lamStar {c t} : D.Uses .lamStar → Last Γ (.lam c t) .star
  | lam1 {c t M A} : t.free 0 = true → D.Types (some M :: Γ) t A → Last Γ (.lam c t) (.arrow M A)
  | lam2 {c t M A} : t.free 0 = false → D.Types (none :: Γ) t A → Last Γ (.lam c t) (.arrow M A)
  | app1 {c t u M A} : (∀ c x, u ≠ .var c x) → D.index M = 1 + (Γ.restrict u.free).sum D.index →
    D.Types (Γ.restrict t.free) t (.arrow M A) → (∀ B ∈ D.elements M, D.Types (Γ.restrict u.free) u B) →
    Last Γ (.app c t u) A
  | app2 {c c' t x M N A} : Γ.find x = some M → D.index N = D.index M → D.elements N ⊆ D.elements M →
    D.Types (Γ.restrict t.free) t (.arrow N A) → Last Γ (.app c t (.var c' x)) A

variable {D} {Γ : Map ν} {A : Ty ν}

theorem Types.size_le (h : D.Types Γ t A) : Γ.sum D.index + A.size D.toSets ≤ D.weight := by
  obtain ⟨_, -, s, mem, context, -, rfl⟩ := h
  have := weight_le.1 (Nat.le_refl D.weight) s mem
  rwa [Judgment.size, Map.sum_congr (b := Γ) (g := D.index) (by simp [context])] at this

theorem Types.last (h : D.Types Γ t A) : ∃ Δ : Map ν, Δ.find = Γ.find ∧ D.Last Δ t A := by
  obtain ⟨p, inst, among⟩ := h
  induction n : t.pattern.constructors - p.constructors using Nat.strongRecOn generalizing p Γ with
  | _ _ ih
  obtain ⟨⟨⟨Δ, _, _⟩, rule⟩, mem, same, rfl, rfl⟩ := among
  obtain ⟨_, infers, premises⟩ := D.follows _ mem
  dsimp only at infers same inst n
  cases infers with
  | var found element => cases inst; exact ⟨Δ, same, .var found element⟩
  | lamStar => cases inst; exact ⟨Δ, same, .lamStar ⟨_, mem, rfl⟩⟩
  | lam1 free =>
    cases inst with | lam body
    exact ⟨Δ, same, .lam1 (body.free ▸ free) ⟨_, body, premises _ (.head _)⟩⟩
  | lam2 free =>
    cases inst with | lam body
    exact ⟨Δ, same, .lam2 (body.free ▸ free) ⟨_, body, premises _ (.head _)⟩⟩
  | app1 notVar index =>
    cases inst with | app ht hu
    rw [ht.free, hu.free, List.forall_mem_cons, List.forall_mem_map] at premises
    exact ⟨Δ, same, .app1 (hu.notVar notVar) (hu.free ▸ index) ⟨_, ht, premises.1⟩
      fun B hB => ⟨_, hu, premises.2 B hB⟩⟩
  | app2 found index subset =>
    cases inst with | app ht hu
    cases hu
    exact ⟨Δ, same, .app2 found index subset ⟨_, ht, ht.free ▸ premises _ (.head _)⟩⟩
  | case cases =>
    obtain ⟨q, hq, inst', lt⟩ := cases.choose inst
    have := inst'.constructors_le
    exact same ▸ ih _ (by omega) q inst' (premises _ (List.mem_map_of_mem hq)) rfl

end Derivation

/-- e and Γ have one domain, and R holds of each variable's closure and set. -/
def Related (R : Closure → ν → Prop) (e : Env) (Γ : Map ν) : Prop :=
  ∀ x, Option.Rel R (e.find x) (Γ.find x)

namespace Related
variable {R : Closure → ν → Prop} {e : Env} {Γ Δ : Map ν}

theorem nil : Related R [] [] := fun _ => .none

theorem cons {o o'} (head : Option.Rel R o o') (h : Related R e Γ) : Related R (o :: e) (o' :: Γ)
  | 0 => head
  | x + 1 => h x

theorem restrict (h : Related R e Γ) (keep) : Related R (e.restrict keep) (Γ.restrict keep) := by
  intro x; simp only [Map.find_restrict]; split
  · exact h x
  · exact .none

theorem congr (h : Related R e Γ) (same : Δ.find = Γ.find) : Related R e Δ := by
  rwa [Related, same]

theorem find (h : Related R e Γ) {x M} (found : Γ.find x = some M) : ∃ c, e.find x = some c ∧ R c M := by
  have := found ▸ h x
  cases hc : e.find x <;> simp_all

end Related

end Lam.Bound
