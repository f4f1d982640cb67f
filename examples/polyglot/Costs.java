import lam.api.Recording;
import lam.api.Step;
import lam.api.Typer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/** Calls lam from Java, and types the run. The manual's page on embedding tells how to run it. */
public final class Costs {
  private Costs() {}

  public static void main(String[] arguments) {
    try (Context context = Context.create("lam")) {
      context.eval("lam", "square = \\n.mul n n");
      Value square = context.getBindings("lam").getMember("square");
      System.out.println(square.execute(12).invokeMember("asNumber").asInt());

      Typer typer = context.getEngine().getInstruments().get(Typer.INSTRUMENT).lookup(Typer.class);
      try (Recording recording = typer.record(Typer.Types.CLOSURE)) {
        Source source = Source.newBuilder("lam", "(\\x.x x) (\\y.y)", "twice.lam").buildLiteral();
        Value result = context.eval(source);
        System.out.println(result + " in space " + result.getMember("cost").getMember("space"));
        for (Step visit : recording.judgmentsAt("twice.lam", 1, 11)) {
          System.out.println(visit.judgment() + " " + visit.weights());
        }
      }
    }
  }
}
