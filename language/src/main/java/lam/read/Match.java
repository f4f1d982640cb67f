package lam.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.read.syntax.Binder;
import lam.read.syntax.Syntax;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * How one case is written as a plain term. The subject is applied to a function for each
 * constructor, in the order of their declaration:
 *
 * <pre>case t of Node l x r -> v | Leaf -> u   is   t u (λl x r.v)</pre>
 *
 * <p>By value, u would run before t has chosen. So if a branch is no value, each branch gets one
 * more binder, and the chosen one is applied to the identity. A default branch for several
 * constructors is bound once, in front, since nested copies of it would grow exponentially.
 */
final class Match {
  /** What a match needs to know of the definitions around its case. */
  interface Context {
    /** The term of a defined name, or null if there is none or it is not built yet. */
    @Nullable Term peek(String name);

    /** All names that could be meant by a misspelt constructor. */
    List<String> constructors();

    void warn(Diagnostic warning);
  }

  /**
   * A constructor, as a case sees it.
   *
   * @param ignored how many more arguments its function gets. A cons also hands on the nil's branch
   */
  private record Option(String name, int fields, int ignored) {
    String pattern() {
      return name + " _".repeat(fields);
    }
  }

  /** The constructors of a type, in the order in which its values take their functions. */
  private record Type(String name, List<Option> options) {}

  private static final Type BOOL =
      new Type("bool", List.of(new Option("true", 0, 0), new Option("false", 0, 0)));
  private static final Type LIST =
      new Type("a list", List.of(new Option("cons", 2, 1), new Option("nil", 0, 0)));
  private static final Map<String, Type> BUILT_IN =
      Map.of("true", BOOL, "false", BOOL, "cons", LIST, "nil", LIST);

  /** How many missing branches an error lists. */
  private static final int LISTED = 5;

  private static final Term IDENTITY = new Term.Lam("u", new Term.Var(0, null), null);

  private final Syntax.Case syntax;
  private final Map<String, Syntax.Branch> branches = new HashMap<>();
  private final Map<String, Option> options = new LinkedHashMap<>();
  private final List<Option> others = new ArrayList<>();
  private boolean isDelayed;
  private @Nullable Fault fault;

  /** Checks a case. If it is wrong, {@link #fault} says why, and its term is a placeholder. */
  Match(Syntax.Case syntax, Context context) {
    this.syntax = syntax;
    try {
      check(context);
      isDelayed = syntax.branches().stream().anyMatch(it -> runsEarly(it, context));
    } catch (Fault wrong) {
      fault = wrong;
    }
  }

  @Nullable Fault fault() {
    return fault;
  }

  private void check(Context context) {
    Syntax.Branch last = syntax.branches().getLast();
    Type type = null;
    for (Syntax.Branch branch : syntax.branches()) {
      if (branch.isDefault()) {
        checkDefault(branch, type == null, branch == last);
        continue;
      } else if (type == null) {
        type = typeOf(branch.constructor(), context);
        type.options.forEach(it -> options.put(it.name, it));
      }
      checkBranch(branch, type, context);
    }
    options.values().stream().filter(it -> !branches.containsKey(it.name)).forEach(others::add);
    if (!others.isEmpty() && !last.isDefault()) {
      String names =
          others.stream().limit(LISTED).map(Option::name).collect(Collectors.joining(", "));
      throw new Fault(
          Fault.Kind.SYNTAX,
          "this case has no branch for " + names + (others.size() > LISTED ? " and others" : ""),
          syntax.span().file().span(syntax.span().start(), syntax.subject().span().end()),
          "add | " + others.getFirst().pattern() + " -> term, or | _ -> term for all the rest");
    } else if (others.isEmpty() && last.isDefault()) {
      context.warn(
          new Diagnostic(
              "this branch is never taken: each constructor has its own",
              last.constructor().span(),
              "take it out"));
    }
  }

  private static void checkDefault(Syntax.Branch branch, boolean isFirst, boolean isLast) {
    if (!isLast) {
      throw fault(
          "the branches after '_' would never be taken",
          branch.constructor(),
          "put it last; a case inside a branch needs parentheses if more branches follow");
    } else if (isFirst) {
      throw fault(
          "this case names no constructor",
          branch.constructor(),
          "write the branch's term by itself");
    } else if (!branch.fields().isEmpty()) {
      throw fault("'_' has no fields", branch.constructor(), "write _ -> term");
    }
  }

  private void checkBranch(Syntax.Branch branch, Type type, Context context) {
    Syntax.Name name = branch.constructor();
    Option option = options.get(name.text());
    String nesting = "; a case inside a branch needs parentheses if more branches follow";
    if (option == null) {
      throw fault(
          "'%s' is a constructor of %s, but this case is about %s"
              .formatted(name.text(), typeOf(name, context).name, type.name),
          name,
          "the first branch decides the type" + nesting);
    }
    typeOf(name, context);
    if (branches.putIfAbsent(name.text(), branch) != null) {
      throw fault(
          "this case has a second branch for " + name.text(),
          name,
          "take one of them out" + nesting);
    } else if (branch.fields().size() != option.fields) {
      throw fault(
          "%s has %d %s, but this pattern has %d"
              .formatted(
                  name.text(),
                  option.fields,
                  option.fields == 1 ? "field" : "fields",
                  branch.fields().size()),
          name,
          "write " + option.pattern() + ", with a name for each field that is used");
    }
    for (Binder field : branch.fields()) {
      if (BUILT_IN.containsKey(field.name())
          || context.peek(field.name()) instanceof Term.Declared) {
        throw new Fault(
            Fault.Kind.SYNTAX,
            "'" + field.name() + "' is a constructor, and patterns do not nest",
            name.span().file().span(field.start(), field.end()),
            "give the field a name, and look into it with a second case");
      }
    }
  }

  private static Type typeOf(Syntax.Name constructor, Context context) {
    String name = constructor.text();
    Term term = context.peek(name);
    Type builtIn = BUILT_IN.get(name);
    if (term instanceof Term.Free broken && broken.origin() instanceof Fault cause) {
      throw cause;
    } else if (term instanceof Term.Declared declared) {
      DataType type = declared.constructor().type();
      return new Type(
          type.name(),
          type.constructors().stream()
              .map(it -> new Option(it.name(), it.fields().size(), 0))
              .toList());
    } else if (builtIn != null && term != null && !Terms.equal(term, Prelude.named(name))) {
      throw fault(
          "a case needs the prelude's '" + name + "', and this source defines another",
          constructor,
          "declare a type of your own with data");
    } else if (builtIn != null) {
      return builtIn;
    }
    throw fault(
        "'" + name + "' is not a constructor",
        constructor,
        Stream.concat(context.constructors().stream(), BUILT_IN.keySet().stream().sorted())
            .filter(it -> Names.isNearMiss(name, it))
            .findFirst()
            .map(it -> "did you mean '" + it + "'?")
            .orElse(
                "a pattern starts with a constructor that data declares, or with nil, cons, true, false or _"));
  }

  /** Whether, by value, the branch would do some work as a mere argument. */
  private boolean runsEarly(Syntax.Branch branch, Context context) {
    boolean isValue =
        switch (branch.body()) {
          case Syntax.Variable _, Syntax.Abstraction _, Syntax.Bytes _, Syntax.Cons _ -> true;
          case Syntax.Name name -> !(context.peek(name.text()) instanceof Term.App);
          default -> false;
        };
    boolean isDropped = branch.isDefault() && others.isEmpty();
    return !isValue && !isDropped && branch.fields().isEmpty() && addedBinders(branch) == 0;
  }

  /** Whether the default branch is bound in front, by a binder around all else. */
  boolean sharesDefault() {
    return fault == null && others.size() > 1;
  }

  /** How many binders a branch has after those of its pattern. */
  int addedBinders(Syntax.Branch branch) {
    if (fault != null) {
      return 0;
    }
    int delay = isDelayed ? 1 : 0;
    if (!branch.isDefault()) {
      return Objects.requireNonNull(options.get(branch.constructor().text())).ignored + delay;
    }
    return others.size() == 1
        ? others.getFirst().fields + others.getFirst().ignored + delay
        : delay;
  }

  /** The whole term, given those of the subject and of each branch, with their binders. */
  Term term(Term subject, List<Term> functions) {
    if (fault != null) {
      return new Term.Free("case", syntax.span(), fault);
    }
    Syntax.Branch last = syntax.branches().getLast();
    Term applied = subject;
    for (Option option : options.values()) {
      Syntax.Branch branch = branches.getOrDefault(option.name, last);
      Term function =
          branch.isDefault() && sharesDefault()
              ? toShared(option, last)
              : functions.get(branch.index());
      applied = new Term.App(applied, function, branch.span());
    }
    var whole = (Term.App) (isDelayed ? new Term.App(applied, IDENTITY, null) : applied);
    return sharesDefault()
        ? new Term.App(
            new Term.Lam("other", placed(whole, last.span()), last.span()),
            functions.getLast(),
            syntax.span())
        : placed(whole, syntax.span());
  }

  private static Term placed(Term.App application, Span place) {
    return new Term.App(application.function(), application.argument(), place);
  }

  /** The function that drops a constructor's fields, and goes on with the shared default branch. */
  private static Term toShared(Option option, Syntax.Branch shared) {
    int binders = option.fields + option.ignored;
    Term function = new Term.Var(binders, shared.constructor().span());
    for (int i = 0; i < binders; i++) {
      function = new Term.Lam("_", function, shared.span());
    }
    return function;
  }

  private static Fault fault(String message, Syntax.Name at, String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, at.span(), hint);
  }
}
