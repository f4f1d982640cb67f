package lam.web.standin.com.oracle.truffle.api;

/** Nothing is compiled by Graal here. */
public final class CompilerDirectives {
  private CompilerDirectives() {}

  public static boolean inCompiledCode() {
    return false;
  }

  public static boolean inInterpreter() {
    return true;
  }

  public static boolean injectBranchProbability(double probability, boolean condition) {
    return condition;
  }

  public static void transferToInterpreterAndInvalidate() {}
}
