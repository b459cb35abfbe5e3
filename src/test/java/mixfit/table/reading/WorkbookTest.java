package mixfit.table.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String NAMES = row(1, text("A", "a"), text("B", "b"));

  @Test
  void storedValuesAreTakenWhateverTheirDisplay() throws IOException {
    // In a spreadsheet, 45351 is 29 February 2024.
    String sheet =
        row(2, text("B", "Survey"))
            + row(4, text("B", "a"), text("C", "day"), text("D", "open"), text("E", "b"))
            + row(
                5,
                cell("B", "", "1.234"),
                cell("C", "s='1'", "45351.5"),
                cell("D", "t='b'", "1"),
                text("E", "1,5"))
            + row(
                7,
                "<c r='B7' s='2'><f>B5/2</f><v>0.617</v></c>",
                cell("D", "t='b'", "0"),
                cell("E", "t='e'", "#N/A"))
            + row(8, text("B", "Total"), "<c r='E8'><f>SUM(E5:E7)</f><v>1.5</v></c>");
    TableReader reader = Texts.open(workbook("", sheet), "");
    assertThat(Texts.shown(reader))
        .isEqualTo("a,day,open,b / 1.234,2024-02-29T12:00:00Z,[TRUE],1.5 / 0.617,?,[FALSE],?");
    assertThat(reader.account()).contains("'Survey'", "totals", "line 8");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    byte[] book =
        workbook(
            "<workbookPr date1904='1'/>",
            NAMES + row(2, cell("A", "s='1'", "31"), cell("B", "", "1")));
    assertThat(Texts.shown(Texts.open(book, ""))).isEqualTo("a,b / 1904-02-01,1");
  }

  @Test
  void aSheetOfNotesIsPassedOverAndAnyMayBeNamed() throws IOException {
    String rows = NAMES + numbers(2) + numbers(3) + numbers(4);
    byte[] book = workbook("", row(1, text("A", "Read me")), rows, NAMES + numbers(2));
    TableReader reader = Texts.open(book, "");
    assertThat(reader.readAll()).hasSize(3);
    assertThat(reader.notes())
        .anyMatch(note -> note.isDoubtful() && note.text().contains("'S2' is read"));
    assertThat(Texts.open(book, "-sheet S3").readAll()).hasSize(1);
    assertThat(Texts.open(book, "-sheet 3").readAll()).hasSize(1);
    assertThatThrownBy(() -> Texts.open(book, "-sheet x"))
        .hasMessageContaining("'S1', 'S2' and 'S3'");
  }

  @Test
  void formulasWithoutResultsAndHiddenRowsAreTold() throws IOException {
    String sheet =
        NAMES
            + numbers(2)
            + row(3, cell("A", "", "1"), "<c r='B3'><f>A3</f><v/></c>")
                .replace("<row", "<row hidden='1'");
    assertThat(Texts.open(workbook("", sheet), "").account()).contains("1 formula", "1 hidden row");
  }

  @Test
  void aWorkbookThatUnpacksHugelyOrIsCutShortIsRefused() throws IOException {
    byte[] huge = workbook("", NAMES + " ".repeat(40 << 20) + numbers(2));
    assertThatThrownBy(() -> Texts.open(huge, "")).hasMessageContaining("unpacks to more than");
    byte[] half = Arrays.copyOf(workbook("", NAMES + numbers(2)), 500);
    assertThatThrownBy(() -> Texts.open(half, ""))
        .hasMessageContaining("cannot be read as a workbook");
  }

  private static String numbers(int row) {
    return row(row, cell("A", "", "1"), cell("B", "", "2"));
  }

  private static String row(int number, String... cells) {
    return "<row r='"
        + number
        + "'>"
        + String.join("", cells).replace("@", Integer.toString(number))
        + "</row>";
  }

  private static String text(String column, String text) {
    return "<c r='" + column + "@' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String cell(String column, String attributes, String value) {
    return "<c r='" + column + "@' " + attributes + "><v>" + value + "</v></c>";
  }

  /** Style 1 is a date, and style 2 a number whose format has a "d" in quotes. */
  private static byte[] workbook(String properties, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/"
            + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]0.0\""
            + " days\"'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf"
            + " numFmtId='164'/></cellXfs></styleSheet>");
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int s = 1; s <= sheets.length; s++) {
      list.append("<sheet name='S@' r:id='r@'/>".replace("@", Integer.toString(s)));
      links.append("<Relationship Id='r@' Target='s@.xml'/>".replace("@", Integer.toString(s)));
      parts.put(
          "xl/s" + s + ".xml",
          "<worksheet><sheetData>" + sheets[s - 1] + "</sheetData></worksheet>");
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
