package mixfit.table.reading;

import static mixfit.table.reading.Workbooks.cell;
import static mixfit.table.reading.Workbooks.formula;
import static mixfit.table.reading.Workbooks.merged;
import static mixfit.table.reading.Workbooks.numbers;
import static mixfit.table.reading.Workbooks.parts;
import static mixfit.table.reading.Workbooks.row;
import static mixfit.table.reading.Workbooks.styles;
import static mixfit.table.reading.Workbooks.text;
import static mixfit.table.reading.Workbooks.workbook;
import static mixfit.table.reading.Workbooks.zipped;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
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

  @Test
  void noFormulaIsParsed() throws IOException {
    String sheet =
        NAMES
            + row(
                2,
                formula("A", "<f t='shared' si='0' ref='A2:A3'>ATAN2(B2,rate1)</f>", "0.5"),
                formula("B", "<f t='array' ref='B2'>DAYS360(C:C,D:D)</f>", "0"))
            + row(
                3,
                formula("A", "<f t='shared' si='0'/>", "1.5"),
                "<c r='B3' t='str'><f>\"\"</f><v/></c>");
    TableReader reader = Texts.open(workbook("", sheet), "");
    assertThat(Texts.shown(reader)).isEqualTo("a,b / 0.5,0 / 1.5,?");
    assertThat(reader.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fullCalcOnLoad='1'", "calcId='124519' calcMode='manual' calcOnSave='0'"})
  void theZerosOfFormulasThatWereNeverCalculatedAreMissing(String calculation) throws IOException {
    String sheet =
        NAMES
            + row(
                2,
                formula("A", "<f>7</f>", "7"),
                formula("B", "<f t='array' ref='B2:B3'>1</f>", "0"))
            + row(3, cell("A", "", "1"), cell("B", "", "0"))
            + row(4, formula("A", "<f>1</f>", "0"), cell("B", "", "0"));
    TableReader reader = Texts.open(workbook("<calcPr " + calculation + "/>", sheet), "");
    assertThat(Texts.shown(reader)).isEqualTo("a,b / 7,? / 1,? / ?,0");
    assertThat(reader.notes())
        .anyMatch(note -> note.isDoubtful() && note.text().contains("3 formulas"));
  }

  @Test
  void aSheetOfFormulasAloneIsRefusedForThatReason() throws IOException {
    byte[] book = workbook("", NAMES + row(2, formula("A", "<f>1</f>", "")));
    assertThatThrownBy(() -> Texts.open(book, ""))
        .hasMessageContainingAll("no rows", "recalculate");
  }

  @Test
  void mergedCellsShareTheirValueButTitlesAndNotesDoNot() throws IOException {
    String sheet =
        row(1, text("A", "Survey"))
            + row(2, text("A", "site"), text("B", "size"))
            + row(3, text("B", "x"), text("C", "y"))
            + row(4, text("A", "north"), cell("B", "", "1"), cell("C", "", "2"))
            + row(5, cell("B", "", "3"))
            + row(6, cell("B", "", "4"))
            + row(7, text("A", "south"), cell("B", "", "5"), cell("C", "", "6"))
            + row(8)
            + row(10, text("A", "Source: ours"))
            + merged("A10:C11", "A1:C1", "A2:A3", "B2:C2", "A4:A6", "B5:C5", "A7:A8", "B7:B8");
    TableReader reader = Texts.open(workbook("", sheet), "");
    assertThat(Texts.shown(reader))
        .isEqualTo("site,x,y / [north],1,2 / [north],3,3 / [north],4,? / [south],5,6");
    assertThat(reader.account()).contains("merged", "in 3 cells", "1 footnote");
  }

  @Test
  void aMergedNameCoversItsColumnsAndAWidenedColumnStaysOne() throws IOException {
    String sheet =
        row(1, text("A", "a"), text("C", "b"), text("E", "c"))
            + row(2, cell("A", "", "1"), cell("C", "", "2"), cell("D", "", "3"), cell("E", "", "4"))
            + merged("A1:B1", "A2:B2", "C1:D1");
    assertThat(Texts.shown(Texts.open(workbook("", sheet), ""))).isEqualTo("a,b,b (2),c / 1,2,3,4");
  }

  /** The serial numbers are those that each program wrote for the dates. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                            | -299.75 | 1899-03-05T06:00:00Z
          ``                            | 2       | 1900-01-02
          ``                            | 61      | 1900-03-01
          <fileVersion appName='Calc'/> | 0       | 1899-12-30
          <fileVersion appName='Calc'/> | 2       | 1900-01-01
          <fileVersion appName='xl'/>   | 59      | 1900-02-28
          <fileVersion appName='xl'/>   | 0       | 0
          <fileVersion appName='xl'/>   | 4e6     | 4000000
          <workbookPr date1904='true'/> | 0       | 1904-01-01
          <fileVersion/><calcPr calcId='124519' fullCalcOnLoad='1'/> | -301 | 1899-03-05
          """)
  void earlyDatesCountAsTheirWriterDoes(String properties, String serial, String date)
      throws IOException {
    assertThat(first(workbook(properties, NAMES + only(cell("A", "s='1'", serial)))))
        .isEqualTo(date);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [h]:mm:ss             | n | 1.5                              | 1.5
          d "days" h:mm         | n | 40.25                            | 40.25
          dd:hh:mm:ss.00        | n | 2.5                              | 2.5
          h:mm AM/PM            | n | 1.25                             | 1.25
          0.0 m;[Red]-0.0 m     | n | 45351                            | 45351
          dd                    | n | 45351                            | 2024-02-29
          mm/dd hh:mm           | n | 45351                            | 2024-02-29
          [$-409]mmmm;@         | n | 45351                            | 2024-02-29
          General               | d | 2024-02-29                       | 2024-02-29
          yyyy-mm-dd            | d | 1850-06-01T12:00:00.00000000159Z | 1850-06-01T12:00:00Z
          h:mm                  | d | 05:59:59.99999999999840          | 0.25
          h:mm                  | d | 1899-12-30T18:00:00              | 0.75
          [h]:mm                | d | PT36H0M0.000S                    | 1.5
          """)
  void formatsTellDatesFromDurations(String format, String type, String stored, String wanted)
      throws IOException {
    Map<String, String> parts =
        parts("", NAMES + only(cell("A", "s='2' t='" + type + "'", stored)));
    parts.put("xl/styles.xml", styles(format));
    assertThat(first(zipped(parts))).isEqualTo(wanted);
  }

  @Test
  void textsLoseTheirEscapesAndPhoneticGuides() throws IOException {
    Map<String, String> parts =
        parts(
            "",
            row(1, cell("A", "t='s'", "0"), text("B", "b_x0020__x0024_"))
                + row(2, cell("A", "t='s'", "1"), cell("B", "", "1"))
                + row(3, cell("A", "t='str'", "p_x000D_\nq"), cell("B", "", "2")));
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>a_x005F_x0020_</t></si><si><r><rPr><b/></rPr><t>x </t></r>"
            + "<r><t>&amp; _xD83D__xDE00_</t></r><rPh><t>guide</t></rPh></si></sst>");
    assertThat(Texts.shown(Texts.open(zipped(parts), "")))
        .isEqualTo("a_x0020_,b $ / [x & " + Character.toString(0x1F600) + "],1 / [p~q],2");
  }

  @Test
  void partsAreFoundByTheirLinksInAnyNamespace() throws IOException {
    String strict = "http://purl.oclc.org/ooxml/";
    String link =
        "<Relationship Id='%s' Type='" + strict + "officeDocument/relationships/%s' Target='%s'/>";
    String links = "<Relationships>%s</Relationships>";
    String space = " xmlns:x='" + strict + "spreadsheetml/main'";
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            links.formatted(link.formatted("a", "officeDocument", "/Book/main.xml")),
            "book/main.xml",
            "<x:workbook"
                + space
                + " xmlns:q='q'><x:sheets><x:sheet name='S' q:id='b'/></x:sheets></x:workbook>",
            "book/_rels/main.xml.rels",
            links.formatted(link.formatted("b", "worksheet", "../my%20sheet.xml")),
            "my sheet.xml",
            "<x:worksheet"
                + space
                + "><x:sheetData><x:row><x:c><x:v>1.5</x:v></x:c><x:c/>"
                + "<x:c><x:v>7</x:v></x:c></x:row><x:row><x:c"
                + " r='B2'><x:v>3</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row>"
                + "</x:sheetData></x:worksheet>");
    assertThat(Texts.shown(Texts.open(zipped(parts), "-header no")))
        .isEqualTo("x1,x2,x3 / 1.5,?,7 / ?,3,2");
  }

  @Test
  void aBrokenSheetOrAnotherArchiveIsRefused() throws IOException {
    for (String row : List.of("<row>", only(cell("A", "t='s'", "9")), only(cell("", "", "1")))) {
      byte[] book = workbook("", NAMES + row);
      assertThatThrownBy(() -> Texts.open(book, ""))
          .hasMessageContaining("t.csv cannot be read as a workbook");
    }
    byte[] other = zipped(Map.of("content.xml", "<a/>"));
    assertThatThrownBy(() -> Texts.open(other, "")).hasMessageContaining("no xlsx workbook");
  }

  private static String only(String cell) {
    return row(2, cell, cell("B", "", "1"));
  }

  private static String first(byte[] book) {
    return Texts.shown(Texts.open(book, "-header yes")).replaceAll("a,b / |,1$", "");
  }
}
