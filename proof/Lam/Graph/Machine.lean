import Lam.Checker.Basic
import Lam.Graph.Denotes
import Lam.Graph.Runs

/-!
# The Space KAM on trees with variables

A move fails where it would have to look into a variable. So a move that succeeds is made by every
instance of the tree, and by the real state that the instance stands for.
-/

namespace Lam.Graph

open Checker (Check)

/-- A `Tick`, with the trees whose sizes add up to its size. -/
structure Stage where
  parts : List (Tree Kind)
  transitions : Nat

def Stage.tick (ρ : Nat → Value Kind) (s : Stage) : Tick :=
  ⟨(s.parts.map fun t => (t.eval ρ).pointers).sum, s.transitions⟩

structure Move where
  stages : List Stage
  next : Tree Kind

def Move.after (stage : Stage) (m : Move) : Move := { m with stages := stage :: m.stages }

/-- A move that passes no state. -/
def Move.to (kind : Kind) (children : List (Tree Kind)) : Move := ⟨[⟨[], 0⟩], .node kind children⟩

def push (a : Tree Kind) (env : Nat → Tree Kind) : Nat → Tree Kind
  | 0 => a
  | x + 1 => env x

/-- Only the values of free indices count: this is eager garbage collection. -/
def Code.entries (code : Code) (env : Nat → Tree Kind) : List (Tree Kind) :=
  code.template.freeIndices.map env

/-- The closure of an argument. A variable passes on the closure it has: this is unchaining. -/
def Code.close (env : Nat → Tree Kind) (holes : List (Tree Kind)) : Code → Tree Kind
  | .var x => env x
  | code => .node (.closure code) (code.entries env ++ holes)

/-- Follows the spine of the code down to its head variable, or to a final state. -/
def spine (policy : Policy) (aside : Tree Kind) (code : Code) (env : Nat → Tree Kind)
    (holes : List (Tree Kind)) (stack : Tree Kind) : Check Move :=
  let parts (stack) := stack :: aside :: code.entries env
  match code with
  | .hole .. => throw "a hole stands at the head of a term"
  | .var x => pure ⟨[⟨parts stack, 1⟩], .node .run [env x, stack, aside]⟩
  | .app _ t u =>
    let n := t.template.holes.length
    Move.after ⟨parts stack, 1⟩ <$>
      spine policy aside t env (holes.take n) (.node .cell [u.close env (holes.drop n), stack])
  | .lam _ t =>
    match stack with
    | .node .cell [a, rest] =>
      Move.after ⟨parts stack, 1⟩ <$> spine policy aside t (push a env) holes rest
    | .node .empty [] =>
      if policy = .weak then pure ⟨[⟨parts stack, 0⟩], .node .done []⟩ else
      let name := .node .name []
      (fun m => (m.after ⟨parts (.node .cell [name, stack]), 1⟩).after ⟨[], 0⟩) <$>
        spine policy aside t (push name env) holes stack
    | _ => throw "a stack is no list, or is a variable that is not split"

/-- Enters a closure of this code. If the code is a hole, its input's production runs instead. -/
def enter (policy : Policy) (code : Code) (children : List (Tree Kind)) (stack aside : Tree Kind) :
    Check Move :=
  let free := code.template.freeIndices
  let env x := children.getD (free.idxOf x) (.node .done [])
  match code, children.drop free.length with
  | .hole .., [.node (.input production) holes] => spine policy aside production env holes stack
  | code, holes => spine policy aside code env holes stack

/-- Goes on with the arguments of a free name, or else with the last stack that was set aside. -/
def takeUp (policy : Policy) (arguments aside : Tree Kind) : Check Move :=
  let empty := .node .empty []
  match policy, arguments, aside with
  | .weak, _, _ => throw "a weak run has no free names"
  | _, .node .empty [], .node .empty [] => pure (.to .done [])
  | _, .node .empty [], .node .cell [π, aside] => pure (.to .arguments [π, aside])
  | .skip, .node .cell [_, rest], _ => pure (.to .arguments [rest, aside])
  | .enter, .node .cell [a, _], _ | .normal, .node .cell [a, .node .empty []], _ =>
    pure (.to .run [a, empty, aside])
  | .normal, .node .cell [a, .node .cell rest], _ =>
    pure (.to .run [a, empty, .node .cell [.node .cell rest, aside]])
  | _, _, _ => throw "a stack is no list, or is a variable that is not split"

/-- The transitions up to the next closure that is entered, or one step of the work between runs. -/
def move (policy : Policy) : Tree Kind → Check Move
  | .node .run [.node (.closure code) children, stack, aside] => enter policy code children stack aside
  | .node .run [.node .name [], stack, aside] =>
    if policy = .weak then throw "a weak run has no free names"
    else pure (.to .arguments [stack, aside])
  | .node .arguments [arguments, aside] => takeUp policy arguments aside
  | _ => throw "a move starts from no state, or from a variable that is not split"

def Tree.isChoice (policy : Policy) : Tree Kind → Bool
  | .node .arguments [.node .cell _, _] => policy = .enter || policy = .skip
  | _ => false

/-- So many moves. Only the last may choose among arguments. -/
def moves (policy : Policy) : Nat → Tree Kind → Check Move
  | 0, state => pure ⟨[], state⟩
  | n + 1, state =>
    if n > 0 && state.isChoice policy then throw "a step goes on beyond a choice" else do
    let first ← move policy state
    let rest ← moves policy n first.next
    return ⟨first.stages ++ rest.stages, rest.next⟩

end Lam.Graph
