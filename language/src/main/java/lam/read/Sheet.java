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
import lam.read.syntax.Tree;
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
 * A file of tests that asks for names. A submission is read as a text of its own, which sees the
 * sheet's definitions, and from which only those names are taken.
 */
public final class Sheet {
  /** What one submission has to offer. */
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

    /** What is missing may well be in the text that does not read. */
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
  private final Map<String, Term> given = new LinkedHashMap<>();
  private final List<Remark> remarks;

  /** Refuses a sheet that has an error of its own, since each mark would show it. */
  public Sheet(SourceReader reader, Span text, boolean givesPrelude) {
    this.reader = reader;
    this.text = text;
    this.givesPrelude = givesPrelude;
    Loader loader = TestReader.loader(reader);
    var blank = new TestReader(loader, text, beginning(), Map.of());
    asked = blank.tree().asked().keySet();
    requireSound(blank);
    remarks = blank.remarks();
    given.putAll(blank.definitions().own());
    // What needs an answer has a free name in its place.
    given.values().removeIf(Term::hasFreeName);
    given.keySet().removeAll(ModelHelpers.of(blank.tree(), loader.allDefinitions()));
    if (!givesPrelude) {
      for (Tree.Item item : blank.tree().items()) {
        if (item instanceof Tree.Import line) {
          Library.module(line.path()).forEach(given::remove);
        }
      }
    }
  }

  /** What there is to say about the sheet's own text. */
  public List<Remark> remarks() {
    return remarks;
  }

  private Definitions beginning() {
    return new Definitions(!TestReader.isElsa(text));
  }

  private void requireSound(TestReader blank) {
    var errors = new ArrayList<>(blank.errors(false));
    for (TestCase test : blank.cases(null)) {
      if (test.claim() instanceof Claim.Reduction it && isTask(test) && !isOutline(it)) {
        errors.add(
            new Diagnostic(
                "a reduction that is asked for has a first term, and at most a last one",
                test.place(),
                "write t, t =*> u, t =n*> u or t =p*> u"));
      } else if (test.claim() instanceof Claim.Broken(Diagnostic cause)
          && blank.tree().asked().values().stream().noneMatch(at -> at.equals(cause.span()))) {
        errors.add(cause);
      }
    }
    if (!errors.isEmpty()) {
      throw new Fault(Fault.Kind.SYNTAX, errors.stream().distinct().toList());
    } else if (asked.isEmpty() || blank.tree().tests().isEmpty()) {
      throw new Fault(
          Fault.Kind.USAGE,
          text.file().name() + (asked.isEmpty() ? " asks for nothing" : " has no tests"),
          "a sheet has a line such as asks: plus, times, and tests that use those names");
    }
  }

  private boolean isTask(TestCase test) {
    return test.claim() instanceof Claim.Reduction && asked.contains(test.name());
  }

  private static boolean isOutline(Claim.Reduction task) {
    List<Arrow> arrows = task.arrows();
    return arrows.size() <= 1
        && arrows.stream().allMatch(it -> it.rule().isMany() && !it.isBackward());
  }

  /**
   * The sheet's tests with a submission's answers. It may fail to open, or be too large to read.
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
        return new TestCase(task.name(), task.place(), answer.claim(), answer.terms(), task, true);
      }
    }
    return task.broken(submission.lacks("has no reduction called '" + task.name() + "'"));
  }

  private Submission read(Span whole) {
    Definitions seen =
        TestReader.isElsa(whole)
            ? new Definitions(false)
            : new Definitions(true).without(name -> !givesPrelude || asked.contains(name));
    given.forEach(seen::define);
    Loader loader = TestReader.loader(reader).withoutImports();
    var answers = new TestReader(loader, whole, seen, null);
    // Its own tests are not run, so what is said of them is left out.
    List<Remark> told = List.copyOf(answers.remarks());
    return new Submission(
        whole, answers.definitions(), answers.cases(whole), answers.faults(), loader, told);
  }
}
