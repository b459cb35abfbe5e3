package weka.core.converters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mixfit.table.reading.ReadOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.clusterers.mixture.ReadInstances;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionMetadata;
import weka.core.SerializedObject;

class TableLoaderTest {
  private static final String GERMAN =
      "Größe;Tag;Ort\n1,2345678;13.04.2024;L'Aquila\n;14.04.2024;a, b\n";

  @TempDir Path folder;

  private TableLoader loader(String text) throws IOException {
    TableLoader loader = new TableLoader();
    loader.setFile(Files.writeString(folder.resolve("rows.csv"), text).toFile());
    return loader;
  }

  @ParameterizedTest
  @ValueSource(strings = {"iris", "airquality", "wine", "galaxies", "crabs"})
  void whatWekaSavesAndLoadsRightlyGivesTheSameTable(String name) throws Exception {
    Instances data = ConverterUtils.DataSource.read("examples/data/" + name + ".arff");
    data.renameAttribute(0, "a name, with blanks");
    File csv = folder.resolve(name + ".csv").toFile();
    CSVSaver saver = new CSVSaver();
    saver.setInstances(data);
    saver.setFile(csv);
    saver.writeBatch();
    List<String> tables = new ArrayList<>();
    for (AbstractFileLoader loader : List.of(new CSVLoader(), new TableLoader())) {
      loader.setFile(csv);
      tables.add(loader.getDataSet().toString());
    }
    assertThat(tables.get(1)).isEqualTo(tables.get(0));
  }

  @Test
  void rowsComeOneAtATimeAsInABatchAlsoFromAStreamOrACopy() throws Exception {
    TableLoader loader = loader(GERMAN);
    Instances batch = loader.getDataSet();
    assertThat(batch.get(0).toDoubleArray())
        .containsExactly(
            1.2345678, (double) Instant.parse("2024-04-13T00:00:00Z").toEpochMilli(), 0);
    TableLoader streamed = new TableLoader();
    streamed.setSource(new ByteArrayInputStream(GERMAN.getBytes(StandardCharsets.UTF_16)));
    for (TableLoader each :
        List.of(loader, streamed, (TableLoader) new SerializedObject(loader).getObject())) {
      each.reset();
      Instances header = each.getStructure();
      assertThat(header.equalHeadersMsg(batch)).isNull();
      assertThat(each.getNextInstance(header)).hasToString(batch.get(0).toString());
      assertThat(each.getNextInstance(header)).hasToString(batch.get(1).toString());
      assertThat(each.getNextInstance(header)).isNull();
      assertThat(each.getNextInstance(header)).isNull();
    }
  }

  @Test
  void convertsToArffWithEveryDigit() throws Exception {
    Instances batch = loader(GERMAN).getDataSet();
    String arff =
        new Instances(batch, 0)
            + batch.stream().map(ReadInstances::arff).collect(Collectors.joining("\n"));
    assertThat(new Instances(new StringReader(arff)).stream().map(Instance::toDoubleArray))
        .containsExactlyElementsOf(batch.stream().map(Instance::toDoubleArray).toList());
  }

  @Test
  void aRefusalOffersASettingThatTheSheetHas() throws Exception {
    TableLoader loader = loader("a;b\n1,200;1\n");
    assertThatThrownBy(loader::getStructure)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("-decimal-mark");
    loader.setDecimalMark("point");
    assertThat(loader.getOptions()).containsExactly("-decimal-mark", "point");
    assertThat(loader.getDataSet().get(0).value(0)).isEqualTo(1200);
    assertThat(
            Arrays.stream(TableLoader.class.getMethods())
                .map(it -> it.getAnnotation(OptionMetadata.class))
                .filter(Objects::nonNull)
                .map(OptionMetadata::displayName))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(ReadOption.values()).map(ReadOption::label).toList());
  }
}
