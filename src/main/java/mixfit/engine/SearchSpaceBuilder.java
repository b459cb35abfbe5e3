package mixfit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.Progress;
import mixfit.data.Summary;
import mixfit.family.noise.UniformNoise;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Mixture;
import mixfit.mixture.NoiseComponent;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.select.SearchSpace;
import mixfit.settings.BadInputException;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;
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
  private final ScreeningRules rules;
  private int max;
  private List<Specification> specifications = List.of();

  SearchSpaceBuilder(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    rules = ScreeningRules.of(settings);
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

  List<Specification> specifications() {
    return specifications;
  }

  Screening screen(Table table) {
    return start == null ? Screening.of(table, rules) : start.screen(table);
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
    ProductFamily.Member first = schema.members().get(0);
    int dimension = schema.numericNames().size();
    FamilyDefinition family = first.definition();
    List<Specification> wanted =
        family.candidates(settings, first.recorded().size()).stream()
            .filter(it -> Algorithms.supports(settings.get(Options.ALGORITHM), it))
            .toList();
    Settings sized = start == null ? settings : settings.with(Options.CLUSTERS, start.clusters());
    specifications =
        new HeapCheck(
                rows,
                dimension,
                schema.nominalColumns().size(),
                Arrays.stream(schema.levelCounts()).sum(),
                sized)
            .affordable(family, wanted);
    if (specifications.size() < wanted.size() && !applied) {
      warnings.add(new SearchWarning.DiagonalOnly());
    }
  }

  SearchSpace space(Dataset data, Schema schema) {
    Summary summary = data.summary();
    Mixture first = start == null ? null : start.mixture(schema, summary, applied);
    NoiseComponent noise = first == null ? null : first.noise();
    if (first == null && settings.get(Options.NOISE)) {
      noise = UniformNoise.over(summary);
    }
    List<ProductFamily.Member> members = schema.members();
    List<Specification> tried =
        applied && start != null && first != null
            ? List.of(start.specification(members.get(0).definition(), first))
            : specifications;
    return new SearchSpace(
        data,
        new ProductFamily(data, members, tried),
        tried,
        min,
        max,
        noise,
        first,
        new RunSettings(settings, schema.origin(), progress));
  }
}
