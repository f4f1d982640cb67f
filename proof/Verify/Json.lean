/-!
# JSON

Lean's own parser keeps the last of two equal keys, reads `1e9` as a whole number, and recurses as
deep as its input nests. A checker should refuse all three, so it has this one.
-/

namespace Verify

inductive Json
  | nat (n : Nat)
  | string (s : String)
  | true
  | false
  | null
  /-- What no certificate has: a fraction or a negative number. -/
  | other
  | array (items : Array Json)
  | object (fields : Array (String × Json))
  deriving Inhabited

namespace Json

def maxDepth := 16
def maxDigits := 100000

/-- The state is the position in the bytes. -/
abbrev Parser := ReaderT ByteArray (EStateM String Nat)

/-- The next byte; 0 at the end. -/
@[inline] def peek : Parser Char := fun bytes i => .ok (Char.ofUInt8 (bytes[i]?.getD 0)) i

@[inline] def next : Parser Char := peek <* modify (· + 1)

@[inline] def accept (c : Char) : Parser Bool := do
  if (← peek) == c then modify (· + 1); return Bool.true else return Bool.false

def expect (text : String) : Parser Unit :=
  for c in text.toList do unless ← accept c do throw s!"{c} is expected"

def skipSpace : Parser Unit := do
  while (← peek).isWhitespace do modify (· + 1)

def digits : Parser Nat := do
  let start ← get
  let mut n := 0
  while (← peek).isDigit do
    n := 10 * n + ((← next).toNat - '0'.toNat)
    if (← get) - start > maxDigits then throw s!"a number passes the limit of {maxDigits} digits"
  if (← get) == start then throw "a digit is expected"
  return n

def number : Parser Json := do
  let negative ← accept '-'
  let n ← if ← accept '0' then pure 0 else digits
  let whole ← get
  if ← accept '.' then discard digits
  if ← accept 'e' <||> accept 'E' then
    discard (accept '+' <||> accept '-')
    discard digits
  return if negative || (← get) != whole then other else nat n

def escape : Parser Char := do
  let c ← next
  if c == 'u' then
    let mut code := 0
    for _ in [0:4] do
      let some digit := "0123456789abcdef".toList.idxOf? (← next).toLower
        | throw "a hexadecimal digit is expected"
      code := 16 * code + digit
    return Char.ofNat code
  let some meant := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup c
    | throw "there is no such escape"
  return meant

def text : Parser String := do
  expect "\""
  let mut bytes := ByteArray.empty
  while !(← accept '"') do
    let c ← next
    if c < ' ' then throw "a string is not closed"
    if c == '\\' then bytes := (← escape).toString.toUTF8.foldl (·.push) bytes
    else bytes := bytes.push c.toUInt8
  (String.fromUTF8? bytes).getDM (throw "a string is not UTF-8")

@[specialize] def items {α} (close : Char) (item : Parser α) : Parser (Array α) := do
  skipSpace
  let mut found := #[]
  while !(← accept close) do
    unless found.isEmpty || (← accept ',') do throw s!"a comma or {close} is expected"
    skipSpace
    found := found.push (← item)
    skipSpace
  return found

def value : (depth : Nat) → Parser Json
  | 0 => throw s!"it nests deeper than {maxDepth}"
  | depth + 1 => do
    match ← peek with
    | '[' => next *> array <$> items ']' (value depth)
    | '{' => next *> object <$> items '}' do
      let key ← text
      skipSpace; expect ":"; skipSpace
      return (key, ← value depth)
    | '"' => string <$> text
    | 't' => expect "true" *> pure true
    | 'f' => expect "false" *> pure false
    | 'n' => expect "null" *> pure null
    | c => if c.isDigit || c == '-' then number else throw "a value is expected"

/-- Drops a byte order mark. UTF-16 keeps its ASCII, which is all that bears on a verdict. -/
def plain (bytes : ByteArray) : ByteArray :=
  let utf16 (low high : Nat) := (bytes.size / 2 - 1).fold (init := .empty) fun i _ out =>
    let c := bytes[2 * i + 2 + low]!
    out.push (if bytes[2 * i + 2 + high]! == 0 && c < 128 then c else '?'.toUInt8)
  match (bytes.extract 0 3).toList with
  | [0xEF, 0xBB, 0xBF] => bytes.extract 3 bytes.size
  | 0xFF :: 0xFE :: _ => utf16 0 1
  | 0xFE :: 0xFF :: _ => utf16 1 0
  | _ => bytes

def parse (file : ByteArray) : Except String Json :=
  let bytes := plain file
  match (skipSpace *> value maxDepth <* skipSpace) bytes 0 with
  | .ok json i => if i == bytes.size then .ok json else .error s!"more follows it, at byte {i}"
  | .error fault i => .error (if i < bytes.size then s!"{fault}, at byte {i}" else "it is cut off")

/-- A string as JSON. -/
def quote (s : String) : String :=
  (s.foldl (init := "\"") fun out c =>
    if c == '"' || c == '\\' then (out.push '\\').push c
    else out.push (if c < ' ' then '?' else c)).push '"'

def jsonObject (fields : List (String × String)) : String :=
  "{" ++ ", ".intercalate (fields.map fun (key, value) => s!"{quote key}: {value}") ++ "}"

def jsonArray (items : List String) : String := "[" ++ ", ".intercalate items ++ "]"

end Json

end Verify
