package lam.view.run;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.request.Program;
import lam.request.SpaceProfile;
import lam.request.SpaceProfile.Keeper;
import lam.term.Span;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.names.Vocabulary;
import lam.view.style.Format;
import lam.view.style.Style;

/**
 * Which code holds a run's space at its peak, and where its transitions go.
 *
 * @param top how many rows each table shows
 * @param vocabulary names the result, which only JSON has
 */
public record ProfileView(
    SpaceProfile profile, Program program, Style style, int top, Vocabulary vocabulary)
    implements View {
  private record Definition(String name, String file) {}

  /** For a caller that wants only the tables, with all their rows. */
  public ProfileView(SpaceProfile profile, Program program, Style style) {
    this(profile, program, style, Integer.MAX_VALUE, Vocabulary.NONE);
  }

  @Override
  public Document document() {
    var document = new Document().add(report().costs()).data(() -> holders(Integer.MAX_VALUE));
    if (profile.holders().isEmpty()) {
      document.add(
          Part.note("No state has a closure. To apply the program to a term, give --input."));
    } else {
      String peak =
          "The peak is state "
              + profile.peakAt()
              + ". Its "
              + (profile.retention() == null
                  ? "closures, by their code:"
                  : "pointers, by the code of the cells that they lead to:");
      document.add(new Part.Section(peak, holders(top)));
      if (profile.retention() != null) {
        var retention = new RetentionView(profile.retention());
        document.add(
            new Part.Sentence(retention.sentence()), new Part.Only(Format.TEXT, retention.path()));
      }
      document.add(
          new Part.Section("The variables that keep the largest closures alive:", keepers()));
    }
    return document.add(
        profile.work().isEmpty()
            ? null
            : new Part.Section("Transitions by definition:", definitions()));
  }

  private ReportView report() {
    return new ReportView(profile.report(), program, style, vocabulary);
  }

  public Grid holders(int rows) {
    return new HoldersView(profile.holders(), style).table(rows);
  }

  public Grid keepers() {
    Costs costs = Objects.requireNonNull(profile.report().allCosts());
    String stack =
        costs.counts().containsKey(Transition.RET) ? "(the stack and the dump)" : "(the stack)";
    var table =
        new Grid("rrlll").row("largest", "occurrences", "variable", "location", "definition");
    for (Keeper keeper : topKeepers()) {
      Span span = keeper.span();
      table.row(
          keeper.largest(),
          keeper.occurrences(),
          keeper.variable() == null
              ? List.of(stack, "", "")
              : List.of(
                  keeper.variable(), HoldersView.location(span), HoldersView.definition(span)));
    }
    return table;
  }

  private List<Keeper> topKeepers() {
    return profile.keepers().stream().limit(top).toList();
  }

  /** The transitions made in each definition's code, most first. */
  private List<Map.Entry<Definition, BigInteger>> work() {
    var sums = new LinkedHashMap<Definition, BigInteger>();
    for (SpaceProfile.Work work : profile.work()) {
      Span span = work.span();
      sums.merge(
          new Definition(HoldersView.definition(span), span == null ? "" : span.file().name()),
          work.transitions(),
          BigInteger::add);
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.<Definition, BigInteger>comparingByValue().reversed())
        .toList();
  }

  public Grid definitions() {
    var table = new Grid("rrll").row("transitions", "share", "definition", "file");
    return Ranking.fill(
        table,
        work(),
        top,
        Map.Entry::getValue,
        it -> List.of(it.getKey().name, it.getKey().file),
        "other");
  }

  @Override
  public Fields fields() {
    return report()
        .fields()
        .put("peak_at", profile.peakAt())
        .put("holders", new HoldersView(profile.holders(), style).fields())
        .putKnown(
            "held_by",
            profile.retention() == null ? null : new RetentionView(profile.retention()).fields())
        .putEach("keepers", topKeepers(), ProfileView::keeperFields)
        .putEach("definitions", work(), ProfileView::workFields);
  }

  private static Fields keeperFields(Keeper keeper) {
    return new Fields()
        .put("variable", keeper.variable())
        .put("location", keeper.variable() == null ? null : HoldersView.location(keeper.span()))
        .put("largest", keeper.largest())
        .put("occurrences", keeper.occurrences());
  }

  private static Fields workFields(Map.Entry<Definition, BigInteger> work) {
    return new Fields()
        .put("name", work.getKey().name)
        .put("file", work.getKey().file)
        .put("transitions", work.getValue());
  }
}
