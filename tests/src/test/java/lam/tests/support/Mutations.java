package lam.tests.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lam.types.Rule;
import lam.types.TypeSystem;

/** Every small change to a certificate. */
public final class Mutations {
  private Mutations() {}

  /** Calls {@code visit} with each single change made to the certificate. */
  public static void each(JsonNode node, Runnable visit) {
    if (node instanceof ObjectNode object) {
      for (String key : object.properties().stream().map(Map.Entry::getKey).toList()) {
        JsonNode value = object.remove(key);
        visit.run();
        change(value, other -> object.set(key, other), visit);
      }
      object.put("extra", 1);
      visit.run();
      object.remove("extra");
    } else if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        int index = i;
        JsonNode value = array.remove(i);
        visit.run();
        array.insert(i, value).insert(i, value.deepCopy());
        visit.run();
        array.remove(i);
        change(value, other -> array.set(index, other), visit);
      }
    }
  }

  private static void change(JsonNode value, Consumer<JsonNode> set, Runnable visit) {
    var others = new ArrayList<Object>(List.of(List.of(), "T-var", -1, 0.5));
    if (value.isNumber()) {
      others.addAll(List.of(value.asInt() + 1, value.asInt() - 1, 0, 999));
    } else if (value.isTextual()) {
      others.addAll(
          Stream.concat(
                  Stream.of(Rule.values()).map(Rule::key),
                  Stream.of(TypeSystem.values()).map(TypeSystem::key))
              .toList());
    }
    for (Object other : others) {
      set.accept(Lam.JSON.valueToTree(other));
      visit.run();
    }
    set.accept(value);
    each(value, visit);
  }
}
