package weka.clusterers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mixfit.settings.Option;
import mixfit.settings.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weka.core.OptionHandler;
import weka.core.OptionMetadata;
import weka.core.SelectedTag;
import weka.core.Tag;

class MixtureOptionsTest {
  static Stream<AbstractMixture> clusterers() {
    return Stream.of(new GaussianMixture(), new ExponentialMixture());
  }

  @ParameterizedTest
  @MethodSource("clusterers")
  void theSheetShowsEachOptionInOrderAndSetsThatOption(AbstractMixture clusterer) throws Exception {
    List<PropertyDescriptor> sheet =
        Arrays.stream(Introspector.getBeanInfo(clusterer.getClass()).getPropertyDescriptors())
            .filter(property -> property.getReadMethod() != null && metadata(property) != null)
            .sorted(Comparator.comparing(property -> metadata(property).displayOrder()))
            .toList();
    List<Option<?>> options = Options.of(clusterer.family());
    assertThat(sheet)
        .map(property -> metadata(property).displayName())
        .isEqualTo(options.stream().map(Option::name).toList());
    for (int i = 0; i < options.size(); i++) {
      PropertyDescriptor property = sheet.get(i);
      assertThat(metadata(property).description()).isEqualTo(options.get(i).help());
      Object changed = otherThan(property.getReadMethod().invoke(clusterer));
      property.getWriteMethod().invoke(clusterer, changed);
      assertThat(property.getReadMethod().invoke(clusterer)).isEqualTo(changed);
      assertThat(clusterer.getOptions()).startsWith(options.get(i).argument());
      assertThat(clusterer.settings().find(options.get(i))).isPresent();
      clusterer.setOptions(new String[0]);
      assertThat(clusterer.getOptions()).isEmpty();
    }
  }

  @Test
  void listsHaveReadableLabels() {
    assertThat(new GaussianMixture().getCovariance().getTags())
        .extracting(Tag::getReadable)
        .contains("VVV: free volume, shape and orientation");
  }

  @Test
  void halfTypedTextIsRefusedAtTheStartNotAtTheKeystroke() throws Exception {
    GaussianMixture clusterer = new GaussianMixture();
    clusterer.setSigma0("1e-");
    assertThat(clusterer.getSigma0()).isEqualTo("1e-");
    assertThatThrownBy(clusterer::settings).hasMessageContainingAll("sigma0", "1e-");
    assertThat(OptionHandler.makeCopy(clusterer).getOptions()).containsExactly("-sigma0", "1e-");
    assertThatThrownBy(() -> new GaussianMixture().setOptions(clusterer.getOptions()))
        .hasMessageContaining("sigma0");
    clusterer.setSigma0("");
    assertThat(clusterer.getSigma0()).isEqualTo("auto");
  }

  private static OptionMetadata metadata(PropertyDescriptor property) {
    return property.getReadMethod().getAnnotation(OptionMetadata.class);
  }

  private static Object otherThan(Object value) {
    if (value instanceof SelectedTag list) {
      return new SelectedTag(1, list.getTags());
    }
    if (value instanceof Boolean flag) {
      return !flag;
    }
    if (value instanceof File) {
      return new File("some file");
    }
    return value instanceof Integer ? (Object) 7 : "1";
  }
}
