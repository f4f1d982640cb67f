package lam.web.standin.java.text;

import lam.web.standin.Browser;

/** The browser has Unicode's tables. */
public final class Normalizer {
  /** The one form that names are kept in. */
  public enum Form {
    NFC
  }

  private Normalizer() {}

  public static String normalize(CharSequence text, Form form) {
    return Browser.normalize(text.toString(), form.name());
  }
}
