package lam.view.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/**
 * What a view has to say, in no particular format: paragraphs of {@link Part}s, and perhaps one
 * table of raw data for a spreadsheet.
 */
public final class Document {
  private final List<List<Part>> paragraphs = new ArrayList<>();
  private @Nullable Supplier<Grid> data;

  /**
   * Adds a paragraph, whose parts follow each other in text without a blank line. Null parts and
   * empty tables are left out, so that a view can name its optional parts in place.
   */
  public Document add(@Nullable Part... parts) {
    var paragraph = new ArrayList<Part>();
    for (Part part : parts) {
      if (part != null && !(part instanceof Grid table && table.isEmpty())) {
        paragraph.add(part);
      }
    }
    paragraphs.add(paragraph);
    return this;
  }

  /** Sets the table that CSV holds. It is made only on demand, since it leaves out no row. */
  public Document data(Supplier<Grid> table) {
    data = table;
    return this;
  }

  /** Writes the document as text. A whole view is written by {@link View#write}. */
  public void writeText(Style style, Out out) {
    new TextRenderer(style).write(this, out);
  }

  Grid data() {
    return Objects.requireNonNull(data, "a front end offers CSV only for a view with data").get();
  }

  /** The paragraphs that have something to show in a format. */
  List<List<Part>> paragraphs(Format format) {
    return paragraphs.stream()
        .map(parts -> parts.stream().filter(part -> isShown(part, format)).toList())
        .filter(parts -> !parts.isEmpty())
        .toList();
  }

  private static boolean isShown(Part part, Format format) {
    return !(part instanceof Part.Only only) || only.format() == format;
  }
}
