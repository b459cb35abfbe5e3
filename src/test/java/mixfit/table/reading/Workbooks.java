package mixfit.table.reading;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks, for tests. */
final class Workbooks {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  static String numbers(int row) {
    return row(row, cell("A", "", "1"), cell("B", "", "2"));
  }

  static String row(int number, String... cells) {
    return "<row r='"
        + number
        + "'>"
        + String.join("", cells).replace("@", Integer.toString(number))
        + "</row>";
  }

  static String text(String column, String text) {
    return "<c r='" + column + "@' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static String cell(String column, String attributes, String value) {
    return "<c r='" + column + "@' " + attributes + "><v>" + value + "</v></c>";
  }

  static String formula(String column, String formula, String result) {
    return "<c r='" + column + "@'>" + formula + "<v>" + result + "</v></c>";
  }

  /** Returns what follows the rows of a sheet that has merged ranges. */
  static String merged(String... ranges) {
    return Arrays.stream(ranges)
        .map(range -> "<mergeCell ref='" + range + "'/>")
        .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
  }

  /** Style 1 is a date, and style 2 has the format. A conditional date format reuses its id. */
  static String styles(String format) {
    return "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
        + format
        + "'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf"
        + " numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs><dxfs><dxf><numFmt"
        + " numFmtId='164' formatCode='dd/mm/yyyy'/></dxf></dxfs></styleSheet>";
  }

  /** Style 2 is a number whose format has a "d" in quotes. */
  static Map<String, String> parts(String properties, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("xl/styles.xml", styles("[Red]0.0\" days\""));
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int s = 1; s <= sheets.length; s++) {
      list.append("<sheet name='S@' r:id='r@'/>".replace("@", Integer.toString(s)));
      links.append("<Relationship Id='r@' Target='s@.xml'/>".replace("@", Integer.toString(s)));
      String rows = sheets[s - 1];
      String sheet =
          rows.endsWith("</mergeCells>")
              ? rows.replace("<mergeCells>", "</sheetData><mergeCells>")
              : rows + "</sheetData>";
      parts.put("xl/s" + s + ".xml", "<worksheet><sheetData>" + sheet + "</worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='"
            + OFFICE
            + "'>"
            + properties
            + "<sheets>"
            + list
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return parts;
  }

  static byte[] workbook(String properties, String... sheets) throws IOException {
    return zipped(parts(properties, sheets));
  }

  static byte[] zipped(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
