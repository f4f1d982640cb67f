package lam.web.teavm;

import org.teavm.extension.spi.substitution.SimpleSubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/** A class in {@code lam.web.standin} takes the place of the one whose name follows that prefix. */
public final class StandIns extends SimpleSubstitutionPolicy {
  @Override
  public void contribute(SubstitutionSink sink) {
    sink.selectClasses(inPackage("java", true).or(inPackage("com.oracle.truffle", true)))
        .packagePrefix("lam.web.standin.");
  }
}
