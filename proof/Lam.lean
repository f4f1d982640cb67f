import Lam.Bound.Check
import Lam.Bound.Examples
import Lam.ByValue.Completeness
import Lam.Check
import Lam.Completeness
import Lam.Examples
