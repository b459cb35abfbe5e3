package mixfit.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.ColumnDeclaration;
import mixfit.data.Dataset;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.document.Gradient;
import mixfit.kernel.Kernel;
import mixfit.mixture.Factor;
import mixfit.mixture.FactorParameters;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.ParameterType;
import mixfit.mixture.Support;

/** The gradient function of a mixture over one column, whose components have only a mean. */
public final class GradientFunction {
  /** The first grid's step, in deviations of a component, which D cannot turn within. */
  private static final double STEP = 0.25;

  private static final int MAX_STEPS = 20_000;
  private static final int REFINEMENTS = 8;
  private static final int REFINED_PEAKS = 6;
  private static final int PLOTTED = 40;
  private static final int MAX_WRITTEN = 300;

  /** Where cells have bounds, the grid reaches this factor beyond the values. */
  private static final double BEYOND = 1e4;

  private final Dataset data;
  private final Mixture mixture;
  private final FamilyDefinition family;
  private final NavigableMap<Double, Double> values = new TreeMap<>();

  private GradientFunction(Dataset data, Mixture mixture, FamilyDefinition family) {
    this.data = data;
    this.mixture = mixture;
    this.family = family;
  }

  /** Returns whether a fit is of one exponential or Poisson column, and nothing else. */
  public static boolean appliesTo(FinishedFit fit) {
    Mixture mixture = fit.mixture();
    return mixture.dimension() == 1
        && mixture.factorCount() == 1
        && mixture.noise() == null
        && !fit.schema().recorded().get(0).declaration().has(DeclarationKeyword.POWER)
        && fit.space().family().members().get(0).definition().parameterTypes().size() == 1;
  }

  /** Returns the function; nothing if an exact value at the support's edge leaves it unbounded. */
  public static Optional<Gradient> of(FinishedFit fit) {
    FamilyDefinition family = fit.space().family().members().get(0).definition();
    ColumnDeclaration declared = fit.schema().recorded().get(0).declaration();
    Summary summary = fit.space().data().summary();
    boolean counts = family.rules().support() == Support.COUNTS;
    double least =
        summary.lower()[0]
            - (declared.has(DeclarationKeyword.FROM)
                ? declared.number(DeclarationKeyword.FROM)
                : 0);
    if (least <= 0
        && !counts
        && !declared.has(DeclarationKeyword.UNIT)
        && !declared.has(DeclarationKeyword.FLOOR)) {
      return Optional.empty();
    }
    GradientFunction function = new GradientFunction(fit.space().data(), fit.mixture(), family);
    // Each exact row's density falls away from θ = x, so the maximum lies among the values.
    double greatest = Math.max(summary.upper()[0], Double.MIN_NORMAL);
    boolean exact = least > 0 && declared.only(DeclarationKeyword::givesBounds).isEmpty();
    double from =
        exact ? least : (least > 0 ? Math.min(least, greatest) : Math.min(1, greatest)) / BEYOND;
    function.measure(function.grid(from, greatest, declared.isCensored()));
    for (int round = 0; round < REFINEMENTS; round++) {
      function.measure(function.besidePeaks());
    }
    return Optional.of(function.thinned());
  }

  private double[] grid(double from, double to, boolean censored) {
    DoubleStream.Builder grid = DoubleStream.builder().add(to);
    double mean = from;
    for (int step = 0; mean < to && step < MAX_STEPS; step++) {
      grid.add(mean);
      mean += Math.min(mean, STEP * Math.sqrt(factor(mean).variance(0, 0)));
    }
    for (mean = to; censored && mean < Math.min(BEYOND * to, family.maxValue()); mean *= 1 + STEP) {
      grid.add(mean);
    }
    // D is 0 at the means of a maximum, and its plot needs more points around them.
    DoubleSummaryStatistics own =
        IntStream.range(0, mixture.size()).mapToDouble(g -> mixture.mean(g)[0]).summaryStatistics();
    IntStream.range(0, mixture.size()).forEach(g -> grid.add(mixture.mean(g)[0]));
    double low = Math.max(from, own.getMin() / 2);
    IntStream.range(0, PLOTTED)
        .forEach(
            k ->
                grid.add(
                    low * Math.pow(Math.min(to, 2 * own.getMax()) / low, (double) k / PLOTTED)));
    return grid.build().distinct().toArray();
  }

  private Factor factor(double... means) {
    ParameterType mean = family.parameterTypes().get(0).get(0);
    return family.factor(
        Arrays.stream(means)
            .mapToObj(it -> new FactorParameters(family, List.of(mean.of(new double[] {it}))))
            .toList());
  }

  private void measure(double[] means) {
    double[] sums = data.sum(new Ratios(mixture, factor(means)));
    for (int k = 0; k < means.length; k++) {
      values.put(means[k], Math.min(sums[k], Double.MAX_VALUE) - data.summary().weight());
    }
  }

  /** Returns the points half way to the neighbours of the highest local maxima. */
  private double[] besidePeaks() {
    return values.entrySet().stream()
        .filter(it -> neighbours(it.getKey()).allMatch(other -> other.getValue() <= it.getValue()))
        .sorted(Comparator.comparingDouble(it -> -it.getValue()))
        .limit(REFINED_PEAKS)
        .flatMapToDouble(
            it ->
                DoubleStream.concat(
                    DoubleStream.of(it.getKey()).limit(values.size() == 1 ? 1 : 0),
                    neighbours(it.getKey())
                        .mapToDouble(other -> (other.getKey() + it.getKey()) / 2)))
        .toArray();
  }

  private Stream<Map.Entry<Double, Double>> neighbours(double mean) {
    return Stream.concat(
        Stream.ofNullable(values.lowerEntry(mean)), Stream.ofNullable(values.higherEntry(mean)));
  }

  /** Keeps the highest point of each run of neighbours, and so the maximum. */
  private Gradient thinned() {
    List<Map.Entry<Double, Double>> all = List.copyOf(values.entrySet());
    int run = 1 + all.size() / MAX_WRITTEN;
    List<Map.Entry<Double, Double>> kept = new ArrayList<>();
    for (int k = 0; k < all.size(); k += run) {
      kept.add(
          Collections.max(
              all.subList(k, Math.min(all.size(), k + run)), Map.Entry.comparingByValue()));
    }
    return new Gradient(
        kept.stream().mapToDouble(Map.Entry::getKey).toArray(),
        kept.stream().mapToDouble(Map.Entry::getValue).toArray());
  }

  /** Sums w f(x; θ) / f(x) for each component θ of a probe. */
  private record Ratios(Mixture mixture, Factor probe) implements BlockReducer {
    @Override
    public int size() {
      return probe.size();
    }

    @Override
    public void add(Block block, double[] sums) {
      double[] logDensities = mixture.on(block).logDensities();
      double[] own = new double[Kernel.BLOCK_ROWS];
      Factor.OnBlock onBlock = probe.on(block);
      for (int k = 0; k < sums.length; k++) {
        onBlock.logDensity(k, 0, own);
        for (int i = 0; i < block.rows(); i++) {
          sums[k] += block.weight(i) * Math.exp(own[i] - logDensities[i]);
        }
      }
    }
  }
}
