package mixfit.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.data.ColumnGroup;
import mixfit.document.Component;
import mixfit.document.ModelDocument;
import mixfit.family.noise.UniformNoise;
import mixfit.math.Vectors;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.Parameter;
import mixfit.mixture.ParameterType;
import mixfit.mixture.ProductFamily;
import mixfit.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** Converts between a document's components, in the data's units, and a mixture about an origin. */
public final class MixtureCodec {
  private MixtureCodec() {}

  /**
   * Builds the mixture of a document.
   *
   * @param levelCounts those of the data, which may have levels that the document lacks
   * @param noise the noise's box, if the mixture is to have the document's noise weight
   * @param source names the document in a refusal
   */
  public static Mixture read(
      ModelDocument document,
      double[] origin,
      int[] levelCounts,
      @Nullable NoiseComponent noise,
      String source) {
    List<Component> components = document.components();
    double[] weights = new double[components.size() + (noise == null ? 0 : 1)];
    for (int g = 0; g < components.size(); g++) {
      weights[g] = components.get(g).weight();
    }
    ModelDocument.Noise givenNoise = document.noise();
    if (noise != null && givenNoise != null) {
      weights[components.size()] = givenNoise.weight();
    }
    List<Factor> factors = new ArrayList<>();
    List<ColumnGroup> columns = new ArrayList<>();
    int first = 0;
    int firstNominal = 0;
    for (FactorParameters example : components.get(0).factors()) {
      int k = factors.size();
      ColumnGroup group =
          ColumnGroup.range(first, first + example.mean().length)
              .withNominal(firstNominal, firstNominal + example.nominalCount());
      firstNominal += example.nominalCount();
      first += example.mean().length;
      columns.add(group);
      factors.add(
          factor(
              components.stream()
                  .map(
                      it ->
                          withAllLevels(it.factors().get(k), group.of(levelCounts))
                              .translated(-1, group.of(origin)))
                  .toList(),
              source));
    }
    return new Mixture(Vectors.normalised(weights), factors, columns, noise)
        .withClusterMap(document.clusterMap());
  }

  private static FactorParameters withAllLevels(FactorParameters factor, int[] levelCounts) {
    List<Parameter> values = new ArrayList<>();
    for (Parameter parameter : factor.values()) {
      double[][] rows = parameter.rows().clone();
      if (parameter.type().shape() == ParameterType.Shape.PER_LEVEL) {
        Arrays.setAll(rows, j -> Arrays.copyOf(rows[j], levelCounts[j]));
      }
      values.add(parameter.type().of(rows));
    }
    return new FactorParameters(factor.family(), values);
  }

  private static Factor factor(List<FactorParameters> components, String source) {
    FamilyDefinition family = components.get(0).family();
    try {
      return family.factor(components);
    } catch (CollapseException singular) {
      int g = 0;
      while (g < components.size() - 1 && isSound(components.get(g))) {
        g++;
      }
      throw new BadInputException(
          "In "
              + source
              + ", the covariance of component "
              + (g + 1)
              + " is not positive definite: correct it, or use another model.",
          singular);
    }
  }

  private static boolean isSound(FactorParameters component) {
    try {
      component.family().factor(List.of(component));
      return true;
    } catch (CollapseException singular) {
      return false;
    }
  }

  /** Returns the box that a document gives its noise, if it gives one. */
  public static @Nullable UniformNoise box(
      ModelDocument document, double[] origin, int[] levelCounts) {
    ModelDocument.Noise noise = document.noise();
    double[] lower = noise == null ? null : noise.lower();
    double[] upper = noise == null ? null : noise.upper();
    if (lower == null || upper == null) {
      return null;
    }
    return new UniformNoise(shifted(lower, -1, origin), shifted(upper, -1, origin), levelCounts);
  }

  /** Returns a mixture's components, in its own order and without the noise, for a document. */
  public static List<Component> write(
      Mixture mixture, List<ProductFamily.Member> members, double[] origin) {
    List<Component> components = new ArrayList<>();
    for (int g = 0; g < mixture.size(); g++) {
      List<FactorParameters> factors = new ArrayList<>();
      for (int k = 0; k < members.size(); k++) {
        factors.add(
            written(members.get(k).definition(), mixture.factor(k).parameters(g))
                .translated(1, mixture.columns(k).of(origin)));
      }
      components.add(new Component(mixture.weights()[g], factors, null));
    }
    return components;
  }

  /** Returns a factor's parameters, or their standard errors, as a document holds them. */
  public static FactorParameters written(FamilyDefinition family, List<Parameter> parameters) {
    return new FactorParameters(family, family.written(parameters));
  }

  /** Returns the leading entries of {@code values + sign * origin}. */
  public static double[] shifted(double[] values, int sign, double[] origin) {
    double[] moved = values.clone();
    Vectors.addScaled(moved, sign, origin);
    return moved;
  }
}
