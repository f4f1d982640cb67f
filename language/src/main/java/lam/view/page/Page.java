package lam.view.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.view.document.Fields;
import lam.write.Json;

/** Puts a run's data into one HTML file, with the script, the styles and the plotting library. */
public final class Page {
  private static final Pattern SLOT = Pattern.compile("<!--(\\S+)-->");

  /**
   * The scripts are ES modules, because the playground imports them. This page strips their imports
   * and exports and lets them share one scope, so that it needs no bundler.
   */
  private static final Pattern MODULE_SYNTAX = Pattern.compile("(?m)^import [^;]*;\n|^export ");

  private Page() {}

  /**
   * The whole page. Each {@code <} in the data is escaped, so that no text of a user can end its
   * script element.
   */
  public static String html(Fields data) {
    String json = Json.of(data.map(), true).replace("<", "\\u003c");
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(element(slot.group(1), json)));
  }

  private static String element(String name, String json) {
    if (name.equals("data")) {
      return "<script type=\"application/json\" id=\"data\">" + json + "</script>";
    } else if (name.equals("LICENSE")) {
      return "<!-- uPlot draws the plot.\n\n" + resource(name) + "-->";
    }
    String text = MODULE_SYNTAX.matcher(resource(name)).replaceAll("");
    return "<%s>\n%s</%1$s>".formatted(name.endsWith(".css") ? "style" : "script", text);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
