import Lam.Statement

/-!
# Families of inputs

What the theorems on bounds say of runs and of inputs, without a word of types. The machine is that
of `Lam.Statement`.
-/

namespace Lam

/-- The run of t comes to this state. -/
inductive Reaches (t : Term) : State → Prop
  | start : Reaches t ⟨t, [], []⟩
  | next {s r s'} : Reaches t s → s.step = some (r, s') → Reaches t s'

/-- No state of t's run is larger than w, whether the run ends or not. -/
def Bounded (t : Term) (w : Nat) : Prop := ∀ s, Reaches t s → s.size.total ≤ w

/-- Every state of t's run has a next one. -/
def Endless (t : Term) : Prop := ∀ s, Reaches t s → s.step.isSome

namespace Bound

/-- The manual's L is `bits` or `bytes`. -/
inductive Hole | N | W | C | B | bit | bits | bytes
  deriving DecidableEq

/-- A term with holes. -/
inductive Pattern
  | var (x : Nat)
  | lam (t : Pattern)
  | app (t u : Pattern)
  | hole (h : Hole)

namespace Pattern

/-- x ∈ fv t. The hole B stands under λf x, and uses both. The others are closed. -/
def free : Pattern → Nat → Bool
  | var y, x => x == y
  | lam t, x => t.free (x + 1)
  | app t u, x => t.free x || u.free x
  | hole h, x => h == .B && x < 2

/-- λx y.y -/
def nil := lam (lam (var 0))

/-- λz.z h t, for closed h and t. -/
def cons (h t : Pattern) := lam (app (app (var 0) h) t)

end Pattern

open Pattern in
def Hole.productions : Hole → List Pattern
  -- λz s.z | λz s.s N
  | N => [lam (lam (var 1)), lam (lam (app (var 0) (hole N)))]
  -- λa b e.e | λa b e.a W | λa b e.b W
  | W => [var 0, app (var 2) (hole W), app (var 1) (hole W)].map fun t => lam (lam (lam t))
  -- λf x.x | λf x.f x | λf x.f B
  | C => [var 0, app (var 1) (var 0), app (var 1) (hole B)].map fun t => lam (lam t)
  -- f x | f B
  | B => [app (var 1) (var 0), app (var 1) (hole B)]
  -- λx y.x | λx y.y
  | bit => [lam (lam (var 1)), lam (lam (var 0))]
  | bits => [nil, cons (hole bit) (hole bits)]
  | bytes => [nil, cons ((List.replicate 8 (hole bit)).foldr cons nil) (hole bytes)]

/-- The term is the pattern with its holes filled, each by itself. Colours do not matter. -/
inductive Instance : Pattern → Term → Prop
  | var {c x} : Instance (.var x) (.var c x)
  | lam {c p t} : Instance p t → Instance (.lam p) (.lam c t)
  | app {c p q t u} : Instance p t → Instance q u → Instance (.app p q) (.app c t u)
  | hole {h p t} : p ∈ h.productions → Instance p t → Instance (.hole h) t

/-- A term is a pattern without holes. -/
def _root_.Lam.Term.pattern : Term → Pattern
  | .var _ x => .var x
  | .lam _ t => .lam t.pattern
  | .app _ t u => .app t.pattern u.pattern

inductive Family | scott | scottString | church | string | bits | bytes
  deriving DecidableEq

def Family.start : Family → Hole
  | scott => .N
  | scottString => .W
  | church => .C
  | bits => .bits
  | bytes | string => .bytes

/-- The term that walks the output under `--io`. -/
def Family.print (family : Family) : Option Term :=
  let (var, lam, app) := (Term.var .program, Term.lam .program, Term.app .program)
  -- ZERO, ONE, BYTE and END
  let mark := lam (var 0)
  -- λh t n.each h (p p t)
  let cell each := lam <| lam <| lam <| app (app each (var 2)) (app (app (var 4) (var 4)) (var 1))
  -- (λp.p p) (λp l.l cell mark), which is both `byte` and `Print`
  let walk each := app (lam (app (var 0) (var 0))) (lam (lam (app (app (var 0) (cell each)) mark)))
  -- λb.b ZERO ONE
  let bit := lam (app (app (var 0) mark) mark)
  match family with
  | bits => some (walk bit)
  | bytes => some (walk (walk bit))
  | _ => none

/-- `program input`, or `Print (program input)`. -/
def Family.apply (family : Family) (program input : Term) : Term :=
  match family.print with
  | none => .app .program program input
  | some print => .app .program print (.app .program program input)

/-- The program stays within w on every input of the family; without a family, on its one run. -/
def BoundedOn (program : Term) (w : Nat) : Option Family → Prop
  | none => Bounded program w
  | some family =>
    ∀ input, Instance (.hole family.start) input → Bounded (family.apply program input) w

end Lam.Bound
