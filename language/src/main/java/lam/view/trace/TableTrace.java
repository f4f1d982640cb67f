package lam.view.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import lam.cost.MachineKind;
import lam.cost.Split;
import lam.cost.StateView;
import lam.cost.Transition;
import lam.term.Term;
import lam.view.run.CostTable;
import lam.view.style.Format;
import lam.view.style.Latex;
import lam.view.style.Style;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A trace as the paper's table. It is laid out a page at a time, so that it streams. */
final class TableTrace implements TraceWriter {
  /**
   * How many states are laid out together. Columns can widen only from one such page to the next.
   */
  private static final int PAGE = 50;

  /** LaTeX cannot break a table, so one must leave room on a page of someone's paper. */
  private static final int LATEX_LINES = 24;

  /** A longer cell pushes its own line aside, rather than widen the column for all. */
  private static final int WIDEST = 72;

  private record Row(List<String> cells, List<String> definitions) {}

  private final Out out;
  private final Style style;
  private final boolean latex;
  private final boolean reduction;
  private final Function<StateView, StateText.Parts> states;
  private final List<Row> page = new ArrayList<>();
  private List<String> header = List.of();
  private int[] widths = {};
  private int lines;

  TableTrace(
      Out out, Style style, MachineKind machine, boolean full, Map<String, Term> definitions) {
    this.out = out;
    this.style = style;
    latex = style.format() == Format.LATEX;
    reduction = !machine.has(MachineKind.Ability.SPACE);
    StateText.Detail usual = latex || reduction ? StateText.Detail.PAGE : StateText.Detail.BRIEF;
    StateText.Detail detail = full ? StateText.Detail.FULL : usual;
    states =
        machine.isByNeed()
            ? new HeapText(style.notation(), detail, definitions)::of
            : new StateText(style.notation(), detail, machine, definitions)::of;
  }

  @Override
  public void state(long number, StateView state, @Nullable Judged judged) {
    StateText.Parts parts = states.apply(state);
    var cells = new LinkedHashMap<String, String>();
    cells.put("#", Long.toString(number));
    cells.put("Term", parts.term());
    if (!reduction) {
      cells.put("Environment", parts.environment());
      cells.put("Stack", parts.stack());
    }
    if (parts.dump() != null) {
      cells.put("Dump", parts.dump());
    }
    Split split = state.split();
    cells.put(
        "Size",
        split == null ? "" + state.size() : "(" + split.program() + "," + split.input() + ")");
    cells.put("Transition", state.next() == null ? "" : transition(state.next()));
    var definitions = new ArrayList<>(parts.definitions());
    if (judged != null) {
      cells.put("Judgment", judged.judgment());
      judged.weights().forEach((key, weight) -> cells.put(title(key), weight.toString()));
      definitions.addAll(judged.definitions());
    }
    if (header.isEmpty()) {
      header = List.copyOf(cells.keySet());
      out.print(latex ? Latex.begin("") : "");
    }
    page.add(new Row(List.copyOf(cells.values()), definitions));
    lines += 1 + definitions.size();
    if (latex ? lines >= LATEX_LINES : page.size() == PAGE) {
      writePage();
    }
  }

  private static String title(String key) {
    return key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1);
  }

  private String transition(Transition kind) {
    if (!latex) {
      return style.ascii() ? kind.key() : CostTable.label(kind);
    }
    return switch (kind) {
      case SEA_V -> "\\to_{\\mathsf{sea_v}}";
      case SEA_NV -> "\\to_{\\mathsf{sea_{\\neg v}}}";
      case BETA_W -> "\\to_{\\beta_{\\mathsf{w}}}";
      case BETA_NW -> "\\to_{\\beta_{\\neg\\mathsf{w}}}";
      case SUB -> "\\to_{\\mathsf{sub}}";
      case SEA -> "\\to_{\\mathsf{sea}}";
      case RET -> "\\to_{\\mathsf{ret}}";
      case UPD -> "\\to_{\\mathsf{upd}}";
      case BETA -> "\\to_{\\beta}";
    };
  }

  private void writePage() {
    if (!page.isEmpty()) {
      out.print(latex ? latexPage() : textPage());
      page.clear();
      lines = 0;
    }
  }

  private String textPage() {
    var rows = new ArrayList<>(page);
    if (widths.length == 0) {
      widths = new int[header.size()];
      rows.addFirst(new Row(header, List.of()));
    }
    for (Row row : rows) {
      Arrays.setAll(widths, i -> Math.clamp(style.width(row.cells.get(i)), widths[i], WIDEST));
    }
    var text = new StringBuilder();
    for (Row row : rows) {
      var line = new StringBuilder(style.padLeft(row.cells.getFirst(), widths[0]));
      for (int i = 1; i < widths.length; i++) {
        line.append("  ").append(style.padRight(row.cells.get(i), widths[i]));
      }
      text.append(line.toString().stripTrailing()).append('\n');
      for (String definition : row.definitions) {
        text.repeat(' ', widths[0] + 4).append("where ").append(definition).append('\n');
      }
    }
    return text.toString();
  }

  private String latexPage() {
    var text = new StringBuilder("$\\begin{array}{r" + "|l".repeat(header.size() - 1) + "}\n");
    text.append(
        header.stream()
            .map(title -> "\\textsf{" + Latex.text(title) + "}")
            .collect(Collectors.joining(" & ", "", " \\\\ \\hline\n")));
    for (Row row : page) {
      text.append(String.join(" & ", row.cells)).append(" \\\\\n");
      for (String definition : row.definitions) {
        text.append(
            " & \\multicolumn{%d}{l}{\\quad\\mbox{where } %s} \\\\\n"
                .formatted(header.size() - 1, definition));
      }
    }
    return Latex.page(text + "\\end{array}$");
  }

  @Override
  public void end() {
    writePage();
    out.print(latex && !header.isEmpty() ? Latex.end() : "");
  }
}
