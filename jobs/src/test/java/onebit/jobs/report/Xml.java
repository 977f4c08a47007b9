package onebit.jobs.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An element of an SVG file, or of the page, which is well-formed XML too. */
record Xml(Element element) {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9.]+");

  static Xml parse(byte[] bytes) {
    try {
      return new Xml(
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(bytes))
              .getDocumentElement());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError(e);
    }
  }

  List<Xml> tags(String name) {
    NodeList nodes = element.getElementsByTagName(name);
    List<Xml> found = new ArrayList<>();
    for (int i = 0, count = nodes.getLength(); i < count; i++) {
      found.add(new Xml((Element) nodes.item(i)));
    }
    return found;
  }

  List<Xml> ofClass(String name) {
    return tags("*").stream().filter(child -> child.attribute("class").equals(name)).toList();
  }

  List<String> texts(String className) {
    return ofClass(className).stream().map(Xml::text).toList();
  }

  String text() {
    return element.getTextContent().replace('\u00a0', ' ').strip();
  }

  String attribute(String name) {
    return element.getAttribute(name);
  }

  double number(String attribute) {
    return Double.parseDouble(attribute(attribute));
  }

  /** The x of each point of a path. */
  List<Double> xs() {
    return coordinates(0);
  }

  List<Double> ys() {
    return coordinates(1);
  }

  /** The cells of a table, line by line. */
  List<List<String>> cells() {
    return tags("tr").stream()
        .map(
            line ->
                line.tags("*").stream()
                    .filter(cell -> cell.element.getTagName().matches("t[hd]"))
                    .map(Xml::text)
                    .toList())
        .toList();
  }

  private List<Double> coordinates(int first) {
    List<Double> all =
        NUMBER.matcher(attribute("d")).results().map(n -> Double.valueOf(n.group())).toList();
    List<Double> picked = new ArrayList<>();
    for (int i = first; i < all.size(); i += 2) {
      picked.add(all.get(i));
    }
    return picked;
  }
}
