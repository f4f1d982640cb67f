package lam.view.derivation;

import java.util.List;
import java.util.stream.IntStream;
import lam.term.Names;
import lam.types.Family;
import lam.types.GraphProof;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.style.FormulaText;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** What a checked graph of all runs proves: growing bounds, or that a run never ends. */
public record GraphProofView(GraphProof proof, AtMost bounds, Style style) implements View {
  private FormulaText formulas() {
    return new FormulaText(proof.inputs().count(), style.format());
  }

  @Override
  public Document document() {
    var table = new Grid("ll");
    InputFamilies inputs = proof.inputs();
    if (proof.potentials() != null) {
      table.row("space", cell(bounds.space()));
      table.row("transitions", cell(bounds.transitions()));
      table.row("time", cell(bounds.time()));
      IntStream.range(0, inputs.count())
          .forEach(
              i ->
                  table.row(
                      new Part.Formula(formulas().name(i)),
                      "the size of any of the " + Names.unmistakable(inputs.words(i))));
      inputs.declarations().forEach(it -> table.row("where", Names.unmistakable(it)));
    }
    table.row("nodes", proof.graph().nodes().size());
    return ProofView.valid(
        budget -> style.notation().term(proof.program(), _ -> "_", budget),
        meaning(),
        table,
        style);
  }

  private Object cell(@Nullable Formula formula) {
    return formula == null ? "no claim" : new Part.Formula("at most ", formulas().of(formula));
  }

  private String meaning() {
    if (proof.potentials() == null) {
      return proof.normalize()
          ? "The term has no normal form."
          : "The term never halts on the Space KAM.";
    }
    String work =
        proof.normalize()
            ? "going on to the normal form"
            : proof.inputs().output() == null
                ? "up to the weak head normal form"
                : "with its output";
    return "On the Space KAM, every run of this program, " + work + ", has:";
  }

  @Override
  public Fields fields() {
    var fields = new Fields().put("valid", true).put("system", proof.system());
    fields.put("term", ProofView.whole(proof.program(), style));
    if (proof.potentials() != null) {
      Family output = proof.inputs().output();
      fields.put("inputs", proof.inputs().families().stream().map(Family::name).toList());
      List<String> declarations = proof.inputs().declarations();
      fields.putKnown("declarations", declarations.isEmpty() ? null : declarations);
      fields.put("io", output == null ? null : output.name());
      fields.put("at_most", formulas().fields(bounds));
    }
    return fields.put("normalize", proof.normalize());
  }
}
