package lam.read.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lam.read.syntax.Lexer.Kind;
import lam.read.syntax.Lexer.Token;
import lam.term.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Facts that need a pass over all tokens of a text. They are computed on demand, and most texts
 * never need them.
 *
 * @param letsWithoutIn the offsets of the lets without a matching {@code in}, which are definitions
 * @param defined the names that are defined at the top level, anywhere in the text
 * @param lexicalError the first lexical error
 */
record Outline(Set<Integer> letsWithoutIn, Set<String> defined, @Nullable Fault lexicalError) {
  private static final int TOP = -1;

  static Outline of(Lexer lexer) {
    var lets = new ArrayDeque<Integer>();
    var bindings = new ArrayList<Map.Entry<String, Integer>>();
    @Nullable Fault lexicalError = null;
    for (Token token = lexer.peek(0); token.kind() != Kind.END; token = lexer.peek(0)) {
      String name = Heads.definedName(lexer);
      if (name != null) {
        bindings.add(Map.entry(name, lets.isEmpty() ? TOP : lets.element()));
      } else if (token.kind() == Kind.LET) {
        lets.push(token.start());
      } else if (token.kind() == Kind.IN) {
        lets.poll();
      } else if (token.kind() == Kind.BAD && lexicalError == null) {
        lexicalError = lexer.lexicalError();
      }
      lexer.next();
    }
    Set<Integer> letsWithoutIn = new HashSet<>(lets);
    Set<String> defined = new HashSet<>();
    bindings.stream()
        .filter(it -> it.getValue() == TOP || letsWithoutIn.contains(it.getValue()))
        .forEach(it -> defined.add(it.getKey()));
    return new Outline(letsWithoutIn, defined, lexicalError);
  }
}
