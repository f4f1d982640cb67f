package lam.turing;

import static lam.turing.TransitionTable.fault;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;

/** Detects a machine's format and reads it. For an unsupported format, the error names it. */
public final class TuringReader {
  private static final String FORMATS =
      "lam reads the formats of turingmachinesimulator.com and turingmachine.io, and busy beavers"
          + " such as 1RB1LB_1LA1RZ";

  /** How many characters of a line are matched, so that the patterns stay fast on a huge line. */
  private static final int MATCHED_PREFIX = 200;

  private static final Pattern YAML =
      line("(\\{.*|)[\"']?(start state|source code)[\"']? *:(?!,).*|table *: *([{#&].*)?");
  private static final Pattern INIT = line("init *:.*");
  private static final Pattern YAML_HEADING = line("(blank|input) *:.*");
  private static final Pattern SIMULATOR = line("(name|accept) *:.*|[^,]+,[^,]+");

  /** An unsupported format, and the pattern of a line that identifies it. */
  private record Foreign(String name, Pattern line) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "a link that does not have the machine's transitions in it",
              line("<?(https?:|[a-z.]*(bbchallenge\\.org|turingmachine\\.io)/.*)")),
          new Foreign("a JFLAP file", line(".*(<structure>|<automaton>|created with jflap).*")),
          new Foreign("XML or HTML", line("<[?!a-z].*>.*")),
          new Foreign("JSON", line("[\\[{ ]*\"[^\"]*\" *:.*")),
          new Foreign("a Tursi file", line("#! *(start|end|fill|write) .*")),
          new Foreign(
              "a program for Anthony Morphett's simulator",
              line("[^ ,;]+ +[^ ] +[^ ] +[lr*] +[^ ,]+( +!)? *(;.*)?")),
          new Foreign(
              "a transition function, as in a textbook",
              line("(δ|\\\\?delta|d)? *\\(?[^,]+,[^,]+\\)? *(=|-+>|=>|→).*,.*")),
          new Foreign(
              "a list of quintuples, one transition a line",
              line(
                  "[(\\[]?([^ ,;]+[ ,;]+){3}"
                      + "([lrns<>-]|left|right|stay)[ ,;]+[^ ,;]+[ ,;]*"
                      + "|[(\\[]?([^ ,;]+[ ,;]+){4}([lrns<>-]|left|right|stay)['\")\\] ,;]*")),
          new Foreign("a λ-term, which lam runs without 'turing'", line(".*[\\\\λ][^.]+\\..*")));

  /**
   * Debris from copying a web page or a terminal. If present, it is the likely cause of any error.
   */
  private static final List<Foreign> WRAPPINGS =
      List.of(
          new Foreign("a fence of Markdown", line("```[a-z]*")),
          new Foreign("a terminal's colour codes", line(".*\\e\\[[0-9;]*m.*")));

  private TuringReader() {}

  private static Pattern line(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }

  public static TuringMachine read(SourceFile file) {
    try {
      return readKnown(file);
    } catch (Fault fault) {
      for (Foreign wrapping : WRAPPINGS) {
        Optional<Span> sign = find(file, wrapping.line);
        if (sign.isPresent()) {
          throw fault("this line has " + wrapping.name, sign.get(), "keep only the machine's text");
        }
      }
      throw fault;
    }
  }

  private static TuringMachine readKnown(SourceFile file) {
    // A YAML machine may have a state named init.
    if (find(file, YAML).isPresent()) {
      return YamlReader.read(file);
    } else if (find(file, INIT).isPresent()) {
      return SimulatorReader.read(file);
    } else if (BeaverReader.recognizes(file)) {
      return BeaverReader.read(file);
    }
    for (Foreign format : FOREIGN) {
      Optional<Span> sign = find(file, format.line);
      if (sign.isPresent() && !hasHeading(file)) {
        throw fault("this seems to be " + format.name, sign.get(), FORMATS);
      }
    }
    if (find(file, YAML_HEADING).isPresent()) {
      return YamlReader.read(file);
    } else if (find(file, SIMULATOR).isPresent()) {
      return SimulatorReader.read(file);
    }
    Optional<Span> first = SourceLines.of(file).findFirst();
    throw fault(
        first.isEmpty() ? "the file is empty" : "this is no Turing machine in a known format",
        first.orElse(file.line(1)),
        FORMATS);
  }

  /**
   * Whether the file has a simulator's other headings. Its lines must then not be taken for
   * quintuples.
   */
  private static boolean hasHeading(SourceFile file) {
    return find(file, line("name *:.*")).isPresent() && find(file, line("accept *:.*")).isPresent();
  }

  private static Optional<Span> find(SourceFile file, Pattern pattern) {
    return SourceLines.of(file, "//")
        .filter(it -> pattern.matcher(start(it)).matches())
        .findFirst();
  }

  private static String start(Span line) {
    int end = Math.min(line.end(), line.start() + MATCHED_PREFIX);
    return SourceLines.spaced(line.file().text().substring(line.start(), end));
  }
}
