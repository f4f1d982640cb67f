package lam.launcher.render;

/** The values of {@code --format}. */
public enum Format {
  TEXT,
  JSON,
  LATEX,
  CSV
}
