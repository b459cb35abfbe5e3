package mixfit.spark;

import static mixfit.spark.Fixtures.assertSameModel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.esotericsoftware.kryo.Kryo;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.spark.execution.JavaSerialized;
import mixfit.spark.execution.KryoFailure;
import mixfit.table.ArrayTable;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.clusterers.GaussianMixture;
import weka.core.Instances;
import weka.core.converters.CSVLoader;

class FilesTest {
  @TempDir Path folder;

  private static void run(Object... words) {
    assertThat(Fixtures.run(words).failures()).isEmpty();
  }

  private ModelDocument fit(Path input, Object... options) {
    Path json = folder.resolve("model.json");
    run(Stream.concat(Stream.of("-input", input, "-json", json), Stream.of(options)).toArray());
    return ModelJson.read(json);
  }

  /** Writes a file whose lines are divided by | in the text. */
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  @Test
  void theModelAppliesInWeka() throws Exception {
    List<String> lines = new ArrayList<>(List.of("a,b,shade"));
    for (double[] row : Fixtures.groups(600, 1)) {
      lines.add(row[0] + "," + (row[2] > 1002 ? "?" : row[1]) + (row[0] > 3 ? ",dark" : ",pale"));
    }
    Path csv = Files.write(folder.resolve("mixed rows.csv"), lines);
    ModelDocument model = fit(csv, "-N", 2, "-covariance", "VVV");
    CSVLoader loader = new CSVLoader();
    loader.setSource(csv.toFile());
    Instances data = loader.getDataSet();
    GaussianMixture weka = new GaussianMixture();
    weka.setOptions(
        new String[] {"-start", folder.resolve("model.json").toString(), "-max-iterations", "0"});
    weka.buildClusterer(data);
    double logLikelihood = 0;
    for (int i = 0; i < data.size(); i++) {
      logLikelihood += weka.logDensityForInstance(data.get(i));
    }
    assertThat(model.nominal()).hasSize(1);
    assertThat(logLikelihood).isCloseTo(model.fit().logLikelihood(), within(1e-7));
  }

  @Test
  void rowsKeepTheirNumbersAcrossFilesOfUnequalSize() throws IOException {
    double[][] rows = Fixtures.groups(900, 2);
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Fixtures.csv(parts.resolve("1.csv"), "x1,x2,x3", Arrays.copyOfRange(rows, 0, 100));
    Fixtures.csv(parts.resolve("2.csv"), "x1,x2,x3", Arrays.copyOfRange(rows, 100, 700));
    Fixtures.csv(parts.resolve("3.csv"), "x1,x2,x3", new double[0][]);
    Fixtures.csv(parts.resolve("4.csv"), "x1,x2,x3", Arrays.copyOfRange(rows, 700, 900));
    String[] options =
        "-start . -covariance VVV -algorithm SEM_MEAN -no-polish -burn-in 1 -chain-length 2"
            .split(" ");
    options[1] = Fixtures.start(folder).toString();
    Fixtures.spark().conf().set("spark.sql.files.maxPartitionBytes", 9000);
    try {
      assertSameModel(
          fit(parts, (Object[]) options),
          Fixtures.local(ArrayTable.of(rows), Family.GAUSSIAN, options));
      Path second = parts.resolve("2.csv");
      String plain = Files.readString(second);
      Files.writeString(second, ("Part two\n" + plain + "Total,1,2\n\nSource: us\n"));
      ModelDocument tidied = fit(parts, (Object[]) options);
      assertThat(tidied.fit().bic())
          .isCloseTo(
              Fixtures.local(ArrayTable.of(rows), Family.GAUSSIAN, options).fit().bic(),
              within(1e-6));
      assertThat(tidied.warnings())
          .anyMatch(text -> text.matches(".*totals.*line 603 of .*2\\.csv.*"));
      Files.writeString(second, plain + "1,2\n");
      assertThatThrownBy(() -> fit(parts))
          .hasMessageMatching("Line 602 of .*/2\\.csv .*'1 \\| 2'.*");
    } finally {
      Fixtures.spark().conf().unset("spark.sql.files.maxPartitionBytes");
    }
    Fixtures.csv(parts.resolve("2.csv"), "x2,x1,x3", rows);
    assertThatThrownBy(() -> fit(parts)).hasMessageContaining("2.csv differs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "a,b|1.5,2|3.5|4,5.5            # -N 1       # Line 3 of .* has 1 cell .*'3.5'.*",
        "a,b|1.5,2|3,4,5|4,5.5          # -ignore b  # Line 3 of .* has 3 cells .*",
        "a,b|1.5,2|2.5,1|4.5x7,3|3.5,1  # -N 1       # Column 'a' .*'4.5x7' in line 4 .*",
        "a,b|1.5,2|2.5,1|3,-Inf         # -N 1       # Column 'b' .* infinite value in row 3.*",
        "a;b|1,500;2|2,500;1            # -N 1       # .*'1,500'.*-decimal-mark.*",
        "a,b|1,\"x\"\"\"|2,5\"|3,\"y|4,z    # -multi-line # Line 4 of .* never closed.*",
        "a,b|1.5,2                      # -encoding x # There is no encoding 'x'.*",
        "a,w|1.5,2|2.5,|3,4             # -weight w  # Row 2 has no weight.*",
        "a,b|1.5,2                      # -ignore c  # There is no column 'c': choose among a, b.",
        "a,b|                           # -N 1       # The input has no rows.*",
        "a,b|1.5,2                      # -format parquet # Cannot read .*"
      })
  void aMalformedFileIsRefusedAndTheRowNamed(String text, String options, String message)
      throws IOException {
    Path csv = file("bad.csv", text);
    assertThatThrownBy(() -> fit(csv, (Object[]) options.split(" ")))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(message);
    assertThat(folder.resolve("model.json")).doesNotExist();
  }

  @Test
  void oneSlipAmongVeryManyWholeNumbersIsNamed() throws IOException {
    List<String> lines = new ArrayList<>(List.of("a,b"));
    for (int i = 0; i < ScreeningTest.ROWS; i++) {
      lines.add((i == ScreeningTest.UNSAMPLED ? "7o" : 3 * i) + "," + Math.sin(i));
    }
    Path csv = Files.write(folder.resolve("slip.csv"), lines);
    assertThatThrownBy(() -> fit(csv, "-N", 1))
        .hasMessageContaining("'7o' in line " + (ScreeningTest.UNSAMPLED + 2) + " of");
  }

  @Test
  void otherDialectsAreReadWhenTheOptionsSaySo() throws IOException {
    Path marked = file("marked.csv", "\uFEFF\"a;1\";n;note\r|1;1;\"x\r|y\"\r|NA;1;z\r| 4 ;2;z\r|");
    ModelDocument model =
        fit(
            marked,
            (Object[])
                "-separator ; -missing NA -weight n -ignore note -multi-line -N 1".split(" "));
    assertThat(model.attributes()).containsExactly("a;1");
    assertThat(model.components().get(0).mean()).containsExactly(3);
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("leaves out 1 row"));
    ModelDocument bare =
        fit(file("bare.csv", "1\t5|2\t4|6\t9"), "-no-header", "-separator", "\\t", "-N", 1);
    assertThat(bare.components().get(0).mean()).containsExactly(3, 6);
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, '\t', -S 1", "x-UTF-16LE-BOM, ';', -S 1", "windows-1252, ',', -S 1"})
  void separatorsAndEncodingsGiveTheSameNames(Charset encoding, String separator, String options)
      throws IOException {
    String text =
        "länge,town\r\n1,Genève\r\n2,Genève\r\n4,Zürich\r\n9,Zürich\r\n".replace(",", separator);
    Path csv = Files.writeString(folder.resolve("rows [1].csv"), text, encoding);
    ModelDocument model = fit(csv, (Object[]) (options + " -N 1").split(" "));
    assertThat(model.attributes()).containsExactly("länge");
    assertThat(model.components().get(0).mean()).containsExactly(4);
    assertThat(model.nominal().get(0).levels()).containsExactly("Genève", "Zürich");
  }

  @Test
  void bytesOfAnotherEncodingThanTheGivenAreRefused() throws IOException {
    Path csv = folder.resolve("latin.csv");
    Files.writeString(csv, "a,town\n1,Bern\n2,Genève\n", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> fit(csv, "-encoding", "UTF-8"))
        .hasMessageMatching("Line 3 .*-encoding.*");
  }

  @Test
  void packedFilesAndWorkbooksAreReadByTheHostsRules() throws IOException {
    Path packed = folder.resolve("rows.csv.zst");
    try (OutputStream out = new ZstdOutputStream(Files.newOutputStream(packed))) {
      out.write("sep=;\n;a;b\n0;1,5;10%\n1;NA;20%\n2;2,5;60%\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(fit(packed, "-N", 1, "-covariance", "VVI").components().get(0).mean())
        .containsExactly(new double[] {2, 0.3}, within(1e-4));
    assertThat(fit(Path.of("src/test/resources/faithful.xlsx"), "-N", 1).fit().rows())
        .isEqualTo(272);
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path csv = file("rows.csv", "a|1|2|4");
    for (String output : List.of(csv.toString(), "file:" + csv)) {
      assertThatThrownBy(() -> run("-input", folder, "-json", output))
          .hasMessageContaining("reads that file");
    }
    assertThatThrownBy(() -> Main.main(new String[] {"-N", "2"}))
        .hasMessageContaining("give -input");
  }

  @Test
  void aFailureOfKryoIsNotBlamedOnTheFile() {
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    Throwable failure = catchThrowable(() -> strict.getRegistration(JavaSerialized.class));
    assertThat(KryoFailure.behind(new IllegalStateException(failure)).orElseThrow())
        .hasMessageContainingAll("JavaSerialized", "registrationRequired");
    assertThat(KryoFailure.behind(new IOException("no such file"))).isEmpty();
  }

  @Test
  void parquetKeepsItsTypesAndOutputsMayBeAddresses() throws IOException {
    Path parquet = folder.resolve("rows.parquet");
    Fixtures.spark()
        .range(0, 100, 1, 2)
        .selectExpr(
            "sin(id) AS `x.1`",
            "date_add(DATE'1970-01-01', CAST(id % 3 AS INT)) AS day",
            "id % 2 = 0 AS even",
            "array(cos(id), cos(2.5 * id)) AS pair")
        .write()
        .parquet(parquet.toString());
    Path json = file("far.json", "older");
    Path page = folder.resolve("far.html");
    run("-input", parquet, "-N", 1, "-json", "file:" + json, "-report", "file:" + page);
    ModelDocument model = ModelJson.read(json);
    assertThat(model.attributes()).containsExactly("x.1", "day", "x1", "x2");
    // The mean of id % 3 over 0 to 99 is 0.99 days, and dates count in milliseconds.
    assertThat(model.components().get(0).mean()[1]).isCloseTo(0.99 * 86_400_000, within(1e-3));
    assertThat(model.nominal().get(0).levels()).containsExactly("true", "false");
    assertThat(page).content().contains("<html");
  }

  @Test
  void mainLeavesItsCallersSessionRunningAndAsItWas() {
    SparkSession spark = Fixtures.spark();
    Path parquet = folder.resolve("times.parquet");
    Path json = folder.resolve("model.json");
    spark
        .range(0, 4, 1, 1)
        .selectExpr(
            "date_add(DATE'1970-01-01', CAST(id AS INT)) AS day",
            "make_timestamp_ntz(1970, 1, 1, 0, 0, id * id) AS clock",
            "timestamp_seconds(id * id * id) AS instant")
        .write()
        .parquet(parquet.toString());
    spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    try {
      var before = spark.conf().getAll();
      Main.main(new String[] {"-input", parquet.toString(), "-N", "1", "-json", json.toString()});
      assertThatThrownBy(() -> Main.main(new String[] {"-input", folder + "/absent.csv"}))
          .isInstanceOf(BadInputException.class);
      assertThat(spark.range(3).count()).isEqualTo(3);
      assertThat(spark.conf().getAll().equals(before)).isTrue();
    } finally {
      spark.conf().unset("spark.sql.session.timeZone");
    }
    assertThat(ModelJson.read(json).components().get(0).mean())
        .containsExactly(new double[] {1.5 * 86_400_000, 3500, 9000}, within(1e-3));
  }

  @Test
  void aBadCommandLineIsRefused() {
    assertThatThrownBy(() -> run("-N", 2)).hasMessageContaining("give -input");
    assertThatThrownBy(() -> run("-input")).hasMessageContaining("needs a value");
    assertThatThrownBy(() -> fit(folder.resolve("absent.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent.csv");
  }
}
