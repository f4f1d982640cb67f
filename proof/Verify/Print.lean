import Lam.Check

/-!
# Printing the term that was checked

The text is ASCII but for `…`, and no binder hides another, so two terms never look alike. A table can
spell a huge term. Then each side of an application gets its share of the room, so that an input at
the far end still shows.
-/

namespace Verify

open Lam

/-- The most constructors that are printed. -/
def maxPrinted := 10000

structure Outline where
  /-- The number of constructors, counted only until it passes `maxPrinted`. -/
  size : Nat
  hasInput : Bool
  deriving Inhabited

def outlines (table : Array TermEntry) : Array Outline :=
  table.foldl (init := #[]) fun done e =>
    let parts := e.shape.parts.map (done[·]!)
    done.push ⟨min (1 + (parts.map (·.size)).sum) (maxPrinted + 1),
      e.colour = .input || parts.any (·.hasInput)⟩

/-- A plain name stays. Any other, and one that is in use, ends in `_` and the binder's depth. -/
def binderName (name : String) (scope : List String) : String :=
  let plain := name.length ≤ 16 && name.front.isAlpha && name.all fun c => c.isAlphanum || c == '\''
  if plain && !scope.contains name then name else s!"{if plain then name else "v"}_{scope.length}"

inductive Place | whole | function | argument
  deriving DecidableEq

/-- Appends entry i in at most `room` constructors. If `mark`, the input stands in braces. -/
partial def write (table : Array TermEntry) (outlines : Array Outline) (i room : Nat) (mark : Bool)
    (place : Place) (scope : List String) (out : String) : String :=
  match table[i]? with
  | none => out
  | some e =>
    if mark && e.colour = .input then
      write table outlines i room false .whole scope (out ++ "{") ++ "}"
    else if room = 0 then out ++ if mark && outlines[i]!.hasInput then "…{…}…" else "…"
    else
      let write t room := write table outlines t room mark
      let enclose (needed : Bool) (body : String → String) :=
        if needed then body (out ++ "(") ++ ")" else body out
      match e.shape with
      | .var x => out ++ scope.getD x "?"
      | .lam t => enclose (place ≠ .whole) fun out =>
        let x := binderName e.name scope
        write t (room - 1) .whole (x :: scope) (out ++ "\\" ++ x ++ ".")
      | .app t u => enclose (place = .argument) fun out =>
        let room := room - 1
        let right := min outlines[u]!.size (max (room / 2) (room - outlines[t]!.size))
        write u right .argument scope (write t (room - right) .function scope out ++ " ")

structure Printed where
  plain : String
  /-- With the input in braces. -/
  marked : String
  /-- Nothing is left out. -/
  whole : Bool

def printTerm (table : Array TermEntry) (i : Nat) : Printed :=
  let outlines := outlines table
  let text mark := write table outlines i maxPrinted mark .whole [] ""
  ⟨text false, text true, outlines[i]!.size ≤ maxPrinted⟩

end Verify
