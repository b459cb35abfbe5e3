package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.Plan;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Summary;
import mixfit.family.Distribution;
import mixfit.family.Mixture;
import mixfit.family.NoNumbers;
import mixfit.family.Uniform;
import mixfit.family.exponential.ExponentialDistribution;
import mixfit.family.gaussian.GaussianDistribution;
import mixfit.family.gaussian.Gaussians;
import mixfit.family.gaussian.Structure;
import mixfit.select.Task;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.HeapCheck;
import mixfit.table.Schema;
import mixfit.table.Screening;
import mixfit.table.Table;
import org.jspecify.annotations.Nullable;

/** Narrows what the settings ask for to what the data allow, and says where it had to. */
final class Request {
  private final @Nullable StartFile start;
  private final List<String> warnings = new ArrayList<>();
  private final Progress progress;
  private final boolean applied;
  private final int fewest;
  private final Settings settings;
  private int most;
  private boolean diagonalOnly;

  Request(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    start = StartFile.of(settings).orElse(null);
    applied = Plan.appliesStart(settings);
    int fixed = start == null ? settings.get(Options.CLUSTERS) : start.clusters();
    fewest = fixed > 0 ? fixed : settings.get(Options.MIN_CLUSTERS);
    most = fixed > 0 ? fixed : settings.get(Options.MAX_CLUSTERS);
  }

  int most() {
    return most;
  }

  List<String> warnings() {
    return warnings;
  }

  Screening screen(Table table) {
    return start == null ? Screening.of(table, settings.family()) : start.screen(table);
  }

  /** Refuses, or stops the search, at more clusters than there are distinct rows. */
  void limitClusters(int distinctRows) {
    if (applied || distinctRows >= most) {
      return;
    }
    String have =
        "The data have only " + distinctRows + " distinct row" + (distinctRows == 1 ? "" : "s");
    if (distinctRows < fewest) {
      throw new BadInputException(
          have + ", too few for " + fewest + " clusters: ask for at most " + distinctRows + ".");
    }
    warnings.add(have + ", so the search went no further than that many clusters.");
    most = distinctRows;
  }

  /** Refuses a fit that the heap cannot hold, or keeps the search to the models that it can. */
  void limitToHeap(long rows, Schema schema) {
    int width = schema.numericNames().size();
    int nominal = schema.nominalColumns().size();
    int levels = Arrays.stream(schema.levelCounts()).sum();
    Settings sized = start == null ? settings : settings.with(Options.CLUSTERS, start.clusters());
    HeapCheck.require(rows, width, nominal, levels, sized);
    diagonalOnly = !HeapCheck.fullCovariancesFit(rows, width, nominal, levels, sized);
  }

  Task task(Dataset data, Coding coding) {
    Summary summary = data.summary();
    Mixture first = start == null ? null : start.mixture(coding, summary, applied);
    Uniform noise = first == null ? null : first.noise();
    if (first == null && settings.get(Options.NOISE)) {
      noise = Uniform.over(summary);
    }
    Distribution distribution;
    List<Covariance> covariances = List.of(Covariance.AUTO);
    if (summary.width() == 0) {
      distribution = new NoNumbers();
    } else if (settings.family() == Family.EXPONENTIAL) {
      distribution = new ExponentialDistribution(summary);
    } else {
      covariances = applied && first != null ? List.of(modelOf(first)) : covariances(summary);
      boolean full = covariances.stream().anyMatch(model -> !Structure.of(model).isDiagonal());
      distribution = new GaussianDistribution(data, full);
    }
    Plan plan = new Plan(settings, coding.origin(), progress);
    return new Task(data, distribution, covariances, fewest, most, noise, first, plan);
  }

  private List<Covariance> covariances(Summary summary) {
    Covariance asked = settings.get(Options.COVARIANCE);
    if (asked != Covariance.AUTO) {
      return List.of(asked);
    }
    if (summary.width() == 1) {
      return List.of(Covariance.EEE, Covariance.VVV);
    }
    if (diagonalOnly) {
      warnings.add(
          "Only the six axis-aligned covariance models were tried, as the others do not fit in"
              + " memory: give Java a larger heap with -Xmx to try them too.");
    }
    return Arrays.stream(Covariance.values())
        .filter(model -> model != Covariance.AUTO)
        .filter(model -> Algorithms.supports(settings.get(Options.ALGORITHM), model))
        .filter(model -> !diagonalOnly || Structure.of(model).isDiagonal())
        .toList();
  }

  /** Returns the model under which an applied start's parameters are counted. */
  private Covariance modelOf(Mixture first) {
    Optional<Covariance> named =
        start == null ? Optional.empty() : start.document().covarianceModel();
    if (named.isPresent()) {
      return named.get();
    }
    if (settings.get(Options.COVARIANCE) != Covariance.AUTO) {
      return settings.get(Options.COVARIANCE);
    }
    boolean diagonal = ((Gaussians) first.components()).spread(0).isDiagonal();
    return diagonal && first.components().width() > 1 ? Covariance.VVI : Covariance.VVV;
  }
}
