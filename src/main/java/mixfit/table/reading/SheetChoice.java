package mixfit.table.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mixfit.table.reading.Workbook.Sheet;
import mixfit.warning.Words;

/** Chooses the sheet of a workbook that holds the table. */
final class SheetChoice {
  /** A sheet with less than this share of the fullest one's cells holds notes. */
  private static final double MIN_SHARE = 0.25;

  private SheetChoice() {}

  static Head head(Source source, ReadSettings settings) {
    long skip = settings.find(ReadOption.SKIP).map(Long::parseLong).orElse(0L);
    try (Archive archive = new Archive(source)) {
      Set<String> withMerges = archive.inspect(MergedCells.ELEMENT);
      Workbook book = new Workbook(source, archive);
      List<Sheet> candidates = candidates(source, book.sheets(), settings);
      int[] cells = new int[candidates.size()];
      for (int s = 0; s < cells.length && cells.length > 1; s++) {
        XmlPart xml = archive.xml(candidates.get(s).part());
        cells[s] =
            SheetFormat.head(source, xml, book, List.of(), skip).stream()
                .mapToInt(Line::filled)
                .sum();
      }
      int max = Arrays.stream(cells).max().orElse(0);
      int[] tables =
          IntStream.range(0, cells.length).filter(s -> cells[s] >= MIN_SHARE * max).toArray();
      Sheet chosen = candidates.get(tables[0]);
      List<ReadingNote> notes = new ArrayList<>();
      if (book.sheets().size() > 1 && !settings.has(ReadOption.SHEET)) {
        List<String> others =
            book.sheets().stream().filter(it -> !it.equals(chosen)).map(Sheet::name).toList();
        notes.add(
            new ReadingNote.Sheet(
                chosen.name(), others, tables.length > 1, settings.name(ReadOption.SHEET)));
      }
      List<CellRange> merged = List.of();
      if (withMerges.contains(chosen.part())) {
        try (XmlPart xml = archive.xml(chosen.part())) {
          merged = MergedCells.read(xml);
        }
      }
      List<Line> lines = SheetFormat.head(source, archive.xml(chosen.part()), book, merged, skip);
      return new Head(
          new SheetFormat(chosen.part(), merged, filledColumns(lines)),
          lines,
          false,
          List.of(),
          notes);
    } catch (IOException | RuntimeException failure) {
      throw Workbook.damaged(source, failure);
    }
  }

  private static BitSet filledColumns(List<Line> lines) {
    BitSet columns = new BitSet();
    for (Line line : lines) {
      IntStream.range(0, line.size()).filter(j -> !line.cell(j).isEmpty()).forEach(columns::set);
    }
    return columns;
  }

  private static List<Sheet> candidates(Source source, List<Sheet> sheets, ReadSettings settings) {
    String wanted = settings.find(ReadOption.SHEET).orElse(null);
    List<Sheet> found =
        sheets.stream()
            .filter(
                sheet -> wanted == null ? sheet.visible() : sheet.name().equalsIgnoreCase(wanted))
            .toList();
    if (found.isEmpty()) {
      found =
          IntStream.range(0, sheets.size())
              .filter(s -> Integer.toString(s + 1).equals(wanted))
              .mapToObj(sheets::get)
              .toList();
    }
    if (found.isEmpty()) {
      throw source.refusal(
          Words.format(
              "has no %s: give %s one of %s",
              wanted == null ? "visible sheet" : "sheet '" + wanted + "'",
              settings.name(ReadOption.SHEET),
              Words.list(sheets.stream().map(Sheet::name).toList(), ReadingNote.NAMES_SHOWN)));
    }
    return found;
  }
}
