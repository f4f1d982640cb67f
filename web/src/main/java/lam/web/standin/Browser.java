package lam.web.standin;

import org.teavm.jso.JSBody;

/** What the stand-ins ask of JavaScript. TeaVM cannot bind a native method in one of them. */
public final class Browser {
  private Browser() {}

  @JSBody(
      params = {"text", "form"},
      script = "return text.normalize(form);")
  public static native String normalize(String text, String form);
}
