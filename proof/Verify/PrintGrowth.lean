import Lam.Growth.Polynomial
import Verify.Json

/-! # Printing the bounds that were proved. What is printed is never below the formula. -/

namespace Verify

open Lam.Growth Json

/-- A number that is not negative, rounded up to two decimals. -/
def roundedUp (r : Rat) : String :=
  let cents := (r * 100).ceil.toNat
  let (tenths, hundredths) := (cents / 10 % 10, cents % 10)
  toString (cents / 100) ++
    if hundredths ≠ 0 then s!".{tenths}{hundredths}" else if tenths ≠ 0 then s!".{tenths}" else ""

/-- There is room for one logarithm, so a higher power of it counts as the next degree. -/
def printFormula (inputs : Nat) (f : Formula) : String :=
  let orders : List (Nat × Nat) :=
    f.terms.map fun (monomial, _) => (monomial.countP (· ≠ Unknown.log), monomial.count Unknown.log)
  let degree : Nat := (orders.map (·.1)).foldr max 0
  let logs : Nat := ((orders.filter (·.1 = degree)).map (·.2)).foldr max 0
  let linear := [
    ("slopes", jsonArray ((List.range inputs).map fun i => roundedUp (f.coefficient [.size i]))),
    ("constant", roundedUp (f.coefficient []))]
  jsonObject <|
    [("degree", toString (degree + if logs > 1 then 1 else 0)),
     ("logarithmic", toString (logs == 1))] ++
    if degree ≤ 1 ∧ orders.all (·.2 = 0) then linear else []

def printAtMost (inputs : Nat) (bounds : AtMost) : String :=
  jsonObject <|
    [("space", bounds.space), ("transitions", bounds.transitions), ("time", bounds.time)].map
      fun (key, bound) => (key, bound.elim "null" (printFormula inputs ·.collect))

end Verify
