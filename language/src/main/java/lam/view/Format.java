package lam.view;

/** The values of {@code --format}. */
public enum Format {
  TEXT,
  JSON,
  LATEX,
  CSV
}
