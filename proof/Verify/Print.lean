import Lam.Check

/-!
# Printing the term that was checked

The text is ASCII but for `…`, and no binder hides another, so two terms never look alike. A table can
spell a huge term. Then each side of an application gets its share of the room, so that an input at
the far end still shows.
-/

namespace Verify

open Lam

/-- The most constructors of a term that is printed whole. -/
def maxPrinted := 1000000

/-- The constructors that are printed of a larger term. -/
def excerpt := 10000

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
def binderName (name : String) (inUse : Bool) (depth : Nat) : String :=
  let plain := name.length ≤ 16 && name.front.isAlpha && name.all fun c => c.isAlphanum || c == '\''
  if plain && !inUse then name else s!"{if plain then name else "v"}_{depth}"

inductive Place | whole | function | argument
  deriving DecidableEq

inductive Job
  /-- Entry i in at most `room` constructors. If `mark`, the input stands in braces. -/
  | term (i room : Nat) (mark : Bool) (place : Place)
  | text (s : String)
  | unbind

def write (table : Array TermEntry) (outlines : Array Outline) (job : Job) : String := Id.run do
  let mut out := ""
  let mut scope : Array String := #[]
  let mut inUse : Std.HashSet String := {}
  let mut todo := [job]
  repeat
    let job :: rest := todo | break
    todo := rest
    match job with
    | .text s => out := out ++ s
    | .unbind => inUse := inUse.erase scope.back!; scope := scope.pop
    | .term i room mark place =>
      let some e := table[i]? | continue
      let enclosed (left right : String) (mark : Bool) :=
        [Job.text left, .term i room mark .whole, .text right]
      if mark && e.colour = .input then todo := enclosed "{" "}" false ++ todo
      else if room = 0 then out := out ++ if mark && outlines[i]!.hasInput then "…{…}…" else "…"
      else match e.shape, place with
        | .var x, _ => out := out ++ scope[scope.size - 1 - x]!
        | .lam t, .whole =>
          let name := (e.name.take 17).toString
          let x := binderName name (inUse.contains name) scope.size
          inUse := inUse.insert x
          scope := scope.push x
          todo := .text s!"\\{x}." :: .term t (room - 1) mark .whole :: .unbind :: todo
        | .lam _, _ | .app _ _, .argument => todo := enclosed "(" ")" mark ++ todo
        | .app t u, _ =>
          let room := room - 1
          let right := min outlines[u]!.size (max (room / 2) (room - outlines[t]!.size))
          todo := .term t (room - right) mark .function :: .text " " ::
            .term u right mark .argument :: todo
  return out

structure Printed where
  plain : String
  /-- With the input in braces. -/
  marked : String
  /-- Nothing is left out. -/
  whole : Bool

/-- Entry i must be a closed term. -/
def printTerm (table : Array TermEntry) (i : Nat) : Printed :=
  let outlines := outlines table
  let whole := outlines[i]!.size ≤ maxPrinted
  let text mark := write table outlines (.term i (if whole then maxPrinted else excerpt) mark .whole)
  ⟨text false, text true, whole⟩

end Verify
