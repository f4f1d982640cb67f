import Lam.Bound.Basic

/-! # Contexts, as lists of a variable and a set -/

namespace Lam.Bound

abbrev Listed := List (Nat × Nat)

namespace Listed

/-- The variables ascend, from `least` on. -/
def ascends (least : Nat) : Listed → Bool
  | [] => true
  | (x, _) :: rest => least ≤ x && ascends (x + 1) rest

/-- The map from the variable `least` on. Only the proofs use it. -/
noncomputable def toMap (least : Nat) : Listed → Map Nat
  | [] => []
  | (x, M) :: rest => .replicate (x - least) none ++ some M :: toMap (x + 1) rest

def size (index : Nat → Nat) (l : Listed) : Nat := l.foldl (fun sum (_, M) => sum + index M) 0

def restrict (l : Listed) (keep : Nat → Bool) : Listed := l.filter (keep ·.1)

/-- The context under one more binder. -/
def bind (l : Listed) (binder : Option Nat) : Listed :=
  binder.toList.map (0, ·) ++ l.map fun (x, M) => (x + 1, M)

/-- Its variables are the bits of `free`. The first test keeps the second from making a huge number. -/
def hasDomain (l : Listed) (free : Nat) : Bool :=
  l.all (free.testBit ·.1) && l.foldl (fun bits (x, _) => bits ||| 2 ^ x) 0 = free

def Denotes (l : Listed) (Γ : Map Nat) : Prop := ∀ x M, Γ.find x = some M ↔ (x, M) ∈ l

variable {l : Listed} {Γ Δ : Map Nat}

theorem sum_toMap (index least) : (l.toMap least).sum index = l.size index := by
  suffices ∀ n, l.foldl (fun sum (_, M) => sum + index M) n = n + (l.toMap least).sum index by
    simp [size, this]
  induction l generalizing least with
  | nil => simp [toMap]
  | cons p _ ih => intro n; rw [List.foldl_cons, ih (p.1 + 1)]; simp [toMap, Map.sum, Nat.add_assoc]

theorem find_toMap {least} (h : l.ascends least) (x M) :
    (x, M) ∈ l ↔ least ≤ x ∧ (l.toMap least).find (x - least) = some M := by
  fun_induction ascends least l <;> grind [toMap, Map.find]

theorem denotes (h : l.ascends 0) : l.Denotes (l.toMap 0) := fun x M => by simp [find_toMap h]

theorem Denotes.unique (h : l.Denotes Γ) (h' : l.Denotes Δ) : Γ.find = Δ.find :=
  funext fun x => Option.ext fun M => (h x M).trans (h' x M).symm

theorem Denotes.restrict (h : l.Denotes Γ) (keep) : (l.restrict keep).Denotes (Γ.restrict keep) := by
  intro x M; simp [Listed.restrict, h x M, and_comm]

theorem Denotes.bind (h : l.Denotes Γ) (binder) : (l.bind binder).Denotes (binder :: Γ)
  | 0, M => by simp [Listed.bind]
  | x + 1, M => by simp [Listed.bind, h x M]

theorem Denotes.lookup (h : l.Denotes Γ) {x M} (found : l.lookup x = some M) : Γ.find x = some M :=
  (h x M).2 (by grind [List.lookup_eq_some_iff])

theorem Denotes.domain (h : l.Denotes Γ) {free} (domain : l.hasDomain free) (x) :
    (Γ.find x).isSome = free.testBit x := by
  have bits (l : Listed) (n : Nat) : (l.foldl (fun bits (x, _) => bits ||| 2 ^ x) n).testBit x =
      (n.testBit x || l.any (·.1 = x)) := by
    induction l generalizing n <;> simp_all [Nat.testBit_two_pow, Bool.or_assoc]
  obtain rfl := of_decide_eq_true (Bool.and_eq_true_iff.1 domain).2
  rw [bits, Bool.eq_iff_iff]
  simp [Option.isSome_iff_exists, h x]

end Lam.Bound.Listed
