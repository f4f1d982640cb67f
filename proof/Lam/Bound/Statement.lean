import Lam.Bound.Inputs

/-!
# Bound types

With `Lam.Bound.Inputs`, all that `Lam.Bound.soundness`, `completeness` and `halting` speak of. These
rules are not the paper's. A set may occur inside its own elements, so it goes by a name, of any type ν.
-/

namespace Lam

/-- The sum of f over the values of a map. -/
def Map.sum {α} (m : Map α) (f : α → Nat) : Nat := (m.map (·.elim 0 f)).sum

namespace Bound

/-- A ::= ★ | Mᵏ → A -/
inductive Ty (ν : Type)
  | star
  | arrow (M : ν) (A : Ty ν)

/-- What each name stands for: the elements of M, and its k. -/
structure Sets (ν : Type) where
  elements : ν → List (Ty ν)
  index : ν → Nat

/-- Γ ⊢ t : A -/
structure Judgment (ν : Type) where
  context : Map ν
  term : Pattern
  type : Ty ν

variable {ν : Type}

/-- The sets M₁, …, Mₙ of M₁ → … → Mₙ → ★. -/
def Ty.sources : Ty ν → List ν
  | star => []
  | arrow M A => M :: A.sources

def Ty.size (S : Sets ν) (A : Ty ν) : Nat := (A.sources.map S.index).sum

/-- |Γ| + |A| -/
def Judgment.size (S : Sets ν) (j : Judgment ν) : Nat := j.context.sum S.index + j.type.size S

/-- The list has t with one hole replaced, for each of its productions. -/
inductive Cases : Pattern → List Pattern → Prop
  | hole {h} : Cases (.hole h) h.productions
  | body {t ts} : Cases t ts → Cases (.lam t) (ts.map .lam)
  | function {t ts u} : Cases t ts → Cases (.app t u) (ts.map (.app · u))
  | argument {t u us} : Cases u us → Cases (.app t u) (us.map (.app t ·))

inductive Rule | var | lamStar | lam1 | lam2 | app1 | app2 | case
  deriving DecidableEq

/-- The rules: a name, the conclusion and the premises. -/
inductive Infers (S : Sets ν) : Rule → Judgment ν → List (Judgment ν) → Prop
  | var {Γ x M A} : Map.find Γ x = some M → A ∈ S.elements M →
    Infers S .var ⟨Γ, .var x, A⟩ []
  | lamStar {Γ t} :
    Infers S .lamStar ⟨Γ, .lam t, .star⟩ []
  | lam1 {Γ t M A} : t.free 0 = true →
    Infers S .lam1 ⟨Γ, .lam t, .arrow M A⟩ [⟨some M :: Γ, t, A⟩]
  | lam2 {Γ t M A} : t.free 0 = false →
    Infers S .lam2 ⟨Γ, .lam t, .arrow M A⟩ [⟨none :: Γ, t, A⟩]
  | app1 {Γ t u M A} : (∀ x, u ≠ .var x) → S.index M = 1 + (Map.restrict Γ u.free).sum S.index →
    Infers S .app1 ⟨Γ, .app t u, A⟩
      (⟨Γ.restrict t.free, t, .arrow M A⟩ :: (S.elements M).map (⟨Γ.restrict u.free, u, ·⟩))
  | app2 {Γ t x M N A} : Map.find Γ x = some M → S.index N = S.index M → S.elements N ⊆ S.elements M →
    Infers S .app2 ⟨Γ, .app t (.var x), A⟩ [⟨Γ.restrict t.free, t, .arrow N A⟩]
  | case {Γ t ts A} : Cases t ts →
    Infers S .case ⟨Γ, t, A⟩ (ts.map (⟨Γ, ·, A⟩))

structure Step (ν : Type) extends Judgment ν where
  rule : Rule

/-- One of the steps concludes j. Contexts are compared as maps. -/
def Among (steps : List (Step ν)) (j : Judgment ν) : Prop :=
  ∃ s ∈ steps, s.context.find = j.context.find ∧ s.term = j.term ∧ s.type = j.type

/-- Finitely many judgments, each of which follows by its rule from others, or from itself. -/
structure Derivation (ν : Type) extends Sets ν where
  steps : List (Step ν)
  follows : ∀ s ∈ steps, ∃ premises, Infers toSets s.rule s.toJudgment premises ∧
    ∀ p ∈ premises, Among steps p
  /-- dom Γ = fv t -/
  domain : ∀ s ∈ steps, ∀ x, (s.context.find x).isSome = s.term.free x
  positive : ∀ M, 0 < index M
  /-- The table of sets is finite too. -/
  finite : ∃ names : List ν, ∀ M, M ∉ names → elements M = []

namespace Derivation
variable (D : Derivation ν)

/-- ⊢ t : ★ -/
def Proves (t : Pattern) : Prop := Among D.steps ⟨[], t, .star⟩

def weight : Nat := (D.steps.map (·.size D.toSets)).foldr max 0

def Uses (rule : Rule) : Prop := ∃ s ∈ D.steps, s.rule = rule

/-- N is a source of an element of M. -/
def Inside (N M : ν) : Prop := ∃ A ∈ D.elements M, N ∈ A.sources

/-- No set occurs inside itself, at any depth. -/
def Acyclic : Prop := ∀ M, ¬Relation.TransGen D.Inside M M

end Lam.Bound.Derivation
