package mixfit.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mixfit.algorithm.Algorithms;
import mixfit.algorithm.driver.RunSettings;
import mixfit.mixture.ProductFamily;
import mixfit.mixture.Specification;
import mixfit.select.MergeRule;
import mixfit.select.Scope;
import mixfit.select.SearchSpace;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.table.screening.Screening;
import mixfit.warning.SearchWarning;
import mixfit.warning.Warning;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a fit is to do with a table.
 *
 * @param screening the table's columns under their declarations, given and inferred
 * @param offered the specifications that the settings, the declarations and the heap allow
 * @param scope those of them to search, the range of G, and any seeds
 */
public record Plan(
    Screening screening,
    List<Specification> offered,
    Scope scope,
    @Nullable StartFile start,
    MergeRule merging,
    List<Warning> warnings,
    List<String> notes) {
  /**
   * Narrows what the settings ask for to what the data allow, and says where it had to.
   *
   * @throws mixfit.settings.BadInputException if nothing is left
   */
  public static Plan of(
      Input input, Screening screening, Settings settings, @Nullable StartFile start) {
    Schema schema = screening.schema();
    DeclarationSupport.require(schema, settings);
    boolean applied = RunSettings.appliesStart(settings);
    int min = start == null ? minComponents(settings) : start.clusters();
    int max = start == null ? maxComponents(settings) : start.clusters();
    List<Warning> warnings = new ArrayList<>();
    int distinct = applied ? max : input.distinctRows(screening, max);
    if (distinct < min) {
      throw Words.refusal(
          "The data have only %s, too few for %d clusters: ask for at most %d.",
          Words.count(distinct, "distinct row"), min, distinct);
    }
    if (distinct < max
        && (settings.family() != Family.AUTO || settings.find(Options.MAX_CLUSTERS).isPresent())) {
      warnings.add(new SearchWarning.FewDistinctRows(distinct));
    }
    Scope wanted =
        new Scope(wanted(schema, settings, screening.rows()), min, Math.min(max, distinct));
    List<Specification> offered = affordable(wanted, schema, settings, input.rowsInHeap());
    if (offered.size() < wanted.specifications().size() && !applied) {
      warnings.add(new SearchWarning.DiagonalOnly());
    }
    return new Plan(
        screening,
        offered,
        wanted.withSpecifications(offered),
        start,
        MergeRule.NEVER,
        warnings,
        DeclarationSupport.notes(schema, offered));
  }

  /** Returns the fewest components that the settings allow. */
  public static int minComponents(Settings settings) {
    int fixed = settings.get(Options.CLUSTERS);
    return fixed > 0
        ? fixed
        : Math.max(settings.get(Options.MIN_CLUSTERS), settings.find(Options.MERGE).orElse(1));
  }

  public static int maxComponents(Settings settings) {
    int fixed = settings.get(Options.CLUSTERS);
    return fixed > 0 ? fixed : settings.get(Options.MAX_CLUSTERS);
  }

  /** Returns the specifications that the settings ask for, among those that suit the columns. */
  static List<Specification> wanted(Schema schema, Settings settings, long rows) {
    ProductFamily.Member searched = ProductFamily.searched(schema.members());
    return DeclarationSupport.honouring(
            schema, searched.definition().candidates(settings, searched.recorded().size(), rows))
        .stream()
        .filter(it -> Algorithms.supports(settings.get(Options.ALGORITHM), it))
        .toList();
  }

  /** Returns those of a scope that the heap can hold, and refuses if there is none. */
  static List<Specification> affordable(Scope scope, Schema schema, Settings settings, long rows) {
    int max =
        settings.family() == Family.AUTO
            ? SearchSpace.firstMax(scope.min(), scope.max())
            : scope.max();
    Settings sized =
        settings
            .without(Options.CLUSTERS)
            .with(Options.MIN_CLUSTERS, scope.min())
            .with(Options.MAX_CLUSTERS, max);
    return new HeapCheck(
            rows,
            schema.numericNames().size(),
            schema.nominalColumns().size(),
            Arrays.stream(schema.levelCounts()).sum(),
            sized)
        .affordable(ProductFamily.searched(schema.members()).definition(), scope.specifications());
  }

  /** Returns this plan with what earlier searches have found, and their account. */
  public Plan narrowed(Scope found, MergeRule rule, List<Warning> earlier, String note) {
    List<Warning> allWarnings = new ArrayList<>(earlier);
    allWarnings.addAll(warnings);
    List<String> allNotes = new ArrayList<>(notes);
    allNotes.add(note);
    return new Plan(screening, offered, found, start, rule, allWarnings, allNotes);
  }
}
