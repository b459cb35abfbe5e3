package mixfit.table.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mixfit.table.Column;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/** ARFF through our reader, against Weka's own writer and reader. */
class ArffTest {
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "?",
          "{",
          "}",
          ",",
          "%",
          "'",
          "\"",
          "\\",
          "\n",
          "\r",
          "\t",
          "x",
          "n",
          "1",
          "1.0",
          "NA",
          "true",
          "TRUE",
          "Total",
          "#",
          "@data",
          "Unnamed: 0",
          "'=",
          "é",
          "e" + (char) 0x301,
          "東",
          "" + (char) 0xA0,
          "" + (char) 0x1E);
  private static final List<String> DATE_PATTERNS =
      List.of("yyyy-MM-dd'T'HH:mm:ss", "dd/MM/yyyy", "d MMM yy, h a", "yyyyMMdd HH:mm:ss.SSSZ");
  private static final double[] NUMBERS = {
    0, 0, 1, 1.2, 1200, -3e-5, 1e300, Double.POSITIVE_INFINITY
  };
  private static final String HEADER =
      "@relation r\n@attribute x real\n@attribute c {a,b}\n@attribute d date yyyy-MM\n@data\n";

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void whatWekaWritesIsReadAsWekaReadsIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String comments = "% a comment, with 'commas\n\n".repeat(random.nextInt(3) * 200);
    String arff = comments + table(random);
    assertSameAsWeka(arff.replace("\n", pick(random, List.of("\n", "\r\n", "\r"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@RELATION r / @ATTRIBUTE\ta\tREAL % note / @Attribute \"b c\"{\"p q\", r}{2} / @DATA 1"
            + "\t\"p q\" / +.5e1 r {1} / 1d,,r, / NaN,? % gap / 0x1p3,'r'",
        "@relation r / @attribute s string / @attribute d date {3} / @data / {1 ?} / {0 '\\101\\b'}"
            + " / {0 \"it's\",1 2024-02-29T12:00:00},{1.0} / {}",
        "@relation r / @attribute 'Unnamed: 0' integer / @attribute y real / @data / 1,1 / 2,2 /"
            + " 3,3 / 4,4 / 5,5 / 15,15",
        "@relation r / @attribute d date / @attribute c {c,d} / @data / ?,? / ?,c"
      })
  void whatPeopleWriteIsReadAsWekaReadsIt(String lines) throws IOException {
    assertSameAsWeka(lines.replace(" / ", "\n"));
  }

  @Test
  void datesAreInTheComputersZoneAndLanguageAsInWeka() throws IOException {
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    try {
      String arff = "@relation r\n@attribute d date 'd MMMM yyyy'\n@data\n'3 Oktober 2024'\n";
      assertSameAsWeka(arff);
      TableReader reader = open(arff.replace("Oktober", "October"), "");
      try (RowCursor rows = reader.cursor()) {
        assertThat(rows.next()).isTrue();
        assertThat(reader.texts(rows)).containsExactly("2024-10-03 00:00:00+02:00");
      }
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(Locale.Category.FORMAT, locale);
    }
  }

  @Test
  void aLongPreambleHidesNoHeader() {
    byte[] bytes = ("% note\n".repeat(20_000) + HEADER).getBytes(StandardCharsets.UTF_16);
    assertThat(TableReader.isArff(new Source("t", () -> new ByteArrayInputStream(bytes), null)))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,z,?       | 'z' in column 'c'
          NA,a,?      | 'x' holds numbers, but has 'NA'
          '?',a,?     | 'x' holds numbers, but has '?'
          1,a,May     | 'May' in column 'd'
          1,a         | 2 values
          1,a,?,4     | 4 values
          1,},?       | brace
          1,a,?,{2}   | weight
          {3 1}       | sparse
          {0 1,0 2}   | sparse
          {0 1        | sparse
          """)
  void aFaultyRowIsRefusedWithItsLine(String row, String complaint) {
    assertThatThrownBy(() -> open(HEADER + "1,a,?\n% note\n" + row + "\n", ""))
        .hasMessageContainingAll("ine 8 of t.csv", complaint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x real", "y {a,a}", "y {a,", "y date q", "y relational", "y"})
  void aFaultyDeclarationIsRefusedWithItsLine(String declaration) {
    String arff = "@relation r\n@attribute x real\n@attribute " + declaration + "\n@data\n1,1\n";
    assertThatThrownBy(() -> open(arff, "")).hasMessageContaining("declares in line 3");
  }

  @Test
  void theSettingsStillApply() {
    TableReader reader =
        open(HEADER + "2,b,?\nNA,a,lost\n", "-missing NA,a,lost -nominal x -ignore d");
    assertThat(Texts.shown(reader)).isEqualTo("x,c / [2],[b] / ?,?");
    assertThat(reader.columns().get(1).levels()).containsExactly("b");
  }

  private static TableReader open(String arff, String options) {
    return Texts.open(arff.getBytes(StandardCharsets.UTF_8), options);
  }

  private static void assertSameAsWeka(String arff) throws IOException {
    Instances wanted = new Instances(new StringReader(arff));
    TableReader reader = open(arff, "");
    List<Column> columns = new ArrayList<>();
    for (Attribute attribute : Collections.list(wanted.enumerateAttributes())) {
      List<String> levels = new ArrayList<>();
      for (int k = 0; k < attribute.numValues(); k++) {
        levels.add(attribute.value(k));
      }
      Column.Kind kind =
          switch (attribute.type()) {
            case Attribute.DATE -> Column.Kind.DATE;
            case Attribute.NOMINAL -> Column.Kind.NOMINAL;
            case Attribute.STRING -> Column.Kind.TEXT;
            default -> Column.Kind.NUMERIC;
          };
      columns.add(new Column(attribute.name(), kind, levels));
    }
    List<double[]> rows = reader.readAll();
    assertThat(reader.columns()).as(arff).isEqualTo(columns);
    assertThat(rows).as(arff).hasSize(wanted.size());
    for (int i = 0; i < rows.size(); i++) {
      double[] cells = wanted.get(i).toDoubleArray();
      for (int j = 0; j < cells.length; j++) {
        // Weka lets a sparse row point at the first string of a column that has none.
        boolean dangling = wanted.attribute(j).isString() && columns.get(j).levels().isEmpty();
        cells[j] = dangling ? Double.NaN : cells[j];
      }
      assertThat(rows.get(i)).as(arff).containsExactly(cells);
    }
    assertThat(reader.notes()).noneMatch(ReadingNote::isDoubtful);
  }

  private static Instances table(Random random) {
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (String name : texts(random)) {
      attributes.add(
          switch (random.nextInt(5)) {
            case 0 -> new Attribute(name);
            case 1 -> new Attribute(name, pick(random, DATE_PATTERNS));
            case 2 -> new Attribute(name, true);
            default -> new Attribute(name, texts(random));
          });
    }
    Instances table = new Instances(text(random), attributes, 0);
    for (int rows = 1 + random.nextInt(8); rows > 0; rows--) {
      double[] cells = attributes.stream().mapToDouble(it -> value(it, random)).toArray();
      Instance row = new DenseInstance(1, cells);
      table.add(random.nextInt(3) == 0 ? new SparseInstance(row) : row);
    }
    return table;
  }

  private static double value(Attribute attribute, Random random) {
    if (random.nextInt(6) == 0) {
      return Double.NaN;
    }
    return switch (attribute.type()) {
      case Attribute.NOMINAL -> random.nextInt(attribute.numValues());
      case Attribute.STRING -> attribute.addStringValue(text(random));
      case Attribute.DATE -> random.nextInt(4) == 0 ? 0 : 1e12 * random.nextDouble();
      default ->
          random.nextBoolean() ? NUMBERS[random.nextInt(NUMBERS.length)] : random.nextGaussian();
    };
  }

  private static List<String> texts(Random random) {
    return Stream.generate(() -> text(random)).limit(1 + random.nextInt(5)).distinct().toList();
  }

  private static String text(Random random) {
    return Stream.generate(() -> pick(random, PIECES))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining());
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
