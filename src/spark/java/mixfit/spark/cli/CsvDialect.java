package mixfit.spark.cli;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.settings.BadInputException;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.RowDecoder;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The separator, encoding and header of CSV files, from the options and the files' first lines.
 *
 * @param unsplittable whether one task must read each file, as it cannot be cut at line ends
 */
record CsvDialect(String separator, Charset encoding, boolean unsplittable, List<String> firstRow) {

  private record FirstLine(String file, Charset encoding, String line) {
    String names() {
      return line.replace("\"", "");
    }

    BadInputException refusal(String complaint) {
      return new BadInputException("The first line of " + file + " " + complaint + ".");
    }
  }

  /** Looks at every file, as Spark would drop each one's first line unread. */
  static CsvDialect of(List<String> files, Arguments arguments, JavaSparkContext spark) {
    CsvInspector text =
        new CsvInspector(new SerializableConfiguration(spark.hadoopConfiguration()));
    Optional<Charset> given = arguments.find(InputOption.ENCODING).map(CsvDialect::charset);
    List<FirstLine> firstLines =
        files.parallelStream()
            .map(file -> readFirstLine(text, file, given.orElseGet(() -> text.encoding(file))))
            .filter(firstLine -> !firstLine.line().isEmpty())
            .toList();
    FirstLine first = firstLines.stream().findFirst().orElseThrow(DistributedTable::empty);
    requireRow(first);
    firstLines.forEach(other -> requireAlike(first, other, !arguments.has(InputOption.NO_HEADER)));
    Charset encoding = first.encoding();
    String separator =
        arguments
            .find(InputOption.SEPARATOR)
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("\\t", "\t"))
            .orElseGet(() -> separatorIn(first.line()));
    boolean unsplittable =
        arguments.has(InputOption.MULTI_LINE) || encoding.encode("\n").remaining() > 1;
    if (unsplittable) {
      requireClosedQuotes(spark, text, files, encoding.name(), separator);
    }
    return new CsvDialect(
        separator, encoding, unsplittable, text.firstRow(first.file(), encoding, separator));
  }

  private static FirstLine readFirstLine(CsvInspector text, String file, Charset encoding) {
    return new FirstLine(file, encoding, text.firstLine(file, encoding));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new BadInputException(
          "There is no encoding '" + name + "': give one such as UTF-8 or windows-1252.", unknown);
    }
  }

  private static void requireRow(FirstLine first) {
    if (first.line().contains(RowDecoder.UNDECODED) || first.line().contains("\0")) {
      throw first.refusal(
          "is not "
              + first.encoding()
              + " text: "
              + RowDecoder.ENCODING_ADVICE
              + ", or -format parquet");
    }
    if (first.names().matches("sep=.")) {
      throw first.refusal("is '" + first.line() + "': remove it, as only a header may lead");
    }
  }

  private static void requireAlike(FirstLine first, FirstLine other, boolean header) {
    if (!other.encoding().equals(first.encoding())) {
      throw other.refusal("is not in the encoding of " + first.file() + ": save all as UTF-8");
    }
    if (header && !other.names().equals(first.names())) {
      throw other.refusal(
          "differs from that of "
              + first.file()
              + ": give every file the same header, or give -no-header if none has one");
    }
  }

  /** Another separator is taken only where there is no comma. */
  private static String separatorIn(String line) {
    String unquoted = line.replaceAll("\"[^\"]*\"", "");
    return Stream.of(",", "\t", ";", "|").filter(unquoted::contains).findFirst().orElse(",");
  }

  /** Spark would take all that follows such a quote for one cell, and so lose rows. */
  private static void requireClosedQuotes(
      JavaSparkContext spark,
      CsvInspector text,
      List<String> files,
      String encoding,
      String separator) {
    List<String> places =
        spark
            .parallelize(files, files.size())
            .flatMap(
                file ->
                    text.unclosedQuote(file, Charset.forName(encoding), separator).stream()
                        .mapToObj(line -> "Line " + line + " of " + file)
                        .iterator())
            .collect();
    if (!places.isEmpty()) {
      throw new BadInputException(
          places.get(0) + " opens a quote that is never closed: close it or remove it.");
    }
  }
}
