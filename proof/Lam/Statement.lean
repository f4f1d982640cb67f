/-!
# The Space KAM and closure types

All that `Lam.soundness` and `Lam.completeness` speak of, after Accattoli, Dal Lago and Vanoni,
*Multi types and reasonable space*. Variables are de Bruijn indices. Terms have colours and sizes
are pairs, as in the paper's section on split space; its other sections are the case of one colour.
-/

namespace Lam

/-! ## Terms -/

inductive Colour | program | input
  deriving DecidableEq

inductive Term
  | var (c : Colour) (x : Nat)
  | lam (c : Colour) (t : Term)
  | app (c : Colour) (t u : Term)

def Term.colour : Term → Colour
  | var c _ | lam c _ | app c _ _ => c

/-- x ∈ fv t -/
def Term.free : Term → Nat → Bool
  | var _ y, x => x == y
  | lam _ t, x => t.free (x + 1)
  | app _ t u, x => t.free x || u.free x

def Term.Closed (t : Term) : Prop := ∀ x, t.free x = false

/-- A finite map from variables. Position x has the value of x, if there is one. -/
abbrev Map (α : Type) := List (Option α)

def Map.find {α} (m : Map α) (x : Nat) : Option α := m.getD x none

def Map.single {α} (x : Nat) (a : α) : Map α := List.replicate x none ++ [some a]

def Map.restrict {α} (m : Map α) (keep : Nat → Bool) : Map α :=
  m.mapIdx fun x a => if keep x then a else none

/-! ## Sizes and costs -/

/-- A number of pointers of each colour. -/
structure Size where
  (program input : Nat)
  deriving DecidableEq

instance : Zero Size := ⟨0, 0⟩
instance : Add Size := ⟨fun a b => ⟨a.program + b.program, a.input + b.input⟩⟩
instance : Max Size := ⟨fun a b => ⟨max a.program b.program, max a.input b.input⟩⟩

def Size.total (s : Size) : Nat := s.program + s.input

/-- One pointer to t. -/
def Term.pointer (t : Term) : Size :=
  match t.colour with
  | .program => ⟨1, 0⟩
  | .input => ⟨0, 1⟩

/-- The names of transitions. `sea` and `ret` belong to call by value. -/
inductive Transition | seaV | seaNV | betaW | betaNW | sub | sea | ret
  deriving DecidableEq

/-- The figures of a run, or the weights and counts of a derivation. -/
structure Cost where
  space : Nat := 0
  split : Size := 0
  time : Nat := 0
  transitions : Nat := 0
  counts : Transition → Nat := fun _ => 0

/-! ## The machine -/

structure Closure where
  term : Term
  env : List (Option Closure)

abbrev Env := Map Closure

structure State where
  term : Term
  env : Env
  stack : List Closure

mutual
def Closure.size : Closure → Size
  | ⟨t, e⟩ => t.pointer + Env.size e
def Env.size : List (Option Closure) → Size
  | [] => 0
  | none :: e => Env.size e
  | some c :: e => c.size + Env.size e
end

def State.size (s : State) : Size := Env.size s.env + (s.stack.map Closure.size).sum

/-- The transitions. Under `betaW` the index 0 gets no closure. -/
def State.step : State → Option (Transition × State)
  | ⟨.app _ t (.var _ x), e, π⟩ => (e.find x).map fun c => (.seaV, ⟨t, e.restrict t.free, c :: π⟩)
  | ⟨.app _ t u, e, π⟩ => some (.seaNV, ⟨t, e.restrict t.free, ⟨u, e.restrict u.free⟩ :: π⟩)
  | ⟨.lam _ t, e, c :: π⟩ =>
    if t.free 0 then some (.betaNW, ⟨t, some c :: e, π⟩) else some (.betaW, ⟨t, none :: e, π⟩)
  | ⟨.lam _ _, _, []⟩ => none
  | ⟨.var _ x, e, π⟩ => (e.find x).map fun c => (.sub, ⟨c.term, c.env, π⟩)

def State.Final (s : State) : Prop := ∃ c t e, s = ⟨.lam c t, e, []⟩

/-- A complete run from a state: all its states, and the names of its transitions. -/
inductive Run {σ} (step : σ → Option (Transition × σ)) (final : σ → Prop) :
    σ → List σ → List Transition → Prop
  | stop {s} : final s → Run step final s [s] []
  | next {s r s' ρ rs} : step s = some (r, s') → Run step final s' ρ rs →
    Run step final s (s :: ρ) (r :: rs)

/-- A run's space is the greatest size of a state, and its time is the sum of the sizes. -/
def runCost (sizes : List Nat) (rs : List Transition) : Cost where
  space := sizes.foldr max 0
  time := sizes.sum
  transitions := rs.length
  counts r := rs.count r

/-- The Space KAM halts on t at the cost w. Split space is the maximum for each colour by itself. -/
def Halts (t : Term) (w : Cost) : Prop :=
  ∃ ρ rs, Run State.step State.Final ⟨t, [], []⟩ ρ rs ∧
    w = { runCost (ρ.map (·.size.total)) rs with split := (ρ.map (·.size)).foldr max 0 }

/-! ## Types -/

/-- [A₁, …, Aₙ]ᵏ. The rules that build one leave the order of its elements free. -/
structure Multi (α κ : Type) [Zero κ] where
  elements : List α
  index : κ
  positive : index ≠ 0

inductive Linear
  | star
  | arrow (M : Multi Linear Size) (A : Linear)

def Linear.size : Linear → Size
  | star => 0
  | arrow M A => M.index + A.size

abbrev Context (α κ : Type) [Zero κ] := Map (Multi α κ)

section
variable {α κ : Type} [Zero κ]

def Context.size [Add κ] (Γ : Context α κ) : κ := ((Γ.filterMap id).map (·.index)).sum

/-- Γ is dry, and dom Γ = fv t. -/
def Dry (Γ : Context α κ) (t : Term) : Prop :=
  (∀ x, (Γ.find x).isSome = t.free x) ∧ ∀ x M, Γ.find x = some M → M.elements = []

/-- The multisets have one index, and their sum is the second argument; none if there are none. -/
def Joins (Ms : List (Multi α κ)) : Option (Multi α κ) → Prop
  | none => Ms = []
  | some M => Ms ≠ [] ∧ (∀ N ∈ Ms, N.index = M.index) ∧ M.elements.Perm (Ms.flatMap (·.elements))

/-- The contexts are summable, and Γ is their sum. -/
def Sums (Γs : List (Context α κ)) (Γ : Context α κ) : Prop :=
  ∀ x, Joins (Γs.filterMap (·.find x)) (Γ.find x)

/-- One of the premises Γᵢ ⊢ t : Aᵢ of a rule that has many. -/
structure Premise (α κ : Type) [Zero κ] where
  context : Context α κ
  type : α
  weight : Cost
end

/-! ## The rules -/

instance : Zero Cost := ⟨{}⟩

/-- The space weights take the maximum where time and the counts take the sum. -/
instance : Add Cost where
  add w v := ⟨max w.space v.space, max w.split v.split, w.time + v.time,
    w.transitions + v.transitions, fun r => w.counts r + v.counts r⟩

/-- A size that enters the space weights and the time weight. -/
def Cost.spaceTime (s : Size) : Cost := { space := s.total, split := s, time := s.total }

/-- A size that enters the time weight alone. -/
def Cost.timeOnly (s : Size) : Cost := { time := s.total }

/-- A rule that stands for the transition r. -/
def Cost.one (r : Transition) : Cost := { transitions := 1, counts r' := if r = r' then 1 else 0 }

open Cost Context in
mutual
/-- Γ ⊢ t : A, with its weights. -/
inductive Typed : Context Linear Size → Term → Linear → Cost → Prop
  | var {c x M A} : M.elements = [A] →
    Typed (.single x M) (.var c x) A (spaceTime (M.index + A.size) + one .sub)
  | lamStar {Γ c t} : Dry Γ (.lam c t) →
    Typed Γ (.lam c t) .star (spaceTime (size Γ))
  | lam1 {Γ c t M A w} : Typed Γ t A w → Γ.find 0 = some M →
    Typed Γ.tail (.lam c t) (.arrow M A)
      (w + timeOnly (size Γ.tail + M.index + A.size) + one .betaNW)
  | lam2 {Γ c t M A w} : Typed Γ t A w → Γ.find 0 = none → M.elements = [] →
    Typed Γ.tail (.lam c t) (.arrow M A)
      (w + spaceTime (size Γ.tail + M.index + A.size) + one .betaW)
  | app1 {Γ Δ Θ c t u M A w v} : Typed Γ t (.arrow M A) w → TypedMulti Δ u M v →
    (∀ c x, u ≠ .var c x) → Sums [Γ, Δ] Θ →
    Typed Θ (.app c t u) A (w + v + timeOnly (size Θ + A.size) + one .seaNV)
  /-- The paper's figure adds |Γ| + k + |A| to the time, a misprint for the conclusion's size. -/
  | app2 {Γ Θ c c' t x M A w} : Typed Γ t (.arrow M A) w → Sums [Γ, .single x M] Θ →
    Typed Θ (.app c t (.var c' x)) A (w + timeOnly (size Θ + A.size) + one .seaV)

/-- Γ ⊢ t : Mᵏ, with its weights. -/
inductive TypedMulti : Context Linear Size → Term → Multi Linear Size → Cost → Prop
  | none {Γ t M} : Dry Γ t → M.elements = [] → M.index = t.pointer + size Γ →
    TypedMulti Γ t M 0
  | many {Γ t M} (ps : List (Premise Linear Size)) : ps ≠ [] →
    (∀ p ∈ ps, Typed p.context t p.type p.weight) → Sums (ps.map (·.context)) Γ →
    M.elements.Perm (ps.map (·.type)) → M.index = t.pointer + size Γ →
    TypedMulti Γ t M (ps.map (·.weight)).sum
end

end Lam
