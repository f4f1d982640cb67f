import Lam.Bound.Check
import Lam.Bound.Examples
import Lam.ByValue.Completeness
import Lam.Check
import Lam.Completeness
import Lam.Endless.Check
import Lam.Examples
import Lam.Growth.Check
