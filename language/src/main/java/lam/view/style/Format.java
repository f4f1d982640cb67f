package lam.view.style;

/** The values of {@code --format}. */
public enum Format {
  TEXT,
  JSON,
  LATEX,
  CSV
}
