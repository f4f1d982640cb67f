package lam.tests.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes random programs over one random type, and works out their values without lam. */
final class RandomCases {
  record Value(int constructor, List<Value> fields) {
    @Override
    public String toString() {
      return "C"
          + constructor
          + fields.stream()
              .map(it -> it.fields.isEmpty() ? " " + it : " (" + it + ")")
              .collect(Collectors.joining());
    }
  }

  record Code(String text, Value value) {}

  private static final Value LEAST = new Value(0, List.of());

  private final Random random;
  private final List<Integer> arities = new ArrayList<>(List.of(0));

  RandomCases(Random random) {
    this.random = random;
    random.ints(random.nextInt(5), 0, 4).forEach(arities::add);
    arities.add(2);
  }

  String declaration() {
    return IntStream.range(0, arities.size())
        .mapToObj(i -> "C" + i + " T".repeat(arities.get(i)))
        .collect(Collectors.joining(" | ", "data T = ", "\n"));
  }

  /** A term in whose scope the variable vi has the value {@code scope.get(i)}. */
  Code code(int depth, List<Value> scope) {
    if (depth > 0 && random.nextInt(3) > 0) {
      return random.nextBoolean() ? match(depth, scope) : construction(depth, scope);
    }
    int variable = random.nextInt(scope.size() + 1);
    return variable == scope.size()
        ? new Code("C0", LEAST)
        : new Code("v" + variable, scope.get(variable));
  }

  private Code construction(int depth, List<Value> scope) {
    int constructor = random.nextInt(arities.size());
    List<Code> fields =
        Stream.generate(() -> code(depth - 1, scope)).limit(arities.get(constructor)).toList();
    return new Code(
        "(C"
            + constructor
            + fields.stream().map(it -> " " + it.text).collect(Collectors.joining())
            + ")",
        new Value(constructor, fields.stream().map(Code::value).toList()));
  }

  private Code match(int depth, List<Value> scope) {
    Code subject = construction(depth, scope);
    var order = new ArrayList<>(IntStream.range(0, arities.size()).boxed().toList());
    Collections.shuffle(order, random);
    int written = 1 + random.nextInt(order.size());
    Code others = code(depth - 1, scope);
    Value value = others.value;
    var branches = new StringJoiner(" | ", "(case " + subject.text + " of ", ")");
    for (int constructor : order.subList(0, written)) {
      boolean isChosen = constructor == subject.value.constructor;
      var inner = new ArrayList<>(scope);
      var pattern = new StringBuilder("C" + constructor);
      for (int i = 0; i < arities.get(constructor); i++) {
        pattern.append(" v").append(inner.size());
        inner.add(isChosen ? subject.value.fields.get(i) : LEAST);
      }
      Code body = code(depth - 1, inner);
      value = isChosen ? body.value : value;
      branches.add(pattern + " -> " + (isChosen || random.nextInt(4) > 0 ? body.text : "omega"));
    }
    if (written < order.size()) {
      branches.add("_ -> " + others.text);
    }
    return new Code(branches.toString(), value);
  }
}
