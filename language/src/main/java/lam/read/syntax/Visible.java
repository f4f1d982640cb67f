package lam.read.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import lam.read.syntax.Binder.Mark;
import lam.term.Names;
import org.jspecify.annotations.Nullable;

/** The parser's symbol table: the names that are bound or defined at its current position. */
final class Visible {
  private record Bound(Binder binder, @Nullable Bound hidden) {}

  private final Surroundings surroundings;
  private final Supplier<Outline> outline;
  private final Set<String> defined = new HashSet<>();
  private final Map<String, Bound> bound = new HashMap<>();
  private final List<Binder> binders = new ArrayList<>();
  private final List<Binder> nameless = new ArrayList<>();
  private final BitSet used = new BitSet();
  private int outermostUsed;
  private int unusualBinders;

  Visible(Surroundings surroundings, Supplier<Outline> outline) {
    this.outline = outline;
    this.surroundings = surroundings;
  }

  void define(String name) {
    defined.add(name);
  }

  /** Whether the user has defined the name, in this text or before it. */
  boolean isUserDefined(String name) {
    return defined.contains(name)
        || defined.contains(Names.withOtherSubscript(name))
        || surroundings.isUserDefined(name);
  }

  /** Whether the user or the prelude defines the name. */
  boolean isDefined(String name) {
    return isUserDefined(name) || surroundings.isPredefined(name);
  }

  /** Whether the file defines the name anywhere. For an unknown name, that means further down. */
  boolean isDefinedLater(String name) {
    return outline().defined().contains(name);
  }

  Outline outline() {
    return outline.get();
  }

  boolean isEarlierConstructor(String name) {
    return surroundings.isConstructor(name);
  }

  /** Whether the name is bound or defined here. */
  boolean isKnown(String name) {
    return bound.containsKey(name) || isDefined(name);
  }

  Binder bind(String name, int start, int end, int marks) {
    var binder = new Binder(name, binders.size(), start, end, marks);
    binders.add(binder);
    unusualBinders += name.length() > 1 || (marks & ~Mark.SOLE.bit) != 0 ? 1 : 0;
    used.clear(binder.level());
    if (binder.is(Mark.NAMELESS)) {
      nameless.add(binder);
    } else {
      bound.put(name, new Bound(binder, bound.get(name)));
    }
    return binder;
  }

  /** Ends the scope of the innermost binder, and returns that binder. */
  Binder unbind() {
    Binder binder = binders.removeLast();
    if (binder.is(Mark.NAMELESS)) {
      nameless.removeLast();
    } else {
      bound.computeIfPresent(binder.name(), (_, it) -> it.hidden);
    }
    return binder;
  }

  void unbindAll() {
    while (!binders.isEmpty()) {
      unbind();
    }
  }

  @Nullable Binder binderOf(String name) {
    Bound found = bound.get(name);
    return found == null ? null : found.binder;
  }

  /** The enclosing binders of de Bruijn notation, with the innermost last. */
  List<Binder> nameless() {
    return nameless;
  }

  Binder use(Binder binder) {
    used.set(binder.level());
    outermostUsed = Math.min(outermostUsed, binder.level());
    return binder;
  }

  boolean isUsed(Binder binder) {
    return used.get(binder.level());
  }

  /** How many binders so far were not simply one letter between a λ and a dot. */
  int unusualBinders() {
    return unusualBinders;
  }

  /** Starts to watch which of the current binders are used. Returns how many there are. */
  int watchIndependence() {
    outermostUsed = binders.size();
    return outermostUsed;
  }

  /**
   * Whether the text since the last {@link #watchIndependence} uses none of so many outer binders.
   */
  boolean usesNoneOf(int outerBinders) {
    return outermostUsed >= outerBinders;
  }
}
