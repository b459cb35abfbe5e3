package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Summary;
import mixfit.family.Families;
import mixfit.family.exponential.ExponentialFamily;
import mixfit.family.gaussian.CovarianceStructure;
import mixfit.family.gaussian.GaussianFactor;
import mixfit.family.gaussian.GaussianFamily;
import mixfit.mixture.ComponentFamily;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoNumbers;
import mixfit.mixture.UniformNoise;
import mixfit.select.SearchSpace;
import mixfit.settings.BadInputException;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/** Narrows what the settings ask for to what the data allow, and says where it had to. */
final class SearchSpaceBuilder {
  private final @Nullable StartFile start;
  private final List<Warning> warnings = new ArrayList<>();
  private final Progress progress;
  private final boolean applied;
  private final int min;
  private final Settings settings;
  private int max;
  private boolean diagonalOnly;

  SearchSpaceBuilder(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    start = StartFile.of(settings).orElse(null);
    applied = RunSettings.appliesStart(settings);
    int fixed = start == null ? settings.get(Options.CLUSTERS) : start.clusters();
    min = fixed > 0 ? fixed : settings.get(Options.MIN_CLUSTERS);
    max = fixed > 0 ? fixed : settings.get(Options.MAX_CLUSTERS);
  }

  int max() {
    return max;
  }

  List<Warning> warnings() {
    return warnings;
  }

  Screening screen(Table table) {
    return start == null
        ? Screening.of(table, Families.rules(settings.family()))
        : start.screen(table);
  }

  /** Refuses, or stops the search, at more clusters than there are distinct rows. */
  void limitClusters(int distinctRows) {
    if (applied || distinctRows >= max) {
      return;
    }

    if (distinctRows < min) {
      throw new BadInputException(
          "The data have only "
              + Words.count(distinctRows, "distinct row")
              + ", too few for "
              + min
              + " clusters: ask for at most "
              + distinctRows
              + ".");
    }
    warnings.add(new SearchWarning.FewDistinctRows(distinctRows));
    max = distinctRows;
  }

  /** Refuses a fit that the heap cannot hold, or keeps the search to the models that it can. */
  void limitToHeap(long rows, Schema schema) {
    int dimension = schema.numericNames().size();
    int nominal = schema.nominalColumns().size();
    int levels = Arrays.stream(schema.levelCounts()).sum();
    Settings sized = start == null ? settings : settings.with(Options.CLUSTERS, start.clusters());
    HeapCheck.require(rows, dimension, nominal, levels, sized);
    diagonalOnly = !HeapCheck.fullCovariancesFit(rows, dimension, nominal, levels, sized);
  }

  SearchSpace space(Dataset data, Coding coding) {
    Summary summary = data.summary();
    Mixture first = start == null ? null : start.mixture(coding, summary, applied);
    UniformNoise noise = first == null ? null : first.noise();
    if (first == null && settings.get(Options.NOISE)) {
      noise = UniformNoise.over(summary);
    }
    ComponentFamily distribution;
    List<Covariance> covariances = List.of(Covariance.AUTO);
    if (summary.dimension() == 0) {
      distribution = new NoNumbers();
    } else if (settings.family() == Family.EXPONENTIAL) {
      distribution = new ExponentialFamily(summary);
    } else {
      covariances = applied && first != null ? List.of(modelOf(first)) : covariances(summary);
      boolean full =
          covariances.stream().anyMatch(model -> !CovarianceStructure.of(model).isDiagonal());
      distribution = new GaussianFamily(data, full);
    }
    RunSettings runSettings = new RunSettings(settings, coding.origin(), progress);
    return new SearchSpace(data, distribution, covariances, min, max, noise, first, runSettings);
  }

  private List<Covariance> covariances(Summary summary) {
    Covariance asked = settings.get(Options.COVARIANCE);
    if (asked != Covariance.AUTO) {
      return List.of(asked);
    }
    if (summary.dimension() == 1) {
      return List.of(Covariance.EEE, Covariance.VVV);
    }
    if (diagonalOnly) {
      warnings.add(new SearchWarning.DiagonalOnly());
    }
    return Arrays.stream(Covariance.values())
        .filter(model -> model != Covariance.AUTO)
        .filter(model -> Algorithms.supports(settings.get(Options.ALGORITHM), model))
        .filter(model -> !diagonalOnly || CovarianceStructure.of(model).isDiagonal())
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
    boolean diagonal = ((GaussianFactor) first.factor()).covariance(0).isDiagonal();
    return diagonal && first.factor().dimension() > 1 ? Covariance.VVI : Covariance.VVV;
  }
}
