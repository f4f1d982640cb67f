import Lam
import Lean

/-!
# The audit

Fails unless the library has the theorems that the manual names, and everything in it rests on Lean's
three standard axioms and runs as it is written. `sorry` and `native_decide` show as axioms.
-/

open Lean

def standardAxioms := [``propext, ``Classical.choice, ``Quot.sound]

def theorems := [``Lam.soundness, ``Lam.completeness, ``Lam.correctness, ``Lam.Halts.unique,
  ``Lam.ByValue.soundness, ``Lam.ByValue.completeness, ``Lam.ByValue.Halts.unique,
  ``Lam.check_sound, ``Lam.Spells.unique, ``Lam.Examples.paper_halts,
  ``Lam.Examples.paper_halts_by_value, ``Lam.Examples.Ω_diverges,
  ``Lam.Bound.soundness, ``Lam.Bound.completeness, ``Lam.Bound.halting, ``Lam.Bound.check_sound,
  ``Lam.Bound.Spells.unique, ``Lam.Bound.Examples.omega_bounded, ``Lam.Bound.Examples.omega_least,
  ``Lam.Growth.check_sound, ``Lam.Growth.Obeys.space, ``Lam.Growth.Obeys.cost, ``Lam.Growth.Obeys.ends,
  ``Lam.Growth.Examples.family_has, ``Lam.Growth.Examples.scott_size,
  ``Lam.Growth.Examples.normal_form_costs,
  ``Lam.Endless.check_sound, ``Lam.Endless.Examples.omega, ``Lam.Endless.Examples.erased_omega]

def faults (info : ConstantInfo) : CoreM (List String) := do
  let env ← getEnv
  let axioms := (← collectAxioms info.name).toList.filter (· ∉ standardAxioms)
  -- For a recursive definition, Lean itself adds a copy to compile.
  let compiled := (Compiler.isUnsafeRecName? info.name).any fun name =>
    (env.find? name).any fun original => original.isDefinition && !original.isUnsafe
  let tests := [
    (!compiled && (info.isUnsafe || info.isPartial), "is unsafe"),
    (info matches .opaqueInfo _, "is opaque or partial"),
    ((Compiler.getImplementedBy? env info.name).isSome, "has implemented_by"),
    (isExtern env info.name, "is extern")]
  return axioms.map (s!"depends on the axiom {·}") ++ (tests.filter (·.1)).map (·.2)

def audit : CoreM Unit := do
  let env ← getEnv
  let modules := (env.header.moduleNames.zip env.header.moduleData).filter (·.1.getRoot == `Lam)
  let planted := (← env.getLocalConstantInfos).filter (·.name.getRoot == `Lam)
  let library := modules.flatMap (·.2.constants) ++ planted.map (·.toConstantInfo)
  for info in library do
    for fault in ← faults info do logError m!"{info.name} {fault}"
  for name in theorems do
    unless (← getConstInfo name) matches .thmInfo _ do logError m!"{name} is no theorem"
    IO.println s!"{name}: {(← collectAxioms name).qsort Name.lt}"
  IO.println s!"audited {library.size} declarations"

-- `proof/test` plants faults above this line, to see that the audit finds them.
#eval audit
