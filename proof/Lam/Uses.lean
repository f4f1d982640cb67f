import Lam.Fits

/-!
# The typing of closures and environments

The paper types a closure (t, e) with one T-many over one typing of e. Here each element of the
multiset comes with a typing of e of its own, which turns the splitting of a multiset into the
splitting of a list. `Lam.Splitting` proves that the two ways agree.

J is the judgment that gives one element: Γ ⊢ t : A by name, and a premise of V-lam by value.
-/

namespace Lam

variable {α κ : Type} [Zero κ] [Add κ] [Index κ]

mutual
/-- The closure, if there is one, has each of these types, at this weight in all. -/
inductive Uses (J : Context α κ → Term → α → Cost → Prop) : Option Closure → List α → Cost → Prop
  | nil {o} : Uses J o [] 0
  | cons {c : Closure} {Γ A As v u w} : J Γ c.term A v → Fits c.env Γ →
    EnvUses J c.env (Context.uses Γ) u → Uses J (some c) As w →
    Uses J (some c) (A :: As) (v + u + w)

/-- For each x, e(x) has the types f(x). -/
inductive EnvUses (J : Context α κ → Term → α → Cost → Prop) : Env → (Nat → List α) → Cost → Prop
  | nil {f} : (∀ x, f x = []) → EnvUses J [] f 0
  | cons {o e f v w} : Uses J o (f 0) v → EnvUses J e (fun x => f (x + 1)) w →
    EnvUses J (o :: e) f (v + w)
end

variable {J : Context α κ → Term → α → Cost → Prop}

namespace Uses
variable {o : Option Closure} {As Bs : List α} {w : Cost}

@[simp] theorem nil_iff : Uses J o [] w ↔ w = 0 :=
  ⟨fun | nil => rfl, fun h => h ▸ nil⟩

/-- **Multi-set splitting**, for closures; read backwards, merging. -/
theorem append : Uses J o (As ++ Bs) w ↔ ∃ a b, Uses J o As a ∧ Uses J o Bs b ∧ w = a + b := by
  induction As generalizing w with
  | nil => simp
  | cons A As ih =>
    constructor
    · rintro (_ | ⟨ht, fits, he, rest⟩)
      obtain ⟨a, b, ha, hb, rfl⟩ := ih.1 rest
      exact ⟨_, b, cons ht fits he ha, hb, by ac_rfl⟩
    · rintro ⟨_, b, _ | ⟨ht, fits, he, rest⟩, hb, rfl⟩
      rw [Cost.add_assoc]
      exact cons ht fits he (ih.2 ⟨_, _, rest, hb, rfl⟩)

theorem perm (p : As.Perm Bs) (h : Uses J o As w) : Uses J o Bs w := by
  induction p generalizing w with
  | nil => exact h
  | cons _ _ ih => cases h with | cons ht fits he rest => exact cons ht fits he (ih rest)
  | swap A B As =>
    obtain ⟨_, _, hB, hAs, rfl⟩ := (append (As := [B])).1 h
    obtain ⟨_, _, hA, rest, rfl⟩ := (append (As := [A])).1 hAs
    exact append.2 ⟨_, _, hA, append.2 ⟨_, _, hB, rest, rfl⟩, by ac_rfl⟩
  | trans _ _ ih ih' => exact ih' (ih h)

end Uses

namespace EnvUses
variable {e : Env} {f g : Nat → List α} {w : Cost}

theorem nil_iff : EnvUses J [] f w ↔ (∀ x, f x = []) ∧ w = 0 :=
  ⟨fun | nil h => ⟨h, rfl⟩, fun ⟨h, hw⟩ => hw ▸ nil h⟩

theorem cons_iff {o} : EnvUses J (o :: e) f w ↔
    ∃ a b, Uses J o (f 0) a ∧ EnvUses J e (fun x => f (x + 1)) b ∧ w = a + b :=
  ⟨fun | cons ha hb => ⟨_, _, ha, hb, rfl⟩, fun ⟨_, _, ha, hb, hw⟩ => hw ▸ cons ha hb⟩

/-- **Empty types and dry type environments induce null weight**, and every environment has them. -/
theorem dry (h : ∀ x, f x = []) : EnvUses J e f w ↔ w = 0 := by
  obtain rfl : f = fun _ => [] := funext h
  induction e generalizing w <;> simp_all [nil_iff, cons_iff]

theorem perm (p : ∀ x, (f x).Perm (g x)) (h : EnvUses J e f w) : EnvUses J e g w := by
  induction e generalizing f g w with
  | nil => cases h with | nil h => exact nil fun x => by simpa [h x] using p x
  | cons o e ih => cases h with | cons ha hb => exact cons (ha.perm (p 0)) (ih (p <| · + 1) hb)

/-- **Multi-set splitting**, for environments; read backwards, merging. -/
theorem append : EnvUses J e (fun x => f x ++ g x) w ↔
    ∃ a b, EnvUses J e f a ∧ EnvUses J e g b ∧ w = a + b := by
  induction e generalizing f g w with
  | nil => simp [nil_iff, forall_and, and_assoc]
  | cons o e ih =>
    constructor
    · rintro (_ | ⟨first, rest⟩)
      obtain ⟨_, _, f0, g0, rfl⟩ := Uses.append.1 first
      obtain ⟨_, _, fs, gs, rfl⟩ := ih.1 rest
      exact ⟨_, _, cons f0 fs, cons g0 gs, by ac_rfl⟩
    · rintro ⟨_, _, _ | ⟨f0, fs⟩, _ | ⟨g0, gs⟩, rfl⟩
      exact cons_iff.2
        ⟨_, _, Uses.append.2 ⟨_, _, f0, g0, rfl⟩, ih.2 ⟨_, _, fs, gs, rfl⟩, by ac_rfl⟩

/-- Garbage collection drops only closures that have no use. -/
theorem restrict {keep} (h : ∀ x, keep x = false → f x = []) :
    EnvUses J (e.restrict keep) f w ↔ EnvUses J e f w := by
  induction e generalizing f keep w with
  | nil => rfl
  | cons o e ih =>
    simp only [Map.restrict_cons, cons_iff, ih (h <| · + 1)]
    cases k : keep 0
    · simp [h 0 k]
    · simp

theorem single {x c As} (h : e.find x = some c) :
    EnvUses J e (fun y => if y = x then As else []) w ↔ Uses J (some c) As w := by
  induction e generalizing x w with
  | nil => simp at h
  | cons o e ih =>
    cases x with
    | zero => obtain rfl : o = some c := h; simp [cons_iff, dry]
    | succ x => simp [cons_iff, ih h]

end EnvUses

/-- T-env: ⊢ e : Γ. -/
structure EnvTyped (J : Context α κ → Term → α → Cost → Prop) (e : Env) (Γ : Context α κ)
    (w : Cost) : Prop where
  fits : Fits e Γ
  uses : EnvUses J e (Context.uses Γ) w

/-- T-cl: ⊢ c : Mᵏ. -/
structure ClosureTyped (J : Context α κ → Term → α → Cost → Prop) (c : Closure) (M : Multi α κ)
    (w : Cost) : Prop where
  index : M.index = Index.of c.size
  uses : Uses J (some c) M.elements w

theorem Uses.one {c : Closure} {A w} : Uses J (some c) [A] w ↔
    ∃ Γ v u, J Γ c.term A v ∧ EnvTyped J c.env Γ u ∧ w = v + u := by
  constructor
  · rintro (_ | ⟨ht, fits, he, ⟨⟩⟩)
    exact ⟨_, _, _, ht, ⟨fits, he⟩, by simp⟩
  · rintro ⟨_, _, _, ht, ⟨fits, he⟩, rfl⟩
    simpa using cons ht fits he nil

end Lam
