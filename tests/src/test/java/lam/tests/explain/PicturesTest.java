package lam.tests.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Terms as SVG. */
class PicturesTest {
  private static List<Element> drawn(String picture, String term, String tag) throws Exception {
    byte[] svg = Lam.run("expand", "-e", term, "--to", picture).expect(0).out().getBytes(UTF_8);
    NodeList all =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg))
            .getElementsByTagName(tag);
    return IntStream.range(0, all.getLength()).mapToObj(i -> (Element) all.item(i)).toList();
  }

  /** The diagram in cells of 6 units, which is Tromp's own grid. */
  private static String raster(String term) throws Exception {
    char[][] cells = new char[40][40];
    Stream.of(cells).forEach(row -> Arrays.fill(row, ' '));
    for (Element line : drawn("tromp", term, "path")) {
      int[] ends =
          Stream.of(line.getAttribute("d").substring(1).split("[L ]"))
              .mapToInt(it -> Integer.parseInt(it) / 6)
              .toArray();
      for (int y = ends[1]; y <= ends[3]; y++) {
        Arrays.fill(cells[y], ends[0], ends[2] + 1, '#');
      }
    }
    return Stream.of(cells)
            .map(String::new)
            .collect(Collectors.joining("\n"))
            .stripTrailing()
            .stripIndent()
            .strip()
        + "\n";
  }

  @Test
  void barsAreBindersAndLinksAreApplications() throws Exception {
    assertEquals(
        """
        ###
         #
        ###
         #
         #
        """,
        raster("K"));
    assertEquals(
        """
        ###############
         #
        ###############
         #       #
        ###############
         #   #   #   #
         #####   #####
         #       #
         #########
         #
         #
        """,
        raster("S"));
  }

  private static int number(Element label, String name) {
    return Integer.parseInt(label.getAttribute(name));
  }

  @Test
  void aTreeHasEachConstructorOnceAndNoTwoLabelsOverlap() throws Exception {
    assertEquals(
        "λx @ x λy y",
        drawn("tree", "\\x.x (\\y.y)", "text").stream()
            .map(Element::getTextContent)
            .collect(Collectors.joining(" ")));
    List<Element> labels =
        drawn("tree", "\\longname.eq (longname longname) (pred 3) foldr", "text").stream()
            .sorted(Comparator.comparingInt(it -> 100_000 * number(it, "y") + number(it, "x")))
            .toList();
    for (int i = 1; i < labels.size(); i++) {
      Element left = labels.get(i - 1);
      Element right = labels.get(i);
      int needed = 5 * (left.getTextContent() + right.getTextContent()).length();
      assertTrue(
          number(left, "y") < number(right, "y")
              || number(right, "x") - number(left, "x") > needed);
    }
  }

  @Test
  void namesStayTextAndALargeTermIsRefused() throws Exception {
    assertEquals("<&>", drawn("tromp", "\\x.(<&>) x", "text").getFirst().getTextContent());
    assertEquals(4002, drawn("tree", "2000", "path").size());
    String err = Lam.run("expand", "-e", "3000", "--to", "tree").expect(3).err();
    assertTrue(err.contains("6003 constructors"), err);
  }
}
