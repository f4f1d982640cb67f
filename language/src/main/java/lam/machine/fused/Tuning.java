package lam.machine.fused;

/**
 * When the engine does what. None of this changes a figure. Work is counted in transitions.
 *
 * @param hotEntries how often a shape is entered before it gets a lap
 * @param hotExits how many laps end at a path between two looks at it
 * @param patience the most work between two looks at a path that is to grow
 * @param survey the work of the shortest survey
 * @param surveyGap the work between two surveys
 * @param credit what sharing may lose at one shape before it is given up there
 * @param dropEvery the work after which memos are dropped, whether memory is short or not
 * @param compileAfter the work before Graal is asked to compile
 */
public record Tuning(
    int hotEntries,
    int hotExits,
    long patience,
    long survey,
    long surveyGap,
    long credit,
    long dropEvery,
    long compileAfter) {
  public static final Tuning USUAL =
      new Tuning(50, 1500, 100_000_000, 1 << 14, 1 << 25, 4000, Long.MAX_VALUE, 500_000_000);

  /** An eagerness above 0 is for tests: with it, all happens within about so many transitions. */
  public static Tuning of(long compileAfter, int eagerness) {
    Tuning usual = USUAL;
    return eagerness > 0
        ? new Tuning(
            1, 1, usual.patience, eagerness, 8L * eagerness, 0, 16L * eagerness, compileAfter)
        : new Tuning(
            usual.hotEntries,
            usual.hotExits,
            usual.patience,
            usual.survey,
            usual.surveyGap,
            usual.credit,
            usual.dropEvery,
            compileAfter);
  }
}
