import Verify.Print
import Verify.ReadBound

/-! # The program behind `proof/verify`: read, call `Lam.check` or `Lam.Bound.check`, print -/

open Lam Verify Json

def jsonObject (fields : List (String × String)) : String :=
  "{" ++ ", ".intercalate (fields.map fun (key, value) => s!"{quote key}: {value}") ++ "}"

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
  let inputs := (families.find? (some ·.2 = c.inputs)).elim "null" (quote ·.1)
  jsonObject [("valid", "true"), ("system", quote "bound"), ("term", quote term.plain),
    ("term_is_whole", toString term.whole), ("inputs", inputs), ("space", toString space)]

def verdict (json : Json) : Except Refusal String := do
  match ← readHead json with
  | "bound" =>
    let c ← (readBound json).mapError .invalid
    reportBound c <$> Bound.check c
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
