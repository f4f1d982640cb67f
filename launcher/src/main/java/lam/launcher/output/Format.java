package lam.launcher.output;

/** The values of {@code --format}. */
public enum Format {
  TEXT,
  JSON,
  LATEX,
  CSV
}
