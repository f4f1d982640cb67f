package lam.turing;

import static lam.turing.TransitionTable.fault;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lam.term.SourceFile;
import lam.term.Span;
import lam.turing.TuringMachine.Instruction;
import lam.turing.TuringMachine.Move;

/**
 * Reads the notation of busy beavers, such as {@code 1RB1LB_1LA1RZ}: a row for each of the states
 * A, B and so on, and in it a transition for each of the symbols 0, 1 and so on.
 */
final class BeaverReader {
  private static final String FORM =
      "a transition is a digit, L or R, and a state's letter, such as 1RB; --- halts";
  private static final int LETTERS = 26;
  private static final int DIGITS = 10;

  private static final String CELL = "\\d[LR][A-Z]|[A-Z]\\d[LR]|---|\\?\\?\\?|\\.\\.\\.";
  private static final Pattern TRANSITION = pattern(CELL);

  /** A link to the site's viewer or to its wiki, up to where the machine starts. */
  private static final Pattern ADDRESS =
      pattern("<?(https?://)?(www\\.|wiki\\.)?bbchallenge\\.org/(wiki/|w/index\\.php\\?title=)?");

  /** What may follow the machine in a link: parameters, also percent-encoded, or a last slash. */
  private static final Pattern PARAMETERS = pattern("[&>]|%26|%3F|\\?(?=[a-z]+=)|/(?=\\?|$)| //");

  /** The row of symbols that may head a table. */
  private static final Pattern HEADING = pattern("[ |]*0[ |]+1[ |2-9]*");

  /** The state's letter that may start a row. */
  private static final Pattern LABEL = pattern("[ |]*([A-Z])[ :|]+");

  private static final Pattern GAP = pattern("[ _,;|/]*");
  private static final Pattern START =
      pattern("(%s)?(%s|\\d[A-Z]{2}%s(%2$s))".formatted(LABEL, CELL, GAP));

  /**
   * One transition.
   *
   * @param gap the strength of the separator before it; the strongest separators divide the states
   */
  private record Cell(Span place, int gap, int write, Move move, char next) {}

  private BeaverReader() {}

  private static Pattern pattern(String text) {
    return Pattern.compile(text, Pattern.CASE_INSENSITIVE);
  }

  static boolean recognizes(SourceFile file) {
    return rows(file).limit(1).anyMatch(line -> matcher(START, line).lookingAt());
  }

  private static Matcher matcher(Pattern pattern, Span line) {
    return pattern.matcher(SourceLines.spaced(SourceLines.raw(line)));
  }

  /**
   * The lines that hold transitions. A line with only --- is left out, since it starts a YAML file.
   */
  private static Stream<Span> rows(SourceFile file) {
    return SourceLines.of(file, "#")
        .map(BeaverReader::withoutAddress)
        .filter(
            line -> !SourceLines.raw(line).startsWith("//") && !SourceLines.raw(line).equals("---"))
        .filter(line -> !matcher(HEADING, line).matches());
  }

  private static Span withoutAddress(Span line) {
    Matcher address = matcher(ADDRESS, line);
    boolean linked = address.lookingAt();
    int start = linked ? address.end() : 0;
    int end = SourceLines.raw(line).indexOf(" //");
    if (linked) {
      Matcher rest = matcher(PARAMETERS, line);
      end = rest.find(start) ? rest.start() : -1;
    }
    return SourceLines.trim(
        line.file(), line.start() + start, end < 0 ? line.end() : line.start() + end);
  }

  static TuringMachine read(SourceFile file) {
    var cells = new ArrayList<Cell>();
    List<Span> lines = rows(file).toList();
    for (int row = 0; row < lines.size(); row++) {
      scan(lines.get(row), row, cells);
    }
    int width = width(cells);
    int states = cells.size() / width;
    if (states > LETTERS) {
      throw fault("there are more states than letters", cells.get(LETTERS * width).place, null);
    }
    var table = new TransitionTable("0");
    var halting = new HashSet<String>();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (cell.write >= width) {
        throw fault(
            "no state has a transition for the symbol " + cell.write,
            cell.place,
            "each state needs one for each symbol; --- halts");
      }
      boolean undefined = cell.next == '-';
      String next = !undefined ? String.valueOf(cell.next) : states < LETTERS ? "Z" : "halt";
      if (undefined || cell.next - 'A' >= states) {
        halting.add(next);
      }
      table.add(
          new Instruction(
              letter(i / width),
              List.of(String.valueOf(i % width)),
              next,
              List.of(String.valueOf(cell.write)),
              List.of(cell.move)),
          cell.place);
    }
    return table.machine("A", halting, "");
  }

  private static String letter(int state) {
    return String.valueOf((char) ('A' + state));
  }

  private static void scan(Span line, int row, List<Cell> cells) {
    Matcher text = matcher(LABEL, line);
    int length = text.regionEnd();
    int at = 0;
    if (text.lookingAt()) {
      if (!text.group(1).equalsIgnoreCase(letter(row))) {
        throw fault("expected the row of state " + letter(row), line, "the rows go in order");
      }
      at = text.end();
    }
    for (boolean first = true; ; first = false) {
      String gap = text.usePattern(GAP).region(at, length).lookingAt() ? text.group() : "";
      at += gap.length();
      if (at == length) {
        return;
      }
      Span place = line.file().span(line.start() + at, line.start() + Math.min(at + 3, length));
      if (!text.usePattern(TRANSITION).region(at, length).lookingAt()) {
        throw fault("'" + SourceLines.raw(place) + "' is not a transition", place, FORM);
      } else if (cells.size() == LETTERS * DIGITS) {
        throw fault("there are more transitions than 26 states with 10 symbols have", place, null);
      }
      cells.add(cell(place, first ? Integer.MAX_VALUE : strength(gap)));
      at = text.end();
    }
  }

  /** Ranks separators: nothing, one space, several spaces, a comma, and then signs such as _. */
  private static int strength(String gap) {
    return gap.isBlank() ? Math.min(gap.length(), 2) : gap.strip().equals(",") ? 3 : 4;
  }

  /** Parses a transition. An undefined one is read as 1RZ, since the records count its step. */
  private static Cell cell(Span place, int gap) {
    String text = SourceLines.raw(place).toUpperCase(Locale.ROOT);
    if (Character.isLetter(text.charAt(0))) {
      text = text.substring(1) + text.charAt(0);
    } else if (!Character.isDigit(text.charAt(0))) {
      text = "1R-";
    }
    Move move = text.charAt(1) == 'L' ? Move.LEFT : Move.RIGHT;
    return new Cell(place, gap, text.charAt(0) - '0', move, text.charAt(2));
  }

  /**
   * The number of transitions for each state. If all separators are alike, the largest symbol
   * tells.
   */
  private static int width(List<Cell> cells) {
    var gaps = cells.stream().skip(1).mapToInt(Cell::gap).summaryStatistics();
    if (gaps.getMin() >= gaps.getMax()) {
      int width = Math.max(2, 1 + cells.stream().mapToInt(Cell::write).max().orElse(0));
      int rest = cells.size() % width;
      if (rest > 0) {
        throw uneven(cells.subList(cells.size() - rest, cells.size()), cells.size() / width, width);
      }
      return width;
    }
    var rows = new ArrayList<List<Cell>>();
    for (Cell cell : cells) {
      if (cell.gap >= gaps.getMax()) {
        rows.add(new ArrayList<>());
      }
      rows.getLast().add(cell);
    }
    int width = Math.clamp(rows.getFirst().size(), 2, DIGITS);
    for (int state = 0; state < rows.size(); state++) {
      if (rows.get(state).size() != width) {
        throw uneven(rows.get(state), state, width);
      }
    }
    return width;
  }

  private static RuntimeException uneven(List<Cell> row, int state, int width) {
    Span first = row.getFirst().place;
    return fault(
        "state %s needs %d transitions, and has %d"
            .formatted(state < LETTERS ? letter(state) : state + 1, width, row.size()),
        first.file().span(first.start(), row.getLast().place.end()),
        "each state needs one for each symbol, and _ parts the states; --- halts");
  }
}
