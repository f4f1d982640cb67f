import Lam.Checker.Meaning
import Lam.Checker.Normalize

/-!
# The rules of closure types, as tests

Each function tests a claim against premises that hold, works out the weights, and proves the claim by
the rule of the same name in `Lam.Typed`.
-/

namespace Lam.Checker.ByName

open Cost

def Holds (table : Array TermEntry) (T : Types) (s : Claim) (w : Cost) : Prop :=
  match s.type with
  | .element A => Typed (T.byName.context s.context) (termAt table s.term) (T.byName.element A) w
  | .multi M => TypedMulti (T.byName.context s.context) (termAt table s.term) (T.byName.multi M) w

variable {table : Array TermEntry} (terms : Terms table) (T : Types) (Γ : Sparse) (t : Nat)

local notation "⟦" Γ " ⊢ " t " : " A "⟧" =>
  Typed (Reading.context (Types.byName T) Γ) (termAt table t) (Reading.element (Types.byName T) A)

local notation "⟦" Γ " ⊢* " t " : " M "⟧" =>
  TypedMulti (Reading.context (Types.byName T) Γ) (termAt table t) (Reading.multi (Types.byName T) M)

/-- The premise gives t a linear type. -/
def linear (p : Proved (Holds table T)) : Check {A // ⟦p.context ⊢ t : A⟧ p.cost} := do
  let ⟨same⟩ ← terms.same p.term t "a premise types another term"
  match type : p.type with
  | .element A => return ⟨A, by simpa only [Holds, type, same] using p.holds⟩
  | .multi _ => throw "a premise's type is a multiset"

def asArrow (A : Nat) : Check {p : Indexed × Nat //
    T.byName.element A = .arrow (T.byName.multi p.1) (T.byName.element p.2)} :=
  match node : T.nodes[A]? with
  | some (.arrow M B _) => pure ⟨(M, B), Types.arrow_eq node⟩
  | _ => throw "a type is no arrow, where the rule needs one"

def var (A : Nat) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨x, term⟩ ← terms.asVar t
  let some M := Γ.first x | throw "the context is wrong"
  let ⟨h⟩ ← require (Γ = [(x, M)] ∧ M.bag = .copies A 1) "the context is wrong"
  return ⟨spaceTime (M.index + linearSize T.nodes A) + one .sub, by
    obtain ⟨_, term⟩ := term
    rw [term, h.1, ← Types.size_eq]
    exact .var (M := T.byName.multi M) (by simp [h.2, Reading.copies])⟩

def lamStar (A : Nat) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨_, term⟩ ← terms.asLam t
  let ⟨star⟩ ← require (T.nodes[A]? = some .star) "the type is not ★"
  let ⟨dry⟩ ← require (terms.isDry Γ t) "Γ is not dry, or dom Γ is not the term's free variables"
  return ⟨spaceTime Γ.size, by
    obtain ⟨_, term⟩ := term
    have := Typed.lamStar (term ▸ T.byName.dry dry)
    rwa [Reading.size, ← term, ← Types.star_eq star] at this⟩

def lam1 (A : Nat) (p : Proved (Holds table T)) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨body, term⟩ ← terms.asLam t
  let ⟨B, premise⟩ ← linear terms T body p
  let ⟨(M, B'), type⟩ ← asArrow T A
  let ⟨h⟩ ← require (B' = B ∧ p.context.first 0 = some M) "the type is wrong"
  let ⟨context⟩ ← require (Γ = p.context.after 0) "the context is wrong"
  return ⟨p.cost + timeOnly (Γ.size + M.index + linearSize T.nodes B) + one .betaNW, by
    obtain ⟨c, term⟩ := term
    have := premise.lam1 (c := c) (M := T.byName.multi M) (by simp [Reading.find_zero, h])
    simpa [term, type, h, context, Reading.tail, Reading.size, Types.size_eq] using this⟩

def lam2 (A : Nat) (p : Proved (Holds table T)) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨body, term⟩ ← terms.asLam t
  let ⟨B, premise⟩ ← linear terms T body p
  let ⟨(M, B'), type⟩ ← asArrow T A
  let ⟨unbound⟩ ← require (p.context.first 0 = none) "the premise's context has the bound variable"
  let ⟨h⟩ ← require (B' = B ∧ M.bag = .empty) "the type is wrong"
  let ⟨context⟩ ← require (Γ = p.context.after 0) "the context is wrong"
  return ⟨p.cost + spaceTime (Γ.size + M.index + linearSize T.nodes B) + one .betaW, by
    obtain ⟨c, term⟩ := term
    have := premise.lam2 (c := c) (M := T.byName.multi M) (by simp [Reading.find_zero, unbound])
      (by simp [h, Reading.empty])
    simpa [term, type, h, context, Reading.tail, Reading.size, Types.size_eq] using this⟩

def app1 (A : Nat) (p q : Proved (Holds table T)) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨(f, u), term⟩ ← terms.asApp t
  let ⟨noVar⟩ ← terms.notVar u
  let ⟨F, function⟩ ← linear terms T f p
  let ⟨(M, A'), type⟩ ← asArrow T F
  let ⟨same⟩ ← terms.same q.term u "a premise types another term"
  let ⟨fits⟩ ← require (q.type = .multi M) "the argument's type is not what the function takes"
  let ⟨result⟩ ← require (A' = A) "the type is wrong"
  let ⟨sum⟩ ← require (Sparse.sums T.nodes [p.context, q.context] Γ) "the context is not the sum"
  return ⟨p.cost + q.cost + timeOnly (Γ.size + linearSize T.nodes A) + one .seaNV, by
    obtain ⟨c, term⟩ := term
    have argument : ⟦q.context ⊢* u : M⟧ q.cost := by simpa only [Holds, fits, same] using q.holds
    have := (type ▸ function).app1 (c := c) argument noVar (T.byName.sums sum)
    simpa [term, result, Reading.size, Types.size_eq] using this⟩

def app2 (A : Nat) (p : Proved (Holds table T)) : Check {w // ⟦Γ ⊢ t : A⟧ w} := do
  let ⟨(f, u), term⟩ ← terms.asApp t
  let ⟨x, argument⟩ ← terms.asVar u
  let ⟨F, function⟩ ← linear terms T f p
  let ⟨(M, A'), type⟩ ← asArrow T F
  let ⟨result⟩ ← require (A' = A) "the type is wrong"
  let ⟨sum⟩ ← require (Sparse.sums T.nodes [p.context, [(x, M)]] Γ) "the context is not the sum"
  return ⟨p.cost + timeOnly (Γ.size + linearSize T.nodes A) + one .seaV, by
    obtain ⟨c, term⟩ := term
    obtain ⟨c', argument⟩ := argument
    have := (type ▸ function).app2 (c := c) (c' := c') (x := x) (T.byName.sums sum)
    simpa [term, argument, result, Reading.size, Types.size_eq] using this⟩

def index (M : Indexed) : Check (PLift ((T.byName.multi M).index =
    (termAt table t).pointer + Context.size (κ := Size) (T.byName.context Γ))) := do
  let ⟨k, pointer⟩ ← terms.pointer t
  let ⟨h⟩ ← require (M.index = k + Γ.size) "the index is not the size of the closure"
  return ⟨by simp [h, pointer, Reading.size]⟩

def none (M : Indexed) : Check {w // ⟦Γ ⊢* t : M⟧ w} := do
  let ⟨dry⟩ ← require (terms.isDry Γ t) "Γ is not dry, or dom Γ is not the term's free variables"
  let ⟨empty⟩ ← require (M.bag = .empty) "the type is not empty"
  let ⟨index⟩ ← index terms T Γ t M
  return ⟨0, .none (T.byName.dry dry) (by simp [empty, Reading.empty]) index⟩

/-- A premise of T-many. -/
structure Use (table : Array TermEntry) (T : Types) (t : Nat) where
  context : Sparse
  type : Nat
  cost : Cost
  holds : Typed (T.byName.context context) (termAt table t) (T.byName.element type) cost

def many (M : Indexed) (ps : List (Proved (Holds table T))) : Check {w // ⟦Γ ⊢* t : M⟧ w} := do
  let uses : List (Use table T t) ← ps.mapM fun p => do
    let ⟨A, holds⟩ ← linear terms T t p
    return ⟨p.context, A, p.cost, holds⟩
  let ⟨ne⟩ ← require (!uses.isEmpty) "there is no premise"
  let ⟨sum⟩ ← require (Sparse.sums T.nodes (uses.map (·.context)) Γ) "the context is not the sum"
  let ⟨type⟩ ← require (isSum T.nodes (uses.map (.copies ·.type 1)) M.bag) "the type is wrong"
  let ⟨index⟩ ← index terms T Γ t M
  return ⟨total (uses.map (·.cost)), by
    have := TypedMulti.many
      (uses.map fun p => ⟨T.byName.context p.context, T.byName.element p.type, p.cost⟩)
      (by simpa using ne) (List.forall_mem_map.2 fun p _ => p.holds)
      (by simpa [Function.comp_def] using T.byName.sums (κ := Size) sum)
      (by simpa [Function.comp_def] using T.byName.isSum_elements type) index
    simpa [total_eq, Function.comp_def] using this⟩

def step (rule : Rule) (s : Claim) (premises : List (Proved (Holds table T))) :
    Check {w // Holds table T s w} :=
  match rule, s, premises with
  | .var, ⟨Γ, t, .element A, _⟩, [] => var terms T Γ t A
  | .lamStar, ⟨Γ, t, .element A, _⟩, [] => lamStar terms T Γ t A
  | .lam1, ⟨Γ, t, .element A, _⟩, [p] => lam1 terms T Γ t A p
  | .lam2, ⟨Γ, t, .element A, _⟩, [p] => lam2 terms T Γ t A p
  | .app1, ⟨Γ, t, .element A, _⟩, [p, q] => app1 terms T Γ t A p q
  | .app2, ⟨Γ, t, .element A, _⟩, [p] => app2 terms T Γ t A p
  | .none, ⟨Γ, t, .multi M, _⟩, [] => none terms T Γ t M
  | .many, ⟨Γ, t, .multi M, _⟩, ps => many terms T Γ t M ps
  | _, _, _ => throw "the rule does not suit this system, kind of type or number of premises"

end Lam.Checker.ByName
