import Lam.Bound.Inputs

/-!
# Runs that never end, and terms without a normal form

All that `Lam.Endless.check_sound` speaks of. `Lam.Endless t` says that every state of the Space KAM's
run has a next one. Normal forms are those of plain β-reduction, and need no machine.
-/

namespace Lam

def Term.rename (f : Nat → Nat) : Term → Term
  | var c x => var c (f x)
  | lam c t => lam c (t.rename fun | 0 => 0 | x + 1 => f x + 1)
  | app c t u => app c (t.rename f) (u.rename f)

/-- Puts σ x in the place of each free index x. -/
def Term.substitute (σ : Nat → Term) : Term → Term
  | var _ x => σ x
  | lam c t => lam c (t.substitute fun | 0 => var c 0 | x + 1 => (σ x).rename (· + 1))
  | app c t u => app c (t.substitute σ) (u.substitute σ)

/-- One β step, anywhere in the term. -/
inductive Beta : Term → Term → Prop
  | redex {c k t u} : Beta (.app c (.lam k t) u) (t.substitute fun | 0 => u | x + 1 => .var k x)
  | body {c t t'} : Beta t t' → Beta (.lam c t) (.lam c t')
  | function {c t t' u} : Beta t t' → Beta (.app c t u) (.app c t' u)
  | argument {c t u u'} : Beta u u' → Beta (.app c t u) (.app c t u')

/-- Some sequence of β steps takes the term to one that has no β step. -/
inductive HasNormalForm : Term → Prop
  | normal {t} : (∀ u, ¬Beta t u) → HasNormalForm t
  | step {t u} : Beta t u → HasNormalForm u → HasNormalForm t

/-- What a certificate of an endless run claims. -/
def Endless.Claim (t : Term) : (normalize : Bool) → Prop
  | false => Endless t
  | true => ¬HasNormalForm t

end Lam
