package weka.filters.unsupervised.attribute;

import static mixfit.PointFiles.SCENE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import mixfit.PointFiles;
import mixfit.examples.registration.Scene;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;
import weka.filters.Filter;

class AlignPointsTest {
  private final AlignPoints filter = new AlignPoints();

  @TempDir Path folder;

  private Instances rows;

  @BeforeEach
  void writeTheScene() throws Exception {
    StringBuilder text =
        new StringBuilder(
            "@relation r\n@attribute kind numeric\n@attribute x numeric\n@attribute y numeric\n"
                + "@attribute name string\n@data\n");
    for (int i = 0; i < 240; i++) {
      text.append(i + "," + SCENE.rows()[i][0] + "," + SCENE.rows()[i][1] + ",r" + i + ",{2}\n");
    }
    rows = new Instances(new StringReader(text.toString()));
    rows.setClassIndex(0);
    String labelled = "x,y,label\n" + PointFiles.lines(SCENE.centres(), ",").replace("\n", ",c\n");
    filter.setCentres(Files.writeString(folder.resolve("centres.csv"), labelled).toFile());
  }

  @Test
  void movesRowsOntoTheCentresAndKeepsTheRest() throws Exception {
    rows.get(239).setMissing(1);
    filter.setInputFormat(rows);
    Instances aligned = Filter.useFilter(rows, filter);
    for (int i = 0; i < 239; i++) {
      double[] point = Arrays.copyOfRange(aligned.get(i).toDoubleArray(), 1, 3);
      assertThat(Scene.distance(point, SCENE.centres()[i / 10])).isLessThan(0.12);
      assertThat(aligned.get(i).classValue()).isEqualTo(i);
      assertThat(aligned.get(i).stringValue(3)).isEqualTo("r" + i);
      assertThat(aligned.get(i).weight()).isEqualTo(2);
    }
    assertThat(aligned.get(239).isMissing(2)).isTrue();

    Files.delete(filter.getCentres().toPath());
    Instances later = Filter.useFilter(new Instances(rows, 7, 2), Filter.makeCopy(filter));
    assertThat(later)
        .map(Object::toString)
        .containsExactly(aligned.get(7).toString(), aligned.get(8).toString());
  }

  @Test
  void movesTheCentresWithTheirLabelsOntoTheRows() throws Exception {
    filter.setMoveCentres(true);
    filter.setInputFormat(rows);
    Instances aligned = Filter.useFilter(rows, filter);
    assertThat(aligned).hasSize(24).allMatch(centre -> centre.stringValue(2).equals("c"));
    for (int a = 0; a < 24; a++) {
      double[] truth = Scene.moved(SCENE.centres()[a], SCENE.matrix(), SCENE.shift());
      assertThat(Scene.distance(truth, aligned.get(a).toDoubleArray())).isLessThan(0.05);
    }
    assertThatThrownBy(() -> Filter.useFilter(rows, filter)).hasMessageContaining("one batch");
  }
}
