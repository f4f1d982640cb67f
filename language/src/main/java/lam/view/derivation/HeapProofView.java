package lam.view.derivation;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import lam.term.Names;
import lam.types.Family;
import lam.types.HeapProof;
import lam.types.InputFamilies;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.View;
import lam.view.style.Prose;
import lam.view.style.Style;

/** What a checked proof of constant space by need proves. */
public record HeapProofView(HeapProof proof, Style style) implements View {
  @Override
  public Document document() {
    InputFamilies inputs = proof.inputs();
    var table = new Grid("ll");
    table.row("space", "at most " + Prose.plural(proof.space(), "pointer"));
    IntStream.range(0, inputs.count())
        .forEach(i -> table.row("input", "any of the " + Names.unmistakable(inputs.words(i))));
    inputs.declarations().forEach(it -> table.row("where", Names.unmistakable(it)));
    table.row("states", proof.states().size());
    String work = inputs.output() == null ? "up to the weak head normal form" : "with its output";
    return ProofView.valid(
        budget -> style.notation().term(proof.program(), _ -> "_", budget),
        "By need, every run of this program, " + work + ", has:",
        table,
        style);
  }

  @Override
  public Fields fields() {
    Family output = proof.inputs().output();
    List<String> declarations = proof.inputs().declarations();
    return new Fields()
        .put("valid", true)
        .put("system", HeapProof.SYSTEM)
        .put("term", ProofView.whole(proof.program(), style))
        .put("inputs", proof.inputs().families().stream().map(Family::name).toList())
        .putKnown("declarations", declarations.isEmpty() ? null : declarations)
        .put("io", output == null ? null : output.name())
        .put("space", BigInteger.valueOf(proof.space()));
  }
}
