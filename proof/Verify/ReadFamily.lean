import Lam.Growth.Declared
import Verify.ReadBound

/-! # From JSON to a family of inputs: one that is built in, or a type with its declarations -/

namespace Verify

open Lam Growth Json
open Lam.Checker (Check)

/-- A family, and how it is printed. -/
structure NamedFamily where
  family : Growth.Family
  /-- As JSON. -/
  name : String
  declarations : List String := []

/-- The limit of the language on the brackets of a type. -/
def maxLists := 20

/-- No such name is that of a built-in type, or has a sign that would garble a declaration. -/
def readCapitalized (j : Json) : Check String := do
  let name ← j.get "name" str
  let foreign (c : Char) := c.toNat > 160
  let first :: rest := name.toList | throw "a name is empty"
  unless (first.isUpper || foreign first) && rest.all fun c => c.isAlphanum || foreign c || "_'-?!".contains c do
    throw "it is not the name of a type or a constructor"
  return name

def readFieldType (declared : List String) (j : Json) : Check FieldType := do
  let text ← j.str
  let lists := (text.toList.takeWhile (· = '[')).length
  let T : FieldType := ⟨String.ofList ((text.toList.drop lists).takeWhile (· ≠ ']')), lists⟩
  unless T.text = text && lists ≤ maxLists && (["bool", "church", "scott", "byte"] ++ declared).contains T.name do
    throw "there is no such type"
  return T

def readDeclaration (declared : List String) (j : Json) : Check Declaration := do
  j.only ["name", "constructors"]
  let constructors ← j.get "constructors" <| list fun j => do
    j.only ["name", "fields"]
    return ⟨← readCapitalized j, ← j.get "fields" (list (readFieldType declared))⟩
  if constructors.isEmpty then throw "a type must have a constructor"
  return ⟨← readCapitalized j, constructors⟩

def printDeclaration (d : Declaration) : String :=
  s!"data {d.name} = " ++
    " | ".intercalate (d.constructors.map fun c => " ".intercalate (c.name :: c.fields.map (·.text)))

def readFamily : Json → Check NamedFamily
  | j@(.string _) => do
    let family ← oneOf families "there is no such family" j
    return { family := .of family, name := printFamily family }
  | j => do
    j.only ["type", "data"]
    let declared ← j.get "data" (list readCapitalized)
    unless declared.eraseDups = declared do throw "a type is declared twice"
    let data ← j.get "data" (list (readDeclaration declared))
    let T ← j.get "type" (readFieldType declared)
    return ⟨.declared data T, quote T.text, data.map printDeclaration⟩

end Verify
