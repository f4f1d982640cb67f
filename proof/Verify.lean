import Verify.Print
import Verify.PrintGrowth
import Verify.ReadGrowth

/-! # The program behind `proof/verify`: read, call the system's checker, print -/

open Lam Verify Json

/-- Every figure comes from the checker's result, and none from the file. -/
def report (c : Certificate) (w : Cost) : String :=
  let term := printTerm c.terms c.conclusion.term
  let ifSplit (field : String × String) := if c.system = .split then [field] else []
  jsonObject <|
    [("valid", "true")] ++
    (systems.filter (·.2 = c.system)).map (fun (name, _) => ("system", quote name)) ++
    [("term", quote term.plain)] ++ ifSplit ("input_marked", quote term.marked) ++
    [("term_is_whole", toString term.whole), ("space", toString w.space), ("time", toString w.time)] ++
    ifSplit ("split",
      jsonObject [("program", toString w.split.program), ("input", toString w.split.input)]) ++
    [("transitions", toString w.transitions),
     ("beta", toString (w.counts .betaW + w.counts .betaNW)),
     ("counts", jsonObject ((countKeys c.system).map fun (key, r) => (key, toString (w.counts r))))]

def reportBound (c : Bound.Certificate) (space : Nat) : String :=
  let term := printTerm (c.terms.map (·.plain)) c.program
  let inputs := c.inputs.elim "null" printFamily
  jsonObject [("valid", "true"), ("system", quote "bound"), ("term", quote term.plain),
    ("term_is_whole", toString term.whole), ("inputs", inputs), ("space", toString space)]

/-- A proof by a graph is about the program, and its own keys say what it shows. -/
def reportGraph (system : String) (file : GraphFile) (shown : List (String × String)) : String :=
  let term := printTerm file.terms file.position
  jsonObject <| [("valid", "true"), ("system", quote system), ("term", quote term.plain),
    ("term_is_whole", toString term.whole), ("normalize", toString file.normalize)] ++ shown

def verdict (json : Json) : Except Refusal String := do
  match ← readHead json with
  | "bound" =>
    let c ← (readBound json).mapError .invalid
    reportBound c <$> Bound.check c
  | "growth" =>
    let (file, named, c) ← readGrowth json
    let bounds ← Growth.check c
    let declarations := (named.inputs.flatMap (·.declarations)).eraseDups.map quote
    return reportGraph "growth" file <| [("inputs", jsonArray (named.inputs.map (·.name)))] ++
      (if declarations.isEmpty then [] else [("declarations", jsonArray declarations)]) ++
      [("io", named.io.elim "null" printFamily), ("at_most", printAtMost c.families.length bounds)]
  | "endless" =>
    let file ← readEndless json
    (Endless.check ⟨file.program, file.normalize, file.graph⟩).mapError .invalid
    return reportGraph "endless" file []
  | system =>
    let c ← Verify.read system json
    report c <$> check c

/-- Says that there is no verdict, and why. -/
def noVerdict (reason : String) : IO UInt32 := do
  IO.println (jsonObject [("valid", "null"), ("error", quote reason)])
  return 2

def verify (bytes : ByteArray) : IO UInt32 := do
  let json ← match Json.parse bytes with
    | .ok json => pure json
    | .error fault => return ← noVerdict s!"the file does not read as JSON: {fault}"
  match verdict json with
  | .ok text => IO.println text; return 0
  | .error (.invalid fault) =>
    IO.println (jsonObject [("valid", "false"), ("error", quote fault)]); return 1
  | .error (.notCovered reason) => noVerdict s!"this checker does not cover the file: {reason}"

def main (arguments : List String) : IO UInt32 := do
  let [path] := arguments | noVerdict "usage: proof/verify CERTIFICATE"
  let bytes : IO ByteArray :=
    if path = "-" then do (← IO.getStdin).readBinToEnd else IO.FS.readBinFile path
  match ← bytes.toBaseIO with
  | .ok bytes => verify bytes
  | .error fault => noVerdict s!"the file cannot be read: {(toString fault).replace "\n " ","}"
