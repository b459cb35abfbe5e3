package mixfit.spark;

import static mixfit.spark.FaultyFileSystem.address;
import static mixfit.spark.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.spark.cli.Arguments;
import mixfit.spark.cli.CommandLine;
import mixfit.table.reading.ReadOption;
import mixfit.table.reading.ReadSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line's files. */
class SavedRowsTest {
  private static final String PARTITION_BYTES = "spark.sql.files.maxPartitionBytes";

  @TempDir Path folder;

  @AfterEach
  void restoreThePartitions() {
    Fixtures.spark().conf().unset(PARTITION_BYTES);
  }

  private Path small() throws IOException {
    return Files.writeString(folder.resolve("small.csv"), "a\n1\n2\n4\n9\n");
  }

  @Test
  void theFileIsThatOfOneMachineByteForByte() throws IOException {
    List<String> lines = new ArrayList<>(List.of("Survey", "", ";id;a;b;shade;cluster;note"));
    for (double[] row : Fixtures.groups(300, 3)) {
      int i = lines.size();
      lines.add(
          String.join(
              ";",
              "" + i,
              "00" + i,
              ("" + row[0]).replace('.', ','),
              i % 9 == 0 ? "NA" : Math.round(10 * row[1]) + "%",
              row[0] > 3 ? "dark" : "pale",
              "" + i % 2,
              i % 5 == 0 ? "=1+" + i : "\"x, \"\"y\"\"\""));
    }
    lines.addAll(List.of("", "Source: us"));
    Path csv = Files.write(folder.resolve("in.csv"), lines);
    Path json = folder.resolve("model.json");
    Path rows = folder.resolve("out.csv");
    String ignored = "id,note,cluster";
    Fixtures.spark()
        .conf()
        .set(PARTITION_BYTES, 750); // Over 16 parts, so that they are fetched in turns.
    Fixtures.Run run =
        run(
            "-input",
            csv,
            "-ignore",
            ignored,
            "-N",
            2,
            "-covariance",
            "VVV",
            "-json",
            json,
            "-assignments",
            rows);
    Path expected = folder.resolve("expected.csv");
    List<String> account =
        Fixtures.saveOnOneMachine(
            ModelJson.read(json),
            csv,
            ReadSettings.NONE.with(ReadOption.IGNORE, ignored),
            expected);
    assertThat(run.failures()).isEmpty();
    assertThat(rows).hasSameBinaryContentAs(expected);
    assertThat(Files.readAllLines(rows))
        .hasSize(301)
        .first()
        .asString()
        .endsWith(",fit2_typicality");
    assertThat(run.err()).contains(account).contains("fit2_cluster");
  }

  @Test
  void cellsThatTheModelCannotUseAreMarkedAndCountedOverAllFiles() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.writeString(parts.resolve("1.csv"), "time,kind,n\n1,a,1\n2,b,2\n3,a,1\n");
    Files.writeString(parts.resolve("2.csv"), "time,kind,n\n-5,a,0\n2,b,1\n2,c,0\n-1,d,0\n");
    Path rows = folder.resolve("out.csv");
    Fixtures.Run run =
        run(
            "-input",
            parts,
            "-family",
            "exponential",
            "-weight",
            "n",
            "-N",
            1,
            "-assignments",
            rows);
    assertThat(run.failures()).isEmpty();
    assertThat(run.err())
        .containsPattern("'time' has 2 cells .*-5.*first in row 4")
        .containsPattern("'kind' has 2 cells .*'c'.*'d'.*first in row 6");
    List<String[]> lines = Files.readAllLines(rows).stream().map(it -> it.split(",", -1)).toList();
    assertThat(String.join(",", lines.get(0)))
        .isEqualTo("time,kind,n,row_weight,cluster,probability_0,log_density,typicality,left_out");
    assertThat(lines.stream().skip(1).map(cells -> cells[3] + cells[8]))
        .containsExactly("1", "2", "1", "0time", "1", "0kind", "0\"kind; time\"");
    // The weighted mean time is 2, and the exponential's density at its mean is 1 / (2e).
    assertThat(Double.parseDouble(lines.get(6)[6])).isCloseTo(-Math.log(2) - 1, within(1e-9));
  }

  @Test
  void aModelAppliedToALaterFileGivesTheFiguresAndTheAccountOfOneMachine() throws IOException {
    List<String> train = new ArrayList<>(List.of("a,b,visits,shade,size"));
    List<String> later = new ArrayList<>(List.of("shade,visits,a"));
    for (double[] row : Fixtures.groups(700, 4)) {
      int i = train.size();
      long visits = Math.round(Math.abs(row[1]));
      String shade = row[0] > 3 ? "dark" : "pale";
      train.add(row[0] + "," + row[2] + "," + visits + "," + shade + (i % 3 == 0 ? ",S" : ",L"));
      later.add((i % 7 == 0 ? "new" + i : shade) + "," + (i > 600 ? -1 : visits) + "," + row[0]);
    }
    String[] options = {"-N", "2", "-covariance", "VVV", "-columns", "visits: poisson"};
    ModelDocument model =
        Fixtures.local(
            Fixtures.table(Files.write(folder.resolve("train.csv"), train)),
            Family.GAUSSIAN,
            options);
    Path start = Files.writeString(folder.resolve("start.json"), ModelJson.write(model));
    Path csv = Files.write(folder.resolve("later.csv"), later);
    Path json = folder.resolve("model.json");
    Path rows = folder.resolve("out.csv");
    Fixtures.Run run =
        run(
            "-input",
            csv,
            "-start",
            start,
            "-max-iterations",
            0,
            "-json",
            json,
            "-assignments",
            rows);
    assertThat(run.failures()).isEmpty();
    ModelDocument applied = ModelJson.read(json);
    Fixtures.assertSameModel(
        applied,
        Fixtures.local(
            Fixtures.table(csv),
            Family.GAUSSIAN,
            "-start",
            start.toString(),
            "-max-iterations",
            "0"));
    Path expected = folder.resolve("expected.csv");
    List<String> account = Fixtures.saveOnOneMachine(applied, csv, ReadSettings.NONE, expected);
    assertThat(rows).hasSameBinaryContentAs(expected);
    assertThat(account).singleElement().asString().contains("'size'", "100 cells", "row 601");
    assertThat(run.err()).contains(account);
    assertThat(applied.warnings()).containsAll(account);
  }

  @Test
  void parquetComesBackInTheOrderOfItsFilesWithEveryColumn() throws IOException {
    Path parquet = folder.resolve("rows.parquet");
    long first = 1L << 60;
    // Spark reads the larger files first, and here those are the later ones.
    Fixtures.spark()
        .range(0, 90, 1, 3)
        .selectExpr(
            first + " + id AS key",
            "id / 4 AS x",
            "IF(id = 0, '?', IF(id % 2 = 0, 'even', 'odd')) AS kind",
            "date_add(DATE'2024-03-01', CAST(id AS INT)) AS day",
            "TIMESTAMP_NTZ'2024-03-01 00:00:00' AS clock",
            "named_struct('n', id) AS nested",
            "unhex(repeat('0A', CAST(id * id AS INT) + 1)) AS bytes")
        .write()
        .option("compression", "none")
        .parquet(parquet.toString());
    Path rows = folder.resolve("out.csv");
    Path json = folder.resolve("model.json");
    run(
        "-input",
        parquet,
        "-columns",
        "x,kind",
        "-N",
        1,
        "-json",
        json,
        "-assignments",
        address(rows));
    List<String> lines = Files.readAllLines(rows);
    assertThat(lines.get(0)).startsWith("key,x,kind,day,clock,nested,bytes,cluster,");
    assertThat(lines.get(1))
        .startsWith(first + ",0,,2024-03-01,\"2024-03-01 00:00:00\",{0},0A,0,1,");
    List<String[]> cells = lines.stream().skip(1).map(line -> line.split(",")).toList();
    assertThat(cells.stream().map(line -> Long.parseLong(line[0])))
        .containsExactlyElementsOf(LongStream.range(first, first + 90).boxed().toList());
    assertThat(cells.stream().mapToDouble(line -> Double.parseDouble(line[9])).sum())
        .isCloseTo(ModelJson.read(json).fit().logLikelihood(), within(1e-9));
  }

  @Test
  void onlyEarlierSavedRowsAreReplaced() throws IOException {
    Path csv = small();
    Path other = Files.copy(csv, folder.resolve("other.csv"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), csv);
    for (Object output : List.of(csv, link, "file:" + link)) {
      assertThatThrownBy(() -> run("-input", csv, "-assignments", output))
          .hasMessageContaining("reads that file");
    }
    assertThatThrownBy(() -> run("-input", address(csv), "-assignments", address(csv)))
        .hasMessageContaining("reads that file");
    for (Object output : List.of(other, address(other))) {
      assertThatThrownBy(() -> run("-input", csv, "-assignments", output))
          .hasMessageContaining("may be data");
    }
    Path rows = folder.resolve("out.csv");
    assertThatThrownBy(
            () -> run("-input", csv, "-json", address(rows), "-assignments", address(rows)))
        .hasMessageContaining("both name");
    assertThatThrownBy(() -> run("-input", csv, "-json", "file:" + rows, "-assignments", rows))
        .hasMessageContaining("both name");
    assertThatThrownBy(() -> run("-input", csv, "-assignments", address(folder.resolve("a.arff"))))
        .hasMessageContaining("end the name with .csv");
    Files.writeString(rows, "old,cluster,probability_0,log_density,typicality\n");
    assertThat(run("-input", csv, "-N", 1, "-assignments", address(rows)).failures()).isEmpty();
    assertThat(Files.readAllLines(rows)).hasSize(5);
    assertThat(folder.toFile().list())
        .containsOnly("small.csv", "other.csv", "link.csv", "out.csv");
  }

  @Test
  void aFailedOutputCostsNeitherThePanelNorAnotherOutputNorTheOlderFile() throws IOException {
    Path full = Files.createDirectory(folder.resolve("full"));
    String older = "a,cluster,probability_0,log_density,typicality\n";
    Path rows = Files.writeString(full.resolve("out.csv"), older);
    Path page = folder.resolve("page.html");
    String json = address(full.resolve("model.json"));
    Fixtures.Run run =
        run(
            "-input",
            small(),
            "-N",
            1,
            "-json",
            json,
            "-report",
            page,
            "-assignments",
            address(rows));
    assertThat(run.failures()).hasSize(2).allMatch(it -> it.contains("No space left"));
    assertThat(run.err()).contains(run.failures());
    assertThat(run.out()).contains("BIC");
    assertThat(page).content().contains("<html");
    assertThat(rows).hasContent(older);
    assertThat(full.toFile().list()).containsOnly("out.csv");
    String[] words = {"-input", small().toString(), "-N", "1", "-json", json};
    assertThatThrownBy(() -> Main.main(words))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the fit stands");
  }

  @Test
  void aFailedStandardOutputFailsTheCommandButSparesTheFiles() throws IOException {
    Path rows = folder.resolve("out.csv");
    PrintStream closed = new PrintStream(OutputStream.nullOutputStream());
    closed.close();
    Arguments arguments =
        Arguments.parse(List.of("-input", "" + small(), "-N", "1", "-assignments", "" + rows));
    assertThat(CommandLine.run(Fixtures.spark(), arguments, closed, closed))
        .singleElement()
        .asString()
        .contains("standard output");
    assertThat(Files.readAllLines(rows)).hasSize(5);
  }
}
