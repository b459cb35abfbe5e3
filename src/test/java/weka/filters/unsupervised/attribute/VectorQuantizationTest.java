package weka.filters.unsupervised.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ObjectStreamClass;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import weka.classifiers.Evaluation;
import weka.classifiers.bayes.NaiveBayes;
import weka.classifiers.meta.FilteredClassifier;
import weka.core.Instances;
import weka.core.SerializedObject;
import weka.core.Utils;
import weka.filters.Filter;

class VectorQuantizationTest {
  private static final String TRAINING = "p,0,1,0\nq,2,2,2\nr,10,3,?\ns,14,4,20,{3}\nt,?,5,?";

  private static Instances table(String rows) throws Exception {
    String header =
        "@relation r\n@attribute note string\n@attribute x numeric\n@attribute code numeric\n"
            + "@attribute y numeric\n@data\n";
    Instances table = new Instances(new StringReader(header + rows));
    table.setClassIndex(2);
    return table;
  }

  private static VectorQuantization filter(String options) throws Exception {
    VectorQuantization filter = new VectorQuantization();
    filter.setOptions(Utils.splitOptions(options));
    filter.setInputFormat(table(""));
    return filter;
  }

  private static List<String> apply(Filter filter, String rows) throws Exception {
    return Filter.useFilter(table(rows), filter).stream().map(Object::toString).toList();
  }

  @Test
  void rowsBecomeTheirCodeVectors() throws Exception {
    assertThat(apply(filter("-N 2"), TRAINING))
        .containsExactly("p,1,1,1", "q,1,2,1", "r,13,3,20", "s,13,4,20,{3}", "t,?,5,?");
  }

  @Test
  void rowsBecomeTheirCodesNumbers() throws Exception {
    Filter filter = filter("-N 2 -index");
    assertThat(apply(filter, TRAINING))
        .containsExactly("p,1,1", "q,1,2", "r,2,3", "s,2,4,{3}", "t,?,5");
    assertThat(filter.getOutputFormat().classIndex()).isEqualTo(2);
    assertThat(filter.getOutputFormat().attribute(1).name()).isEqualTo("code2");
  }

  @Test
  void onlyTheChosenAttributesAreCoded() throws Exception {
    assertThat(apply(filter("-N 2 -R 2"), TRAINING)).startsWith("p,1,1,0", "q,1,2,2", "r,13,3,?");
  }

  @Test
  void aSavedFilterCodesLaterBatchesWithTheFirstBatchesCodes() throws Exception {
    Filter filter = filter("-N 2");
    apply(filter, TRAINING);
    Filter loaded = (Filter) new SerializedObject(filter).getObject();
    assertThat(apply(loaded, "u,99,6,99\n{0 v}")).containsExactly("u,13,6,20", "v,1,0,1");
    assertThat(ObjectStreamClass.lookup(VectorQuantization.class).getFields())
        .noneMatch(field -> field.getType().getName().contains("mixfit"));
  }

  @Test
  void badInputIsRefused() throws Exception {
    assertThatThrownBy(() -> apply(filter("-N 5"), TRAINING)).hasMessageContaining("at most 4");
    assertThatThrownBy(() -> apply(filter("-R 1"), TRAINING)).hasMessageContaining("no numeric");
    assertThatThrownBy(() -> apply(filter("-N 1"), "1.5,1,1,1\nNA,2,2,2"))
        .hasMessageContainingAll("'note'", "'NA'");
    Filter filter = filter("-N 2");
    apply(filter, TRAINING);
    assertThatThrownBy(() -> apply(filter, "u,1,6,Infinity")).hasMessageContaining("'y'");
  }

  /** Chance is 33%. The floor of 88% is a chosen one, which allows 17 errors in 150. */
  @Test
  void codesCarryTheSpeciesOfIrisThroughAClassifier() throws Exception {
    Instances iris =
        new Instances(new StringReader(Files.readString(Path.of("examples/data/iris.arff"))));
    iris.setClassIndex(4);
    FilteredClassifier classifier = new FilteredClassifier();
    classifier.setFilter(filter("-N 12 -index"));
    classifier.setClassifier(new NaiveBayes());
    Evaluation evaluation = new Evaluation(iris);
    evaluation.crossValidateModel(classifier, iris, 5, new Random(1));
    assertThat(evaluation.pctCorrect()).isGreaterThan(88);
  }
}
