package mixfit.table.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.settings.BadInputException;
import mixfit.warning.Words;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens an xlsx workbook, within limits, and chooses its sheet. */
final class Workbook {
  private static final long MAX_UNPACKED_BYTES = 1L << 31;

  /** Sheets shrink by a factor of 10 to 30. Beyond {@link #FREE_BYTES}, far more is no table. */
  private static final int MAX_RATIO = 200;

  private static final long FREE_BYTES = 1L << 24;

  /** A sheet with less than this share of the fullest one's cells holds notes. */
  private static final double MIN_SHARE = 0.25;

  private Workbook() {}

  static Head head(Source source, ReadSettings settings) {
    boolean styled = inspect(source);
    long skip = settings.find(ReadOption.SKIP).map(Long::parseLong).orElse(0L);
    List<Sheet> sheets;
    try (ReadableWorkbook book = open(source, styled)) {
      sheets = book.getSheets().toList();
    } catch (IOException | RuntimeException failure) {
      throw damaged(source, failure);
    }
    List<Sheet> candidates = candidates(source, sheets, settings);
    List<List<Line>> heads = new ArrayList<>();
    for (Sheet sheet : candidates) {
      heads.add(lines(new SheetFormat(sheet.getIndex(), styled).open(source, skip, settings)));
    }
    int[] cells =
        heads.stream().mapToInt(head -> head.stream().mapToInt(Line::filled).sum()).toArray();
    int max = Arrays.stream(cells).max().orElse(0);
    int[] tables =
        IntStream.range(0, cells.length).filter(s -> cells[s] >= MIN_SHARE * max).toArray();
    Sheet chosen = candidates.get(tables[0]);
    List<ReadingNote> notes = new ArrayList<>();
    if (sheets.size() > 1 && !settings.has(ReadOption.SHEET)) {
      List<String> others =
          sheets.stream()
              .map(Sheet::getName)
              .filter(name -> !name.equals(chosen.getName()))
              .toList();
      notes.add(
          new ReadingNote.Sheet(
              chosen.getName(), others, tables.length > 1, settings.name(ReadOption.SHEET)));
    }
    return new Head(
        new SheetFormat(chosen.getIndex(), styled), heads.get(tables[0]), false, List.of(), notes);
  }

  private static List<Sheet> candidates(Source source, List<Sheet> sheets, ReadSettings settings) {
    String wanted = settings.find(ReadOption.SHEET).orElse(null);
    List<Sheet> found =
        sheets.stream()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().equalsIgnoreCase(wanted))
            .toList();
    if (found.isEmpty()) {
      found =
          sheets.stream()
              .filter(sheet -> Integer.toString(sheet.getIndex() + 1).equals(wanted))
              .toList();
    }
    if (found.isEmpty()) {
      throw source.refusal(
          Words.format(
              "has no %s: give %s one of %s",
              wanted == null ? "visible sheet" : "sheet '" + wanted + "'",
              settings.name(ReadOption.SHEET),
              Words.list(sheets.stream().map(Sheet::getName).toList(), ReadingNote.NAMES_SHOWN)));
    }
    return found;
  }

  private static List<Line> lines(Lines sheet) {
    List<Line> lines = new ArrayList<>();
    try (sheet) {
      for (Line line = sheet.next();
          line != null && lines.size() < Head.LINES;
          line = sheet.next()) {
        // Formatted but empty rows may run on for pages.
        if (!line.isBlank() || (!lines.isEmpty() && !lines.get(lines.size() - 1).isBlank())) {
          lines.add(line);
        }
      }
    }
    return lines;
  }

  /**
   * Unpacks every part into nothing, since the sizes that an archive declares may be false.
   *
   * @return whether the workbook has styles, which tell dates from numbers
   */
  private static boolean inspect(Source source) {
    try (SeekableByteChannel bytes = channel(source);
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(bytes).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
        throw source.refusal(
            "is a zip archive but no xlsx workbook: unpack it, or save the table as xlsx or CSV");
      }
      long limit = Math.min(MAX_UNPACKED_BYTES, FREE_BYTES + MAX_RATIO * bytes.size());
      long left = limit;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          for (int count = 0; count >= 0 && left >= 0; count = in.read(buffer)) {
            left -= count;
          }
        }
        if (left < 0) {
          throw source.refusal(
              Words.format(
                  "unpacks to more than %d MB, which is the limit for a workbook of its size: save"
                      + " the sheet as CSV",
                  limit >> 20));
        }
      }
      return parts.stream().anyMatch(part -> part.getName().matches("(?i).*styles[^/]*\\.xml"));
    } catch (IOException failure) {
      throw damaged(source, failure);
    }
  }

  private static SeekableByteChannel channel(Source source) throws IOException {
    if (source.file() != null) {
      return Files.newByteChannel(source.file());
    }
    try (InputStream in = source.opener().open()) {
      return new SeekableInMemoryByteChannel(in.readAllBytes());
    }
  }

  static ReadableWorkbook open(Source source, boolean styled) throws IOException {
    ReadingOptions options = new ReadingOptions(styled, false);
    if (source.file() != null) {
      return new ReadableWorkbook(source.file().toFile(), options);
    }
    try (InputStream in = source.opener().open()) {
      return new ReadableWorkbook(in, options);
    }
  }

  static BadInputException damaged(Source source, Exception failure) {
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        Words.format(
            "The file %s cannot be read as a workbook (%s): open it in a spreadsheet, and save it"
                + " again as xlsx or CSV.",
            source.name(), reason),
        failure);
  }
}
