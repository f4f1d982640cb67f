package lam.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.inputs.Families;
import lam.read.SourceReader.Loaded;
import lam.read.spelling.Joined;
import lam.read.syntax.ParseTree;
import lam.request.Claim;
import lam.request.TestCase;
import lam.request.TestCase.Written;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Fault;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.Family;
import lam.types.InputFamilies;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names in a file's tests. A test may have free variables of its own, unless it is
 * about costs. An unknown name inside a definition that it uses is an error.
 */
public final class TestReader {
  /** A file's tests, the definitions that they see, and the notes and warnings about the file. */
  public record Tests(List<TestCase> cases, Definitions definitions, List<Remark> remarks) {}

  private final Loader loader;
  private final ParseTree tree;
  private final Loaded loaded;
  private final Runnable poll;
  private final List<Remark> remarks;

  /**
   * Reads a text. If {@code answers} is not null, its terms stand for the names that the text asks
   * for.
   */
  TestReader(Loader loader, Span text, Definitions earlier, @Nullable Map<String, Term> answers) {
    this.loader = loader;
    tree = isElsa(text) ? loader.elsa(text, earlier) : loader.tree(text, earlier, true);
    loaded = loader.resolve(tree, text, earlier, List.of(), answers);
    poll = loader.poll();
    remarks = new ArrayList<>(loaded.findings().remarks());
  }

  /** Reads a file's tests. An error that breaks none of them becomes an extra, broken test. */
  public static Tests read(SourceReader reader, Span text, Definitions earlier) {
    var file =
        new TestReader(loader(reader), text, isElsa(text) ? new Definitions(false) : earlier, null);
    var cases = new ArrayList<TestCase>();
    Set<String> asked = file.tree.asked().keySet();
    for (TestCase test : file.cases(null)) {
      boolean isTask = test.claim() instanceof Claim.Reduction && asked.contains(test.name());
      cases.add(isTask ? test.broken(Loader.unanswered(test.name(), test.place())) : test);
    }
    var unmet = new LinkedHashSet<>(file.errors(cases.isEmpty()));
    cases.forEach(
        test -> unmet.remove(test.claim() instanceof Claim.Broken it ? it.cause() : null));
    for (Diagnostic error : unmet) {
      cases.add(
          new TestCase(
              TestCase.READING, error.span(), 0, new Claim.Broken(error), List.of(), null, false));
    }
    return new Tests(cases, file.definitions(), file.remarks);
  }

  /** Tests are often typed from a textbook, so λxy.xy gets the warning that lam equal gives. */
  static Loader loader(SourceReader reader) {
    return new Loader(reader.with(Joined.NAME_WITH_WARNING));
  }

  static boolean isElsa(Span text) {
    String name = text.file().name();
    return name.regionMatches(true, name.length() - ".lc".length(), ".lc", 0, ".lc".length());
  }

  ParseTree tree() {
    return tree;
  }

  Definitions definitions() {
    return loaded.definitions();
  }

  List<Fault> faults() {
    return loaded.findings().faults();
  }

  List<Remark> remarks() {
    return remarks;
  }

  /**
   * The syntax errors, and the unknown names in definitions and, if asked, in the source's term.
   */
  List<Diagnostic> errors(boolean ofTerm) {
    var errors = new ArrayList<>(faults().stream().map(Fault::diagnostic).toList());
    List<Term.Free> unknown =
        loaded.findings().unknown().stream()
            .filter(it -> ofTerm || (it.span() != null && it.span().definition() != null))
            .toList();
    Scope.errors(unknown).limit(Fault.MAX_ERRORS).forEach(errors::add);
    return errors;
  }

  /**
   * The resolved tests. {@code answers} is the text of the submission that is being marked, if any.
   * Its free variables are allowed in its own reductions, and in an answer that is a whole term of
   * one of the sheet's reductions, such as a normal form.
   */
  List<TestCase> cases(@Nullable Span answers) {
    var cases = new ArrayList<TestCase>();
    var places = new HashMap<String, Span>();
    for (ParseTree.Test test : tree.tests()) {
      poll.run();
      Span first = places.putIfAbsent(test.name(), test.place());
      TestCase read = resolve(test, answers);
      cases.add(
          first == null || test.claim() instanceof Claim.Broken
              ? read
              : read.broken(
                  new Diagnostic(
                      "two tests are called '" + test.name() + "'",
                      test.place(),
                      "the other is at " + first + "; rename one of the two")));
    }
    return cases;
  }

  private TestCase resolve(ParseTree.Test test, @Nullable Span answers) {
    Claim each = test.claim() instanceof Claim.Property it ? it.each() : test.claim();
    boolean byValue = each instanceof Claim.Cost cost && cost.machine().isByValue();
    var resolver = new Resolver(byValue ? definitions().withZ() : definitions(), poll);
    List<String> outer =
        test.claim() instanceof Claim.Property it ? it.variables().reversed() : List.of();
    var terms = new ArrayList<Written>();
    for (ParseTree.Side side : test.terms()) {
      int before = resolver.uses.size();
      Term term = resolver.term(side.syntax(), outer);
      var meanings = new HashMap<String, Term>();
      resolver.uses.stream().skip(before).forEach(use -> meanings.put(use.name(), use.term()));
      Term folded = resolver.folded(side.syntax(), outer, meanings::get);
      terms.add(new Written(folded, byValue ? new ByValue().build(term) : term, side.place()));
    }
    var read =
        new TestCase(test.name(), test.place(), test.points(), test.claim(), terms, null, false);
    if (each instanceof Claim.Equality) {
      warnOfTypos(resolver.unknown, terms);
    }
    Set<Term.Free> own = new HashSet<>(resolver.unknown);
    for (Written written : terms) {
      for (Term.Free free : Terms.freeOccurrences(written.term())) {
        boolean isAnswer =
            test.claim() instanceof Claim.Reduction
                && answers != null
                && (written.folded() instanceof Term.Free
                    || written.place().file() == answers.file())
                && free.span() != null
                && free.span().file() == answers.file()
                && free.origin() instanceof Scope;
        boolean mayBeOpen = own.contains(free) && !(each instanceof Claim.Cost);
        if (!isAnswer && (!mayBeOpen || loader.failedImportOf(free.name()) != null)) {
          return read.broken(error(free));
        }
      }
    }
    try {
      return read.claiming(withFamilies(test));
    } catch (Fault fault) {
      return read.broken(fault.diagnostic());
    }
  }

  /** The test's claim, with the declared types of its families looked up. */
  private Claim withFamilies(ParseTree.Test test) {
    return switch (test.claim()) {
      case Claim.Cost it -> it.over(resolved(it.inputs(), test.families()));
      case Claim.Property it ->
          new Claim.Property(
              it.each(), it.variables(), resolved(it.values(), test.families()), it.size());
      case Claim other -> other;
    };
  }

  private InputFamilies resolved(InputFamilies inputs, List<Span> places) {
    var families = new ArrayList<Family>();
    for (Family family : inputs.families()) {
      families.add(Families.resolved(family, definitions()::types, places.get(families.size())));
    }
    return new InputFamilies(families, inputs.output());
  }

  /** An unknown name is blamed on a failed import, if that could have defined it. */
  private Diagnostic error(Term.Free free) {
    Fault missing = free.origin() instanceof Fault ? null : loader.failedImportOf(free.name());
    return missing != null ? missing.diagnostic() : Scope.error(free);
  }

  /**
   * Warns of a long name that is free on only one side, since a typo would make any {@code /=}
   * pass.
   */
  private void warnOfTypos(List<Term.Free> unknown, List<Written> sides) {
    if (unknown.isEmpty()) {
      return;
    }
    Set<String> inBoth = Terms.freeNames(sides.getFirst().term());
    inBoth.retainAll(Terms.freeNames(sides.getLast().term()));
    for (Term.Free free : unknown) {
      if (Scope.isLong(free.name())
          && loader.failedImportOf(free.name()) == null
          && inBoth.add(free.name())) {
        var doubt =
            new Diagnostic(
                "'" + free.name() + "' is read as a free name",
                free.span(),
                Scope.guess(free).orElse(null));
        remarks.add(new Remark(Remark.Kind.WARNING, doubt));
      }
    }
  }
}
