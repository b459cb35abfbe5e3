package weka.classifiers.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.classifiers.meta.FilteredClassifier;
import weka.classifiers.meta.RandomSubSpace;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.converters.ConverterUtils;
import weka.experiment.ClassifierSplitEvaluator;
import weka.filters.unsupervised.attribute.MixtureImputation;

class MixtureDiscriminantTest {
  private static Instances read(String text) throws Exception {
    Instances data = new Instances(new StringReader(text));
    data.setClassIndex(0);
    return data;
  }

  /** Two nominal columns whose parity is the class, which one component for each cannot tell. */
  private static Instances parity() throws Exception {
    Random random = new Random(1);
    StringBuilder text =
        new StringBuilder(
            "@relation r\n"
                + "@attribute c {never,even,odd}\n"
                + "@attribute a {0,1}\n"
                + "@attribute b {0,1,new}\n"
                + "@data\n");
    for (int i = 0; i < 200; i++) {
      int a = random.nextInt(2);
      int b = random.nextInt(2);
      text.append(a == b ? "even," : "odd,").append(a).append(',').append(b).append('\n');
    }
    return read(text.toString());
  }

  @Test
  void nominalColumnsInteractThroughComponentsAndTheModelSurvivesSaving() throws Exception {
    Instances data = parity();
    MixtureDiscriminant fitted = new MixtureDiscriminant();
    fitted.buildClassifier(data);
    MixtureDiscriminant saved = (MixtureDiscriminant) AbstractClassifier.makeCopy(fitted);
    for (Instance row : data) {
      assertThat(saved.classifyInstance(row)).isEqualTo(row.classValue());
    }
    assertThat(saved.getMeasure("measureNumComponents")).isEqualTo(4);
    assertThat(saved.toString())
        .isEqualTo(fitted.toString())
        .contains("2 classes of 'c'", "up to 2 components a class", "the class 'never'");
    Instance unseen = data.get(0).copy(new double[] {Double.NaN, 0, 2});
    assertThat(saved.distributionForInstance(unseen))
        .containsExactly(new double[] {0, 0.5, 0.5}, within(0.15));
  }

  @Test
  void withNoUsableColumnItSaysSoAndGivesTheFrequencies() throws Exception {
    Instances data =
        read("@relation r\n@attribute c {p,q}\n@attribute x numeric\n@data\np,1\np,1\nq,1\n");
    MixtureDiscriminant classifier = new MixtureDiscriminant();
    classifier.buildClassifier(data);
    assertThat(classifier.distributionForInstance(data.get(0)))
        .containsExactly(new double[] {0.6, 0.4}, within(1e-12));
    assertThat(classifier.toString()).contains("frequencies", "constant");
  }

  @Test
  void aWrapperMayDropADeclaredColumnAndAMistypedNameIsNeverSilent() throws Exception {
    Instances iris = ConverterUtils.DataSource.read("examples/data/iris.arff");
    iris.setClassIndex(4);
    String columns = "Sepal.Length, Sepal.Width, Petal.Length, Petal.Width, Petal.Wdth: power 0";
    MixtureDiscriminant classifier = new MixtureDiscriminant();
    classifier.setNumComponents(1);
    classifier.setColumns(columns);
    assertThatThrownBy(() -> classifier.buildClassifier(iris))
        .hasMessageContaining("did you mean 'Petal.Width'");

    RandomSubSpace subspaces = new RandomSubSpace();
    subspaces.setNumIterations(2);
    subspaces.setClassifier(classifier);
    subspaces.buildClassifier(iris);
    assertThat(subspaces.toString()).contains("power 0", "'Petal.Wdth'");

    MixtureImputation imputation = new MixtureImputation();
    imputation.setNumClusters(1);
    imputation.setColumns(columns.replace(", Petal.Wdth", ""));
    FilteredClassifier filtered = new FilteredClassifier();
    filtered.setFilter(imputation);
    subspaces.setClassifier(filtered);
    subspaces.buildClassifier(iris);
    assertThat(subspaces.classifyInstance(iris.get(0))).isZero();
  }

  @Test
  void aClusterersOptionIsRefused() {
    assertThatThrownBy(() -> new MixtureDiscriminant().setOptions(new String[] {"-bootstrap", "9"}))
        .hasMessageContainingAll("bootstrap", "classifier");
  }

  @Test
  void theExperimenterGetsItsFiguresWithTheImputationInside() throws Exception {
    Instances iris = ConverterUtils.DataSource.read("examples/data/iris.arff");
    iris.setClassIndex(4);
    iris.randomize(new Random(1));
    IntStream.range(0, 50).forEach(i -> iris.get(3 * i).setMissing(i % 4));
    MixtureImputation imputation = new MixtureImputation();
    imputation.setNumClusters(2);
    FilteredClassifier filtered = new FilteredClassifier();
    filtered.setFilter(imputation);
    filtered.setClassifier(new MixtureDiscriminant());
    for (Classifier classifier : List.of(new MixtureDiscriminant(), filtered)) {
      ClassifierSplitEvaluator evaluator = new ClassifierSplitEvaluator();
      evaluator.setClassifier(classifier);
      Object[] result = evaluator.getResult(iris.trainCV(3, 0), iris.testCV(3, 0));
      assertThat((Double) result[List.of(evaluator.getResultNames()).indexOf("Percent_correct")])
          .isGreaterThan(90);
    }
  }
}
