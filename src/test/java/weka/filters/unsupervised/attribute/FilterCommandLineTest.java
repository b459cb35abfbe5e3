package weka.filters.unsupervised.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;
import weka.filters.Filter;

class FilterCommandLineTest {
  private static final String ARFF =
      """
      @relation r
      @attribute x numeric
      @attribute note string
      @attribute kind {a,b}
      @data
      1.23456789,one,a,{2}
      ?,'two words',b
      {0 3,1 three,2 b}
      7,?,?
      8,one,a
      """;

  private final List<String> failures = new ArrayList<>();

  @TempDir Path folder;
  private Path data;
  private Path first;
  private Path second;

  @BeforeEach
  void writeTheData() throws IOException {
    data = Files.writeString(folder.resolve("data.arff"), ARFF);
    first = folder.resolve("first.arff");
    second = folder.resolve("second.arff");
  }

  private static String[] words(Object... options) {
    return Stream.concat(Stream.of(options), Stream.of("-N", 1))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  private void impute(Object... options) throws Exception {
    FilterCommandLine.filter(new MixtureImputation(), words(options), failures::add);
  }

  private static Instances read(Path file) throws IOException {
    return new Instances(new StringReader(Files.readString(file)));
  }

  @Test
  void writesWhatWekasOwnCommandWrites() throws Exception {
    Path other = Files.writeString(folder.resolve("other.arff"), ARFF.replace("one", "four"));
    Object[] all = {"-i", data, "-r", other, "-o", first, "-s", second, "-c", 3, "-decimal", 3};
    for (Filter filter : List.of(new MixtureImputation(), new VectorQuantization())) {
      Filter.batchFilterFile(Filter.makeCopy(filter), words(all));
      List<String> wekas = List.of(Files.readString(first), Files.readString(second));
      String[] batch = Stream.concat(Stream.of("-b"), Stream.of(words(all))).toArray(String[]::new);
      FilterCommandLine.filter(Filter.makeCopy(filter), batch, failures::add);
      assertThat(List.of(Files.readString(first), Files.readString(second))).isEqualTo(wekas);

      Filter.filterFile(Filter.makeCopy(filter), words("-i", data, "-o", first));
      FilterCommandLine.filter(filter, words("-i", data, "-o", second), failures::add);
      assertThat(second).hasSameTextualContentAs(first);
    }
    assertThat(failures).isEmpty();
  }

  @Test
  void aFileWithNoHeaderKeepsItsFirstRowAndTakesTheReadersOptions() throws Exception {
    Path csv = Files.writeString(folder.resolve("a.csv"), "1,5;2\n2,5;-9\n3,5;7\n4,5;1\n");
    impute("-i", csv, "-o", first, "-missing", "-9", "-ignore", "x1");
    assertThat(read(first).attributeToDoubleArray(0)).containsExactly(2, 3.333333, 7, 1);
  }

  @Test
  void twoTextFilesComeOutUnderOneHeader() throws Exception {
    Path one = Files.writeString(folder.resolve("a.csv"), "x,kind\n1,a\n2,7\n4,a\n5,7\n,a\n");
    Path two = Files.writeString(folder.resolve("b.csv"), "kind,x\n8,\n7,6\n");
    impute("-b", "-i", one, "-r", two, "-o", first, "-s", second);
    assertThat(read(second).equalHeadersMsg(read(first))).isNull();
    assertThat(read(second)).map(Object::toString).containsExactly("3,8", "6,7");

    Files.writeString(two, "kind,y\na,1\n");
    assertThatThrownBy(() -> impute("-b", "-i", one, "-r", two))
        .hasMessageContainingAll("b.csv", "'x'");
    Files.writeString(two, "kind,x\na,low\nb,high\n");
    assertThatThrownBy(() -> impute("-b", "-i", one, "-r", two))
        .hasMessageContaining("'x' is numeric");
  }

  @Test
  void aRefusalLeavesTheOlderOutputAndTheInputs() throws Exception {
    Files.writeString(first, "older");
    Path faulty = Files.writeString(folder.resolve("faulty.arff"), ARFF + "x,y,z\n");
    assertThatThrownBy(() -> impute("-i", faulty, "-o", first)).hasMessageContaining("line 11");
    assertThatThrownBy(() -> impute("-i", data, "-o", data)).hasMessageContaining("reads that");
    assertThatThrownBy(() -> impute("-i", data, "-o", first, "-start", first))
        .hasMessageContaining("reads that");
    assertThatThrownBy(() -> impute("-i", data, "-o", second, "-json", second))
        .hasMessageContaining("its own file");
    assertThatThrownBy(() -> impute("-b", "-i", data, "-r", data, "-o", first, "-s", first))
        .hasMessageContaining("its own file");
    assertThat(first).hasContent("older");
    assertThat(data).hasContent(ARFF);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsToldAndDoesNotCostTheOtherBatch() throws Exception {
    impute("-b", "-i", data, "-r", data, "-o", "/dev/full", "-s", second);
    assertThat(failures).singleElement().asString().contains("Cannot write /dev/full");
    assertThat(read(second)).hasSize(5);
  }
}
