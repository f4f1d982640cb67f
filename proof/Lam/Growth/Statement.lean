import Lam.Bound.Inputs

/-!
# Costs that grow with the inputs

All that `Lam.Growth.check_sound` speaks of. The machine is that of `Lam.Statement`.
-/

namespace Lam

/-! ## Runs, weak or to the normal form -/

/-- A free name, with which a run goes under a λ. It is a variable without a value, of size 1. -/
def Closure.name : Closure := ⟨.var .program 0, []⟩

/-- What is left to do. `aside` has the arguments of free names that still wait for their turn. -/
inductive Work
  | run (s : State) (aside : List (List Closure))
  | arguments (π : List Closure) (aside : List (List Closure))
  | done

/-- The size of a state, and 1 if a transition leaves it. The work between states has 0 of both. -/
structure Tick where
  (size transitions : Nat)

/--
A weak run is done when the Space KAM has no transition. With `normalize` it then goes under the λ,
or through the arguments of the free name from left to right.
-/
def Work.step (normalize : Bool) : Work → Option (Tick × Work)
  | run s aside =>
    let size := s.size.total + (aside.map fun π => (π.map (·.size.total)).sum).sum
    match s.step, normalize, s.term with
    | some (_, s'), _, _ => some (⟨size, 1⟩, run s' aside)
    | none, false, _ => some (⟨size, 0⟩, done)
    | none, true, .lam .. => some (⟨0, 0⟩, run { s with stack := [.name] } aside)
    | none, true, _ => some (⟨0, 0⟩, arguments s.stack aside)
  | arguments (c :: π) aside =>
    some (⟨0, 0⟩, run ⟨c.term, c.env, []⟩ (if π.isEmpty then aside else π :: aside))
  | arguments [] (π :: aside) => some (⟨0, 0⟩, arguments π aside)
  | arguments [] [] => some (⟨0, 0⟩, done)
  | done => none

def Work.start (t : Term) : Work := run ⟨t, [], []⟩ []

/-- A part of a run, which need not reach its end. -/
inductive Passes (step : Work → Option (Tick × Work)) : Work → List Tick → Work → Prop
  | nil {w} : Passes step w [] w
  | cons {w tick w' ticks w''} : step w = some (tick, w') → Passes step w' ticks w'' →
    Passes step w (tick :: ticks) w''

namespace Growth

/-! ## Families of inputs -/

/-- A term with named holes. What fills a hole has the indices below `scope` free. -/
inductive Template
  | var (x : Nat)
  | lam (t : Template)
  | app (t u : Template)
  | hole (name : String) (scope : Nat)
  deriving DecidableEq

/-- One way to fill a hole, and what it adds to the size of the input. -/
structure Production where
  hole : String
  body : Template
  size : Nat
  deriving DecidableEq

/-- A regular grammar of terms. -/
structure Family where
  start : String
  productions : List Production

/-- The term is the template with its holes filled, and has that size. Colours do not matter. -/
inductive Family.Yields (F : Family) : Template → Term → Nat → Prop
  | var {c x} : Yields F (.var x) (.var c x) 0
  | lam {c p t n} : Yields F p t n → Yields F (.lam p) (.lam c t) n
  | app {c p q t u m n} : Yields F p t m → Yields F q u n → Yields F (.app p q) (.app c t u) (m + n)
  | hole {P scope t n} : P ∈ F.productions → Yields F P.body t n →
    Yields F (.hole P.hole scope) t (P.size + n)

/-- One input of each family, and their sizes. -/
inductive Inputs : List Family → List Term → List Nat → Prop
  | nil : Inputs [] [] []
  | cons {F Fs t ts n ns} : F.Yields (.hole F.start 0) t n → Inputs Fs ts ns →
    Inputs (F :: Fs) (t :: ts) (n :: ns)

/-- `program input₁ … inputₖ`, as the argument of `Print` if there is one. -/
def applied (print : Option Term) (program : Term) (inputs : List Term) : Term :=
  let t := inputs.foldl (.app .program) program
  print.elim t (.app .program · t)

def holeName : Bound.Hole → String
  | .N => "N" | .W => "W" | .C => "C" | .B => "B" | .bit => "Bit" | .bits | .bytes => "L"

def Template.of : Bound.Pattern → Template
  | .var x => var x
  | .lam t => lam (of t)
  | .app t u => app (of t) (of u)
  | .hole h => hole (holeName h) (if h = .B then 2 else 0)

def familyHoles : Bound.Family → List Bound.Hole
  | .church => [.C, .B]
  | .scott => [.N]
  | .scottString => [.W]
  | .bits => [.bits, .bit]
  | .string | .bytes => [.bytes, .bit]

/-- The families of `Lam.Bound.Inputs`. The size is a numeral's value, or a list's length. -/
def Family.of (family : Bound.Family) : Family where
  start := holeName family.start
  productions := (familyHoles family).flatMap fun h => h.productions.mapIdx fun i p =>
    ⟨holeName h, .of p, if h = .B ∨ (h = family.start ∧ i > 0) then 1 else 0⟩

/-! ## Bounds -/

/-- A sum of terms, each a list of variables to multiply and a coefficient. -/
structure Polynomial (V : Type) where
  terms : List (List V × Rat)

def Polynomial.eval {V} (value : V → Rat) (p : Polynomial V) : Rat :=
  (p.terms.map fun term => term.2 * (term.1.map value).prod).sum

/-- The size of an input, or ℓ = ⌈log₂(n + 2)⌉, where n is the sum of those sizes. -/
inductive Unknown | size (input : Nat) | log
  deriving DecidableEq, Ord

def Unknown.value (sizes : List Nat) : Unknown → Nat
  | size i => sizes.getD i 0
  | log => (sizes.sum + 1).log2 + 1

abbrev Formula := Polynomial Unknown

def Formula.at (f : Formula) (sizes : List Nat) : Rat := f.eval fun x => x.value sizes

/-- A bound that is not proved is `none`. -/
structure AtMost where
  (space transitions time : Option Formula)

/-- However far the run of t goes, its costs are within the bounds at these sizes. -/
def Obeys (normalize : Bool) (t : Term) (sizes : List Nat) (bounds : AtMost) : Prop :=
  ∀ ticks w, Passes (Work.step normalize) (.start t) ticks w →
    (∀ f ∈ bounds.space, ∀ tick ∈ ticks, tick.size ≤ f.at sizes) ∧
    (∀ f ∈ bounds.transitions, (ticks.map (·.transitions)).sum ≤ f.at sizes) ∧
    (∀ f ∈ bounds.time, (ticks.map (·.size)).sum ≤ f.at sizes)

/-- What a certificate is about. -/
structure Subject where
  program : Term
  families : List Family
  print : Option Term
  normalize : Bool

/-- The program obeys the bounds on all inputs of the families. -/
def Subject.Within (s : Subject) (bounds : AtMost) : Prop :=
  ∀ inputs sizes, Inputs s.families inputs sizes →
    Obeys s.normalize (applied s.print s.program inputs) sizes bounds

end Growth

end Lam
