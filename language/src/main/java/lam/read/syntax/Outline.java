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
 * What takes a look at all the tokens of a text. Most texts are read without it.
 *
 * @param unanswered where the lets start that no {@code in} answers; at the top they define
 * @param defined the names that it defines outside other lets
 * @param obstacle the first thing in it that is no token
 */
record Outline(Set<Integer> unanswered, Set<String> defined, @Nullable Fault obstacle) {
  private static final int TOP = -1;

  static Outline of(Lexer lexer) {
    var lets = new ArrayDeque<Integer>();
    var bindings = new ArrayList<Map.Entry<String, Integer>>();
    @Nullable Fault obstacle = null;
    for (Token token = lexer.peek(0); token.kind() != Kind.END; token = lexer.peek(0)) {
      String name = Heads.definedName(lexer);
      if (name != null) {
        bindings.add(Map.entry(name, lets.isEmpty() ? TOP : lets.element()));
      } else if (token.kind() == Kind.LET) {
        lets.push(token.start());
      } else if (token.kind() == Kind.IN) {
        lets.poll();
      } else if (token.kind() == Kind.BAD && obstacle == null) {
        obstacle = lexer.obstacle();
      }
      lexer.next();
    }
    Set<Integer> unanswered = new HashSet<>(lets);
    Set<String> defined = new HashSet<>();
    bindings.stream()
        .filter(it -> it.getValue() == TOP || unanswered.contains(it.getValue()))
        .forEach(it -> defined.add(it.getKey()));
    return new Outline(unanswered, defined, obstacle);
  }
}
