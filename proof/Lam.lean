import Lam.ByValue.Completeness
import Lam.Check
import Lam.Completeness
import Lam.Examples
