package lam.view.scale;

import java.util.Arrays;

/**
 * How well the best rising line fits some points, by least squares.
 *
 * @param misfit the share of y's spread that the line leaves unexplained
 * @param lateError the line's largest relative error on the later half of the points
 */
record Regression(double misfit, double lateError) {
  static Regression through(double[] x, double[] y) {
    double meanX = Arrays.stream(x).average().orElseThrow();
    double meanY = Arrays.stream(y).average().orElseThrow();
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < x.length; i++) {
      xx += (x[i] - meanX) * (x[i] - meanX);
      xy += (x[i] - meanX) * (y[i] - meanY);
      yy += (y[i] - meanY) * (y[i] - meanY);
    }
    double lateError = 0;
    for (int i = x.length / 2; i < x.length; i++) {
      lateError = Math.max(lateError, Math.abs((meanY + xy / xx * (x[i] - meanX)) / y[i] - 1));
    }
    return new Regression(xy > 0 ? Math.sqrt(Math.max(0, 1 - xy * xy / (xx * yy))) : 1, lateError);
  }
}
