package mixfit.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mixfit.data.DeclarationKeyword;
import mixfit.data.Summary;
import mixfit.document.CutPoint;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.mixture.Support;
import mixfit.scoring.Scorer;
import mixfit.settings.Settings;

/**
 * Finds where the likeliest cluster changes along the only numeric column, within the data's range.
 */
final class CutPoints implements Analysis {
  private static final int SAMPLE = 1000;
  private static final int BISECTIONS = 60;

  @Override
  public boolean isWanted(Settings settings) {
    return true;
  }

  @Override
  public ModelDocument addTo(ModelDocument document, FinishedFit fit) {
    if (document.dimension() != 1 || document.clusterCount() == 1) {
      return document;
    }
    Scorer scorer = Scorer.of(document);
    Scorer.Bound bound = scorer.bind(scorer.columns());
    // Nominal cells are missing, and no value is censored.
    double[] row = new double[scorer.columns().size()];
    Arrays.fill(row, 1, 1 + fit.schema().ownNominalColumns().size(), Double.NaN);
    DoubleToIntFunction cluster =
        x -> {
          row[0] = x;
          return bound.match(row).cluster();
        };
    boolean whole = document.support(0) == Support.COUNTS;
    double[] values = probes(fit, whole);
    List<CutPoint> cuts = new ArrayList<>();
    for (int i = 1; i < values.length; i++) {
      addBetween(values[i - 1], values[i], whole, cluster, cuts);
    }
    return document.with(SectionType.CUT_POINTS, List.copyOf(cuts));
  }

  /**
   * Returns sampled values, and each component's centre, so that no small cluster is stepped over.
   */
  private static double[] probes(FinishedFit fit, boolean whole) {
    double[] seen =
        fit.space().data().sample(SAMPLE, 0).blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(fit.schema().inDataUnits(block)[0]))
            .filter(Double::isFinite)
            .toArray();
    Summary summary = fit.space().data().summary();
    double lower = summary.lower()[0];
    double upper = summary.upper()[0];
    DoubleStream centres =
        IntStream.range(0, fit.mixture().size())
            .mapToDouble(g -> fit.mixture().mean(g)[0])
            .filter(mean -> mean > lower && mean < upper)
            .map(fit.schema().unscaling(0));
    double from = fit.schema().recorded().get(0).declaration().number(DeclarationKeyword.FROM);
    return DoubleStream.concat(Arrays.stream(seen), centres)
        .map(x -> whole ? Math.rint(x) : x)
        .filter(x -> !(x < from))
        .sorted()
        .distinct()
        .toArray();
  }

  private static void addBetween(
      double from, double to, boolean whole, DoubleToIntFunction cluster, List<CutPoint> cuts) {
    int below = cluster.applyAsInt(from);
    int last = cluster.applyAsInt(to);
    for (double low = from; below != last; ) {
      double high = to;
      for (int step = 0; step < BISECTIONS && !(whole && high - low <= 1); step++) {
        double middle = whole ? Math.floor((low + high) / 2) : (low + high) / 2;
        if (cluster.applyAsInt(middle) == below) {
          low = middle;
        } else {
          high = middle;
        }
      }
      int above = cluster.applyAsInt(high);
      cuts.add(new CutPoint((low + high) / 2, below, above));
      low = high;
      below = above;
    }
  }
}
