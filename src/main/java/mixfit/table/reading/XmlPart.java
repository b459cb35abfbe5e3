package mixfit.table.reading;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks one XML part of a workbook. Names are taken without their namespaces, in which alone Strict
 * workbooks name things differently.
 */
final class XmlPart implements AutoCloseable {
  /** The depth of the root element. */
  static final int ROOT = 1;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader xml;
  private int depth;

  /** Moves to the root element. */
  XmlPart(InputStream in) throws IOException {
    this.in = in;
    // Named, and not looked up, so that no parser on the host's class path is taken.
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException failure) {
      in.close();
      throw malformed(failure);
    }
    child(0);
  }

  /** Moves to the next child of the element at a depth, and tells whether there was one. */
  boolean child(int parent) throws IOException {
    try {
      while (depth >= parent && xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth == parent + 1) {
          return true;
        }
      }
      return false;
    } catch (XMLStreamException failure) {
      throw malformed(failure);
    }
  }

  /** Moves to the next child that has a name. */
  boolean child(int parent, String name) throws IOException {
    while (child(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute, or the empty string. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean isTrue(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  boolean isFalse(String name) {
    String value = attribute(name);
    return value.equals("0") || value.equals("false");
  }

  /** Reads the element's text, to its end. */
  String text() throws IOException {
    try {
      depth--;
      return xml.getElementText();
    } catch (XMLStreamException failure) {
      throw malformed(failure);
    }
  }

  /** Reads a string that may have runs in several fonts. Its phonetic guide is no part of it. */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int string = depth; child(string); ) {
      if (name().equals("t") || (name().equals("r") && child(string + 1, "t"))) {
        text.append(unescaped(text()));
      }
    }
    return text.toString().replace("\r\n", "\n");
  }

  /** Decodes the escapes for characters that XML lacks, such as _x000B_; _x005F_ is "_". */
  static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static IOException malformed(XMLStreamException failure) {
    return new IOException(failure.getMessage(), failure);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
