package lam.view.style;

import java.util.LinkedHashMap;
import java.util.Map;
import lam.types.TypeSystem;
import lam.types.Weight;

/** Which weights a derivation is shown with. */
public enum Weights {
  SPACE,
  TIME,
  BOTH;

  /** The weights by name, as the paper writes them. */
  public Map<String, String> of(Weight weight, TypeSystem system) {
    var shown = new LinkedHashMap<String, String>();
    if (!system.hasIndices()) {
      shown.put("weight", weight.time().toString());
      return shown;
    }
    if (this != TIME) {
      shown.put("space", system.show(weight.space().split()));
    }
    if (this != SPACE) {
      shown.put("time", weight.time().toString());
    }
    return shown;
  }
}
