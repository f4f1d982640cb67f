import Lam.Statement

/-!
# Call by value

All that `Lam.ByValue.soundness` adds to `Lam.Statement`. The paper leaves call by value open: this
machine and these rules are lam's own. Colours play no part, so a size is one number.
-/

namespace Lam.ByValue

/-! ## The machine -/

structure State where
  /-- Each entry is a function that waits for its argument's value, with its stack. -/
  dump : List (Closure × List Closure)
  term : Term
  env : Env
  stack : List Closure

def stackSize (π : List Closure) : Nat := (π.map (·.size.total)).sum

def dumpSize (D : List (Closure × List Closure)) : Nat :=
  (D.map fun (c, π) => c.size.total + stackSize π).sum

def State.size (s : State) : Nat := dumpSize s.dump + stackSize s.stack + (Env.size s.env).total

/-- The transitions. Arguments go first, so evaluation is right to left. -/
def State.step : State → Option (Transition × State)
  | ⟨D, .app _ t u, e, π⟩ =>
    some (.sea, ⟨(⟨t, e.restrict t.free⟩, π) :: D, u, e.restrict u.free, []⟩)
  | ⟨(⟨t, e'⟩, π) :: D, .lam c u, e, []⟩ => some (.ret, ⟨D, t, e', ⟨.lam c u, e⟩ :: π⟩)
  | ⟨D, .lam _ t, e, c :: π⟩ =>
    if t.free 0 then some (.betaNW, ⟨D, t, some c :: e, π⟩) else some (.betaW, ⟨D, t, none :: e, π⟩)
  | ⟨[], .lam _ _, _, []⟩ => none
  | ⟨D, .var _ x, e, π⟩ => (e.find x).map fun c => (.sub, ⟨D, c.term, c.env, π⟩)

def State.Final (s : State) : Prop := ∃ c t e, s = ⟨[], .lam c t, e, []⟩

/-- The machine halts on t at the cost w. -/
def Halts (t : Term) (w : Cost) : Prop :=
  ∃ ρ rs, Run State.step State.Final ⟨[], t, [], []⟩ ρ rs ∧ w = runCost (ρ.map (·.size)) rs

/-! ## The rules -/

/-- M →ᵈ N, one call of a value. d is the size of the stack and the dump while its body runs. -/
inductive Arrow
  | mk (M : Multi Arrow Nat) (d : Nat) (N : Multi Arrow Nat)

open Cost Context in
mutual
/-- Γ ⊢_d t : Mᵏ, with its weights. d is the size of the stack and the dump when t starts. -/
inductive Typed : Context Arrow Nat → Nat → Term → Multi Arrow Nat → Cost → Prop
  | var {d c x M} :
    Typed (.single x M) d (.var c x) M
      ({ space := d + M.index, time := 2 * (d + M.index) - 1 } + one .sub)
  /-- V-lam with no premises. -/
  | lamNone {Γ d c t M} : Dry Γ (.lam c t) → M.elements = [] → M.index = 1 + size Γ →
    Typed Γ d (.lam c t) M { space := d + size Γ, time := d + size Γ }
  | lam {Γ d c t M} (ps : List (Premise Arrow Nat)) : ps ≠ [] →
    (∀ p ∈ ps, Call p.context (.lam c t) p.type p.weight) → Sums (ps.map (·.context)) Γ →
    M.elements.Perm (ps.map (·.type)) → M.index = 1 + size Γ →
    Typed Γ d (.lam c t) M ({ space := d + size Γ, time := d + size Γ } + (ps.map (·.weight)).sum)
  | app {Γ Δ Θ d c t u F M N w v} : Typed Γ (d + M.index) t F w → F.elements = [⟨M, d, N⟩] →
    Typed Δ (d + 1 + size Γ) u M v → Sums [Γ, Δ] Θ →
    Typed Θ d (.app c t u) N (w + v + { time := d + size Θ } + one .sea + one .ret)

/-- A premise of V-lam, seen from outside the binder. -/
inductive Call : Context Arrow Nat → Term → Arrow → Cost → Prop
  | used {Γ d c t M N w} : Typed Γ d t N w → Γ.find 0 = some M →
    Call Γ.tail (.lam c t) ⟨M, d, N⟩ (w + one .betaNW)
  | unused {Γ d c t M N w} : Typed Γ d t N w → Γ.find 0 = none → M.elements = [] →
    Call Γ.tail (.lam c t) ⟨M, d, N⟩ (w + one .betaW)
end

end Lam.ByValue
