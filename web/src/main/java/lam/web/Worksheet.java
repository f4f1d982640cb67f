package lam.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.cost.MachineKind;
import lam.cost.Unread;
import lam.request.Glossary;
import lam.request.Io;
import lam.request.Program;
import lam.term.Diagnostic;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Term;
import lam.view.document.Fields;
import org.jspecify.annotations.Nullable;

/** The text in the editor and its input, read as the command line reads a file and its options. */
final class Worksheet implements ProgramReader.Outside {
  /** How much of a definition is shown beside its name. */
  private static final int PREVIEW = 60;

  final MachineKind machine;
  final @Nullable Io io;
  final SourceFile file;
  final ProgramReader reader;
  private final String input;
  private final List<Object> remarks = new ArrayList<>();

  Worksheet(Question question) {
    machine = choose(MachineKind.class, question.getMachine());
    io = question.getInputKind().equals("term") ? null : choose(Io.class, question.getInputKind());
    file = new SourceFile("playground.lam", null, question.getSource());
    input = question.getInput();
    reader = new ProgramReader(this, true, null);
  }

  /** The constant that the page names. */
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
    return reader.glossary(machine);
  }

  boolean hasInput() {
    return io != null || !input.isBlank();
  }

  /** The bytes that the program reads. Of bits, only the digits count. */
  byte[] bytes() {
    return (io == Io.BITS ? input.replaceAll("[^01]", "") : input).getBytes(UTF_8);
  }

  /** The source's term by itself, not yet built for a machine. */
  Program alone(boolean open) {
    return reader.source(file.whole(), new Needs(machine, open)).program();
  }

  /**
   * The term with its input, not yet built for a machine.
   *
   * @param lazy whether a stream is read from the host, and is not part of the term
   */
  Program applied(boolean open, boolean lazy) {
    var needs = new Needs(machine, open);
    ProgramReader.Source source = reader.source(file.whole(), needs);
    Program alone = source.program();
    Io unit = io;
    if (unit == null) {
      Span argument = new SourceFile("input", null, input).whole();
      return input.isBlank() ? alone : source.applied(List.of(source.input(argument, needs)), null);
    }
    requireStreams();
    byte[] bytes = bytes();
    IntStream all = IntStream.range(0, bytes.length);
    Term stream =
        lazy ? Unread.term() : Encodings.list(all.mapToObj(i -> unit.element(bytes[i])).toList());
    return source.applied(List.of(stream), unit);
  }

  void requireStreams() {
    String whyNot = machine.whyNo(MachineKind.Ability.IO);
    if (whyNot != null) {
      throw new Fault(Fault.Kind.USAGE, "text and bits do not go with call by value", whyNot);
    }
  }

  /** Reads the source for what is wrong with it, and gives the names that the editor completes. */
  Fields outline() {
    reader.source(file.whole(), new Needs(machine, true));
    Map<String, Term> own = glossary().own();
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
    return new Fields().put("names", names);
  }

  private static String preview(Term term) {
    Span span = term.span();
    if (span == null) {
      return "";
    }
    int end = Math.min(span.end(), span.start() + PREVIEW);
    return span.file().text().substring(span.start(), end) + (end < span.end() ? "…" : "");
  }

  /** A place in the editor has offsets, and any other is named. */
  Object message(String severity, Diagnostic diagnostic) {
    Span span = diagnostic.span();
    boolean own = span != null && span.file() == file;
    return new Fields()
        .put("severity", severity)
        .put("text", diagnostic.message())
        .put("hint", diagnostic.hint())
        .put("range", span != null && own ? List.of(span.start(), span.end()) : null)
        .put("place", span == null ? null : own ? "line " + span.line() : span.toString())
        .map();
  }
}
