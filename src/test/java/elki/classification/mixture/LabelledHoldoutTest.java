package elki.classification.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elki.application.ClassifierHoldoutEvaluationTask;
import elki.datasource.bundle.MultipleObjectsBundle;
import elki.datasource.mixture.TableFile;
import elki.evaluation.classification.holdout.LeaveOneOut;
import elki.evaluation.classification.holdout.TrainingAndTestSet;
import elki.utilities.ClassGenericsUtil;
import elki.utilities.optionhandling.parameterization.SerializedParameterization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabelledHoldoutTest {
  private static final String ADVICE = "give -evaluation.holdout ";
  private static final String OURS = "elki.classification.mixture.LabelledHoldout";

  @TempDir Path folder;

  /** Writes 60 rows of two classes that lie far apart. Every third has the given label instead. */
  private Path file(String third) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("x,class"));
    for (int i = 0; i < 60; i++) {
      String label = i % 3 == 0 ? third : i % 2 == 0 ? "low" : "high";
      lines.add((30 * (i % 2) + random.nextGaussian()) + "," + label);
    }
    return Files.write(folder.resolve("rows.csv"), lines);
  }

  /** Runs ELKI's evaluation, and returns its log. */
  private static String evaluate(Path file, String... more) {
    List<String> words = new ArrayList<>(List.of("-dbc.in", file.toString(), "-nfold", "2"));
    words.addAll(List.of("-dbc", "mixture.TableFile", "-mixture.k", "1"));
    words.addAll(List.of("-algorithm", "mixture.MixtureDiscriminant"));
    words.addAll(List.of(more));
    ClassifierHoldoutEvaluationTask<?> task =
        ClassGenericsUtil.parameterizeOrAbort(
            ClassifierHoldoutEvaluationTask.class, new SerializedParameterization(words));
    StringBuilder log = new StringBuilder();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord line) {
            log.append(line.getMessage()).append('\n');
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger all = Logger.getLogger("elki");
    Logger figures = Logger.getLogger(ClassifierHoldoutEvaluationTask.class.getName());
    all.addHandler(handler);
    figures.setLevel(Level.ALL);
    try {
      task.run();
    } finally {
      figures.setLevel(null);
      all.removeHandler(handler);
    }
    return log.toString();
  }

  @Test
  void rowsWithoutAClassAreNotTested() throws IOException {
    assertThat(evaluate(file(""), "-evaluation.holdout", OURS))
        .contains("the 40 rows with a class", "the 20 labelled ?")
        .containsPattern("C_1 +C_2\\s+20 +0 +C_1: high\\s+0 +20 +C_2: low")
        .doesNotContain(ADVICE);
  }

  @Test
  void underElkisOwnHoldoutTheRunSaysOnceThatTheyCountAsErrors() throws IOException {
    assertThat(evaluate(file("?"))).containsOnlyOnce(ADVICE + OURS);
    assertThat(evaluate(file("other"))).doesNotContain(ADVICE);
  }

  @Test
  void theyJoinEveryTrainingSet() throws IOException {
    MultipleObjectsBundle rows = new TableFile(file("?")).loadData();
    int classes = rows.metaLength() - 1;
    LabelledHoldout holdout = new LabelledHoldout(new LeaveOneOut());
    holdout.initialize(rows);
    assertThat(holdout.numberOfPartitions()).isEqualTo(40);
    for (int fold = 0; fold < 40; fold++) {
      TrainingAndTestSet partition = holdout.nextPartitioning();
      assertThat(partition.getTraining().getColumn(classes))
          .hasSize(59)
          .filteredOn(label -> label == null)
          .hasSize(20);
      assertThat(partition.getTest().data(0, classes).toString()).isIn("low", "high");
    }
    assertThat(holdout.nextPartitioning()).isNull();
    assertThat(rows.data(0, classes)).hasToString("?");
  }

  @Test
  void aTableWithoutClassesIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("bare.csv"), "x,y\n1,2\n3,5\n");
    assertThatThrownBy(() -> evaluate(file, "-evaluation.holdout", OURS))
        .hasMessageContaining("No row has a class");
  }
}
