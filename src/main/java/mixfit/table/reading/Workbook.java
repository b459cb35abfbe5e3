package mixfit.table.reading;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** What the sheets of an xlsx workbook share: their list, strings, styles and dates. */
final class Workbook {
  private static final String USUAL_PART = "xl/workbook.xml";

  /** The version of Excel's calculator that XlsxWriter names. */
  private static final String XLSXWRITER_CALCULATOR = "124519";

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();

  /** The strings as cells, each read when it is first used. */
  private final @Nullable Cell[] stringCells;

  private List<NumberStyle> styles = List.of();
  private DateSystem dates = DateSystem.OPENPYXL;
  private boolean uncalculated;

  /** A sheet, and the part of the archive that holds it. */
  record Sheet(String name, boolean visible, String part) {}

  Workbook(Source source, Archive archive) throws IOException {
    String main = links(archive, "").getOrDefault("/officeDocument", USUAL_PART);
    if (!archive.has(main) || !main.endsWith(".xml")) {
      throw noWorkbook(source);
    }
    Map<String, String> links = links(archive, main);
    try (XmlPart xml = archive.xml(main)) {
      if (!xml.name().equals("workbook")) {
        throw noWorkbook(source);
      }
      readSettings(xml, links);
    }
    String stylesPart = links.getOrDefault("/styles", "xl/styles.xml");
    if (archive.has(stylesPart)) {
      try (XmlPart xml = archive.xml(stylesPart)) {
        styles = NumberStyle.read(xml);
      }
    }
    String stringsPart = links.getOrDefault("/sharedStrings", "xl/sharedstrings.xml");
    if (archive.has(stringsPart)) {
      try (XmlPart xml = archive.xml(stringsPart)) {
        while (xml.child(XmlPart.ROOT, "si")) {
          strings.add(xml.richText());
        }
      }
    }
    stringCells = new Cell[strings.size()];
  }

  /** Returns the parts that one links to: by their ids, and by their types' ends, as "/styles". */
  private static Map<String, String> links(Archive archive, String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    Map<String, String> links = new HashMap<>();
    if (!archive.has(list)) {
      return links;
    }
    try (XmlPart xml = archive.xml(list)) {
      while (xml.child(XmlPart.ROOT, "Relationship")) {
        if (!xml.attribute("TargetMode").equals("External")) {
          String target = xml.attribute("Target").replace('\\', '/').replace(" ", "%20");
          URI address = URI.create("/" + folder).resolve(target);
          String raw = Archive.key(address.toString());
          String found = archive.has(raw) ? raw : Archive.key(String.valueOf(address.getPath()));
          String type = xml.attribute("Type");
          links.put(xml.attribute("Id"), found);
          links.put("/" + type.substring(type.lastIndexOf('/') + 1), found);
        }
      }
    }
    return links;
  }

  private void readSettings(XmlPart xml, Map<String, String> links) throws IOException {
    while (xml.child(XmlPart.ROOT)) {
      switch (xml.name()) {
        case "fileVersion" ->
            dates =
                xml.attribute("appName").equals("Calc") ? DateSystem.STANDARD : DateSystem.EXCEL;
        case "workbookPr" -> {
          if (xml.isTrue("date1904")) {
            dates = DateSystem.FROM_1904;
          } else if (xml.isFalse("dateCompatibility")) {
            dates = DateSystem.STANDARD;
          }
        }
        case "sheets" -> {
          while (xml.child(XmlPart.ROOT + 1, "sheet")) {
            sheets.add(
                new Sheet(
                    XmlPart.unescaped(xml.attribute("name")),
                    !xml.attribute("state").matches("hidden|veryHidden"),
                    links.getOrDefault(xml.attribute("id"), "")));
          }
        }
        case "calcPr" -> {
          boolean xlsxWriter = xml.attribute("calcId").equals(XLSXWRITER_CALCULATOR);
          // Set to calculate by hand, XlsxWriter asks for no recalculation.
          uncalculated = xml.isTrue("fullCalcOnLoad") || (xlsxWriter && xml.isFalse("calcOnSave"));
          if (uncalculated && xlsxWriter && dates == DateSystem.EXCEL) {
            dates = DateSystem.XLSXWRITER;
          }
        }
        default -> {}
      }
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  DateSystem dates() {
    return dates;
  }

  /** Tells whether a program wrote the formulas without working them out. */
  boolean isUncalculated() {
    return uncalculated;
  }

  NumberStyle style(int index) {
    return index >= 0 && index < styles.size() ? styles.get(index) : NumberStyle.PLAIN;
  }

  Cell string(int index) throws IOException {
    if (index < 0 || index >= stringCells.length) {
      throw new IOException("a cell refers to a text that is not there");
    }
    Cell cell = stringCells[index];
    if (cell == null) {
      cell = Cell.of(strings.get(index));
      stringCells[index] = cell;
    }
    return cell;
  }

  private static BadInputException noWorkbook(Source source) {
    return source.refusal(
        "is a zip archive but no xlsx workbook: unpack it, or save the table as xlsx or CSV");
  }

  /** Returns the refusal for a failure, which may be one already. */
  static BadInputException damaged(Source source, Exception failure) {
    if (failure instanceof BadInputException refusal) {
      return refusal;
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        Words.format(
            "The file %s cannot be read as a workbook (%s): open it in a spreadsheet, and save it"
                + " again as xlsx or CSV.",
            source.name(), reason),
        failure);
  }
}
