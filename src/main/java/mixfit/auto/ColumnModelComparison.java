package mixfit.auto;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
import mixfit.plan.Spaces;
import mixfit.select.SearchSpace;
import mixfit.select.Shortlist;
import mixfit.select.Start;
import mixfit.settings.BadInputException;
import mixfit.start.StartBuilder;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;

/** Builds the models of one sample so that their criteria compare, and searches them. */
final class ColumnModelComparison {
  /** A search begins from the best fits of this many numbers of components of an earlier one. */
  private static final int SEEDS = 4;

  private final Table sample;
  private final ScreeningRules rules;
  private final Spaces spaces;
  private final Set<String> used;

  /** For each numeric column, Σ w ln h over its observed cells, for its unit h. */
  private final Map<String, Double> logCellWidths = new HashMap<>();

  private final ColumnModelFit first;

  /** Takes the declarations that every model has. */
  ColumnModelComparison(Table sample, Declarations detected, Spaces spaces) {
    this.sample = sample;
    rules = ScreeningRules.of(spaces.settings());
    this.spaces = spaces;
    Screening screening = Screening.of(sample, rules.over(detected));
    used = names(screening.schema());
    first = under(detected, screening);
    double[][] numbers = first.numbers();
    double[] weights = first.weights();
    for (int j = 0; j < numbers.length; j++) {
      double[] column = numbers[j];
      double observed =
          IntStream.range(0, column.length)
              .filter(i -> !Double.isNaN(column[i]))
              .mapToDouble(i -> weights[i])
              .sum();
      logCellWidths.put(
          screening.schema().numericNames().get(j),
          observed * Math.log(screening.schema().recorded().get(j).unit()));
    }
  }

  private static Set<String> names(Schema schema) {
    return Stream.concat(
            schema.numericNames().stream(), schema.ownNominalColumns().stream().map(Column::name))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the model with no declaration beyond the detected ones, not yet searched. */
  ColumnModelFit first() {
    return first;
  }

  /** Returns a model of the same columns; nothing if the values rule these declarations out. */
  Optional<ColumnModelFit> of(Declarations inferred) {
    try {
      Screening screening = Screening.of(sample, rules.over(inferred));
      Set<String> more = names(screening.schema());
      if (!more.containsAll(used)) {
        return Optional.empty();
      }
      // A column that was set aside as a combination of others is none once they change their kind.
      more.removeAll(used);
      return more.isEmpty()
          ? Optional.of(under(inferred, screening))
          : of(inferred.with(more, ColumnDeclaration.NONE.with(DeclarationKeyword.IGNORE)));
    } catch (BadInputException | CollapseException ruledOut) {
      return Optional.empty();
    }
  }

  /** Returns the model of the sample under a screening, which may be of all the rows. */
  ColumnModelFit under(Declarations inferred, Screening screening) {
    SearchSpace space = spaces.of(sample, screening.schema());
    Set<Specification> limits =
        space.specifications().stream()
            .flatMap(it -> it.gaussianLimit().stream())
            .collect(Collectors.toSet());
    int powers = 0;

    double offset = 0;
    for (String name : inferred.names()) {
      ColumnDeclaration words = inferred.of(name);
      powers += words.has(DeclarationKeyword.POWER) ? 1 : 0;

      // A cell's probability is about its width times the density.
      boolean discrete =
          words.has(DeclarationKeyword.NOMINAL)
              || words.has(DeclarationKeyword.POISSON)
              || words.has(DeclarationKeyword.COUNT);
      offset += discrete ? 2 * logCellWidths.getOrDefault(name, 0.0) : 0;
    }
    return new ColumnModelFit(
        inferred,
        screening,
        space.with(
            space
                .scope()
                .withSpecifications(
                    space.specifications().stream().filter(it -> !limits.contains(it)).toList())
                .withExtraParameters(powers)),
        sample.rows(),
        offset,
        Shortlist.EMPTY);
  }

  /** Searches a model, from its own starts and from another's best fits. */
  static ColumnModelFit search(ColumnModelFit wanted, ColumnModelFit earlier) {
    SearchSpace space = wanted.space();
    return wanted.with(
        Shortlist.of(space.with(space.scope().withSeeds(seeds(wanted, earlier))), wanted.rows()));
  }

  /** Returns starts that have the responsibilities of another model's best fits. */
  static List<Start> seeds(ColumnModelFit wanted, ColumnModelFit earlier) {
    return earlier.shortlist().leaders().stream()
        .limit(SEEDS)
        .map(fit -> Start.fresh(start(wanted, earlier, fit)))
        .toList();
  }

  private static Mixture start(ColumnModelFit wanted, ColumnModelFit earlier, Shortlist.Entry fit) {
    SearchSpace space = wanted.space();
    return new StartBuilder(wanted.rows(), space.family(), space.noise())
        .ofResponsibilitiesById(earlier.responsibilities(fit.mixture()));
  }

  /**
   * Fits another model's best candidate again, or the next leader if that collapses under these
   * declarations. Their first families are the same.
   */
  static ColumnModelFit refit(ColumnModelFit wanted, ColumnModelFit earlier) {
    return wanted.with(
        earlier.shortlist().leaders().stream()
            .limit(SEEDS)
            .map(
                it ->
                    Shortlist.from(wanted.space(), it.specification(), start(wanted, earlier, it)))
            .filter(found -> !found.entries().isEmpty())
            .findFirst()
            .orElse(Shortlist.EMPTY));
  }
}
