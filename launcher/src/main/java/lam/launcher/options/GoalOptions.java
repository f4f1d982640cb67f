package lam.launcher.options;

import lam.launcher.options.ProgramOptions.Reading;
import lam.request.Request;
import lam.request.Shape;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that continue a run from its weak head normal form: to a normal form, or to data. */
public final class GoalOptions {
  @Option(
      names = "--normalize",
      description = "Go on to the full normal form, and count all the work. Takes open terms.")
  public boolean normalize;

  @Option(
      names = "--as",
      paramLabel = "SHAPE",
      description =
          "Read the result as nat, bool, string, list, scott-nat, scott-list, binary or a"
              + " declared type, and count all the work. A list may name the shape of its elements, as in list:nat.")
  private @Nullable Shape shape;

  public boolean isGiven() {
    return normalize || shape != null;
  }

  public Reading reading() {
    return normalize ? Reading.OPEN : Reading.LAZY;
  }

  public void fill(Request request) {
    request.normalize = normalize;
    request.as = shape;
  }
}
