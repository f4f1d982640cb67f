package lam.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.cost.MachineKind;
import lam.cost.Unread;
import lam.inputs.Families;
import lam.request.Glossary;
import lam.request.Io;
import lam.request.Program;
import lam.request.Request;
import lam.request.Shape;
import lam.term.DataType;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.view.document.Fields;
import org.jspecify.annotations.Nullable;

/** The source in the editor and the controls around it, as a reader and a {@link Request}. */
final class Worksheet implements ProgramReader.Outside {
  /** How many characters of a definition are shown beside its name in a list of completions. */
  private static final int PREVIEW = 60;

  /** Has the machine and the input. Each view adds its own choices. */
  final Request request = new Request(PageWording.INSTANCE);

  final SourceFile file;
  final ProgramReader reader;
  private final String input;
  private final List<Object> remarks = new ArrayList<>();
  private ProgramReader.@Nullable Source source;

  Worksheet(PageQuestion question) {
    file = new SourceFile("playground.lam", null, question.getSource());
    reader = new ProgramReader(this, true, null);
    input = question.getInput();
    request.machine = choose(MachineKind.class, question.getMachine());
    String inputKind = question.getInputKind();
    request.io = inputKind.equals("term") ? null : choose(Io.class, inputKind);
    if (question.getAsk().startsWith("bound") && !question.getFamily().equals("none")) {
      // As with --inputs, the analysis finds out whether the program prints, unless --io says so.
      List<Family> families = Families.parse(question.getFamily());
      boolean prints = request.io != null && request.io.family() == families.getLast();
      request.inputs = new InputFamilies(families, prints ? families.getLast() : null);
    }
    if (request.io == null) {
      // The sample is one member of the family, so a question about the whole family leaves it out.
      request.arguments =
          Stream.of(input, request.inputs.count() == 0 ? question.getSample() : "")
              .filter(text -> !text.isBlank())
              .map(text -> new SourceFile("input", null, text).whole())
              .toList();
    }
  }

  /** Sets the goal of the request. A stream's result is its output, so it has no other goal. */
  void aimAt(String goal) {
    boolean isWeak = request.io != null || goal.equals("weak");
    request.normalize = !isWeak && goal.equals("normal");
    request.as = isWeak || request.normalize ? null : Shape.parse(goal);
  }

  /** The constant of an enum that has this keyword. */
  static <E> E choose(Class<E> type, String keyword) {
    E constant = Keyword.all(type).get(keyword);
    if (constant == null) {
      throw new IllegalArgumentException("no such choice: " + keyword);
    }
    return constant;
  }

  @Override
  public SourceFile open(SourceFile from, String path) throws IOException {
    throw new NoSuchFileException(path);
  }

  @Override
  public void tell(Diagnostic.Remark remark) {
    remarks.add(message(Keyword.of(remark.kind()), remark.diagnostic()));
  }

  List<Object> remarks() {
    return remarks;
  }

  Glossary glossary() {
    return reader.glossary(request.machine);
  }

  boolean hasInput() {
    return request.io != null || !request.arguments.isEmpty();
  }

  /** The bytes that the program reads. Of bits, only the digits count. */
  byte[] bytes() {
    return (request.io == Io.BITS ? input.replaceAll("[^01]", "") : input).getBytes(UTF_8);
  }

  /**
   * The term with its input, not yet built for a machine. The source is read only once, so that its
   * warnings are given once.
   *
   * @param open whether the term may have free variables
   * @param lazy whether a stream is read from the host as it is needed, and is not part of the term
   */
  Program read(boolean open, boolean lazy) {
    if (source == null) {
      source = reader.source(file.whole(), Needs.of(request, open));
    }
    return source.applied(
        request,
        open,
        () -> lazy ? Unread.term() : Objects.requireNonNull(request.io).list(bytes()));
  }

  /** The same, built for the chosen machine. */
  Program program(boolean open, boolean lazy) {
    return reader.build(read(open, lazy), request.machine);
  }

  /** Reads the source for what is wrong with it, and gives the names that the editor completes. */
  Fields outline() {
    reader.source(file.whole(), Needs.of(request, true));
    Map<String, Term> own = reader.own();
    var names = new ArrayList<Object>();
    glossary()
        .visible()
        .forEach(
            (name, term) ->
                names.add(
                    new Fields()
                        .put("name", name)
                        .put("own", own.containsKey(name))
                        .put("preview", preview(term))
                        .map()));
    return new Fields()
        .put("names", names)
        .putEach("types", List.copyOf(glossary().types().values()), Worksheet::outline);
  }

  private static Fields outline(DataType type) {
    List<String> patterns =
        type.constructors().stream()
            .map(it -> it.name() + " _".repeat(it.fields().size()))
            .toList();
    return new Fields()
        .put("name", type.name())
        .put("preview", type.toString())
        .put("patterns", patterns);
  }

  private static String preview(Term term) {
    Span span = term.span();
    if (span == null) {
      return "";
    }
    int end = Math.min(span.end(), span.start() + PREVIEW);
    return span.file().text().substring(span.start(), end) + (end < span.end() ? "…" : "");
  }

  /**
   * A diagnostic as the page gets it. Only a place in the editor has a range that can be marked.
   */
  Object message(String severity, Diagnostic diagnostic) {
    Span span = diagnostic.span();
    boolean own = span != null && span.file() == file;
    return new Fields()
        .put("severity", severity)
        .put("text", diagnostic.message())
        .put("hint", PageWording.INSTANCE.worded(diagnostic).hint())
        .put("remedies", diagnostic.offers().stream().map(it -> Keyword.of(it.remedy())).toList())
        .put("range", span != null && own ? List.of(span.start(), span.end()) : null)
        .put("place", span == null ? null : own ? "line " + span.line() : span.toString())
        .map();
  }
}
