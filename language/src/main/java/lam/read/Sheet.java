package lam.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.read.TestReader.Tests;
import lam.read.syntax.ParseTree;
import lam.request.Arrow;
import lam.request.Claim;
import lam.request.TestCase;
import lam.term.Diagnostic;
import lam.term.Diagnostic.Remark;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * An exercise sheet: a file of tests that asks for some names. Each submission is read as a
 * separate text that sees the sheet's definitions. The sheet is then read again, with only the
 * asked names taken from the submission, so nothing else in a submission can affect its mark.
 */
public final class Sheet {
  /** A submission that has been read. Its text is null if the file could not be opened. */
  private record Submission(
      @Nullable Span text,
      Definitions definitions,
      List<TestCase> tests,
      List<Fault> faults,
      Loader loader,
      List<Remark> remarks) {

    @Nullable Term answer(String name) {
      Map<String, Term> own = definitions.own();
      return own.getOrDefault(name, own.get(Names.withOtherSubscript(name)));
    }

    /**
     * The error for a missing answer. A syntax error takes precedence, since it may hide the
     * answer.
     */
    Diagnostic lacks(String what) {
      return faults.stream()
          .filter(it -> !loader.isFailedImport(it))
          .map(Fault::diagnostic)
          .findFirst()
          .orElse(new Diagnostic("the submission " + what, null, null));
    }

    /** The refused import that would have defined this answer or a name in it, if there is one. */
    @Nullable Fault importNeededBy(String name) {
      Term answer = answer(name);
      return (answer == null ? Set.of(name) : Terms.freeNames(answer))
          .stream().map(loader::failedImportOf).filter(Objects::nonNull).findFirst().orElse(null);
    }
  }

  private final SourceReader reader;
  private final Span text;
  private final boolean givesPrelude;
  private final Set<String> asked;

  /** The sheet's definitions that submissions may use. */
  private final Map<String, Term> shared = new LinkedHashMap<>();

  private final List<Remark> remarks;

  /**
   * Reads a sheet. Throws if it has an error of its own, which would spoil every student's mark.
   */
  public Sheet(SourceReader reader, Span text, boolean givesPrelude) {
    this.reader = reader;
    this.text = text;
    this.givesPrelude = givesPrelude;
    Loader loader = TestReader.loader(reader);
    var unanswered = new TestReader(loader, text, beginning(), Map.of());
    asked = unanswered.tree().asked().keySet();
    requireValid(unanswered);
    remarks = unanswered.remarks();
    shared.putAll(unanswered.definitions().own());
    // A definition that depends on an asked name has a placeholder in it, so it cannot be shared.
    shared.values().removeIf(Term::hasFreeName);
    shared.keySet().removeAll(ModelHelpers.of(unanswered.tree(), loader.allDefinitions()));
    if (!givesPrelude) {
      for (ParseTree.Item item : unanswered.tree().items()) {
        if (item instanceof ParseTree.Import line) {
          Library.module(line.path()).forEach(shared::remove);
        }
      }
    }
  }

  /** The notes and warnings about the sheet itself. */
  public List<Remark> remarks() {
    return remarks;
  }

  private Definitions beginning() {
    return new Definitions(!TestReader.isElsa(text));
  }

  private void requireValid(TestReader unanswered) {
    var errors = new ArrayList<>(unanswered.errors(false));
    for (TestCase test : unanswered.cases(null)) {
      if (test.claim() instanceof Claim.Reduction it && isTask(test) && !isOutline(it)) {
        errors.add(
            new Diagnostic(
                "a reduction that is asked for has a first term, and at most a last one",
                test.place(),
                "write t, t =*> u, t =n*> u or t =p*> u"));
      } else if (test.claim() instanceof Claim.Broken(Diagnostic cause)
          && unanswered.tree().asked().values().stream().noneMatch(at -> at.equals(cause.span()))) {
        errors.add(cause);
      }
    }
    if (!errors.isEmpty()) {
      throw new Fault(Fault.Kind.SYNTAX, errors.stream().distinct().toList());
    } else if (asked.isEmpty() || unanswered.tree().tests().isEmpty()) {
      throw new Fault(
          Fault.Kind.USAGE,
          text.file().name() + (asked.isEmpty() ? " asks for nothing" : " has no tests"),
          "a sheet has a line such as asks: plus, times, and tests that use those names");
    }
  }

  private boolean isTask(TestCase test) {
    return test.claim() instanceof Claim.Reduction && asked.contains(test.name());
  }

  /** Whether a reduction only states a task, with a first term and at most a last one. */
  private static boolean isOutline(Claim.Reduction task) {
    List<Arrow> arrows = task.arrows();
    return arrows.size() <= 1
        && arrows.stream().allMatch(it -> it.rule().isMany() && !it.isBackward());
  }

  /**
   * The sheet's tests with one submission's answers. If the submission cannot be opened or fills
   * the heap, that becomes the error of its tests.
   */
  public Tests answeredBy(Supplier<SourceFile> file) {
    try {
      return answeredBy(read(file.get().whole()));
    } catch (Fault fault) {
      return answeredBy(unread(fault));
    } catch (OutOfMemoryError _) {
      String cause = "memory ran out while the submission was read";
      return answeredBy(unread(new Fault(Fault.Kind.LIMIT, cause, null)));
    }
  }

  private Submission unread(Fault cause) {
    return new Submission(
        null, new Definitions(false), List.of(), List.of(cause), new Loader(reader), List.of());
  }

  private Tests answeredBy(Submission submission) {
    var answers = new HashMap<String, Term>();
    for (String name : asked) {
      Term answer = submission.answer(name);
      Diagnostic missing = submission.lacks("does not define '" + name + "'");
      Fault refusedImport = submission.importNeededBy(name);
      if (refusedImport != null) {
        answer = null;
        missing = refusedImport.diagnostic();
      }
      var fault = new Fault(Fault.Kind.SYNTAX, List.of(missing));
      answers.put(name, answer != null ? answer : new Term.Free(name, null, fault));
    }
    var sheet = new TestReader(new Loader(reader), text, beginning(), answers);
    List<TestCase> cases =
        sheet.cases(submission.text).stream()
            .map(test -> isTask(test) ? reduction(test, submission) : test.marked())
            .toList();
    Stream<Remark> unmet =
        submission.faults.stream()
            .map(Fault::diagnostic)
            .filter(it -> cases.stream().noneMatch(t -> t.claim().equals(new Claim.Broken(it))))
            .map(it -> new Remark(Remark.Kind.WARNING, it));
    return new Tests(
        cases, sheet.definitions(), Stream.concat(submission.remarks.stream(), unmet).toList());
  }

  private static TestCase reduction(TestCase task, Submission submission) {
    for (TestCase answer : submission.tests) {
      if (answer.name().equals(task.name()) && answer.claim() instanceof Claim.Broken it) {
        return task.broken(it.cause());
      } else if (answer.name().equals(task.name()) && answer.claim() instanceof Claim.Reduction) {
        return new TestCase(
            task.name(), task.place(), task.points(), answer.claim(), answer.terms(), task, true);
      }
    }
    return task.broken(submission.lacks("has no reduction called '" + task.name() + "'"));
  }

  private Submission read(Span whole) {
    Definitions seen =
        TestReader.isElsa(whole)
            ? new Definitions(false)
            : new Definitions(true).without(name -> !givesPrelude || asked.contains(name));
    shared.forEach(seen::define);
    Loader loader = TestReader.loader(reader).withoutImports();
    var answers = new TestReader(loader, whole, seen, null);
    // The submission's own tests are not run, so the remarks are copied before they add any.
    List<Remark> told = List.copyOf(answers.remarks());
    return new Submission(
        whole, answers.definitions(), answers.cases(whole), answers.faults(), loader, told);
  }
}
