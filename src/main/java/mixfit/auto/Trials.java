package mixfit.auto;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.ColumnWord;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Specification;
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
import org.apache.commons.numbers.gamma.LogBeta;

/** Builds the representations of one sample so that their criteria compare, and searches them. */
final class Trials {
  /** A search begins from the best fits of this many numbers of components of an earlier one. */
  private static final int SEEDS = 4;

  private final Table sample;
  private final ScreeningRules rules;
  private final BiFunction<Table, Schema, SearchSpace> spaces;
  private final Set<String> used;

  /** For each numeric column, Σ w ln h over its observed cells, for its unit h. */
  private final Map<String, Double> logCellWidths = new HashMap<>();

  private final Representation first;

  /** Takes the words that every representation has. */
  Trials(
      Table sample,
      ScreeningRules rules,
      Declarations apparent,
      BiFunction<Table, Schema, SearchSpace> spaces) {
    this.sample = sample;
    this.rules = rules;
    this.spaces = spaces;
    Screening screening = Screening.of(sample, rules.over(apparent));
    used = names(screening.schema());
    first = represent(apparent, screening);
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

  /** Returns the representation with no word beyond the apparent ones, not yet searched. */
  Representation first() {
    return first;
  }

  Screening screen(Table table, Declarations inferred) {
    return Screening.of(table, rules.over(inferred));
  }

  /** Returns a representation of the same columns; nothing if the values rule these words out. */
  Optional<Representation> of(Declarations inferred) {
    try {
      Screening screening = screen(sample, inferred);
      Set<String> more = names(screening.schema());
      if (!more.containsAll(used)) {
        return Optional.empty();
      }
      // A column that was set aside as a combination of others is none once they change their kind.
      more.removeAll(used);
      return more.isEmpty()
          ? Optional.of(represent(inferred, screening))
          : of(inferred.with(more, ColumnDeclaration.NONE.with(ColumnWord.IGNORE)));
    } catch (BadInputException | CollapseException ruledOut) {
      return Optional.empty();
    }
  }

  /** Returns the representation of the sample under a screening, which may be of all the rows. */
  Representation represent(Declarations inferred, Screening screening) {
    SearchSpace space = spaces.apply(sample, screening.schema()).quiet();
    Set<Specification> relatives =
        space.specifications().stream()
            .flatMap(it -> it.relatives().stream())
            .collect(Collectors.toSet());
    int powers = 0;
    int common = 0;
    double offset = 0;
    for (String name : inferred.names()) {
      ColumnDeclaration words = inferred.of(name);
      powers += words.has(ColumnWord.POWER) ? 1 : 0;
      common += words.has(ColumnWord.COMMON) ? 1 : 0;
      // A cell's probability is about its width times the density.
      boolean discrete =
          words.has(ColumnWord.NOMINAL)
              || words.has(ColumnWord.POISSON)
              || words.has(ColumnWord.COUNT);
      offset += discrete ? 2 * logCellWidths.getOrDefault(name, 0.0) : 0;
    }
    // Choosing some columns of many has a price of its own (Chen and Chen 2008).
    offset += 2 * logBinomial(logCellWidths.size(), common);
    return new Representation(
        inferred,
        screening,
        space.with(
            space.specifications().stream().filter(it -> !relatives.contains(it)).toList(),
            List.of(),
            powers),
        sample.rows(),
        offset,
        new Shortlist(List.of()));
  }

  private static double logBinomial(int all, int chosen) {
    return chosen == 0 || chosen >= all
        ? 0
        : -Math.log(all + 1.0) - LogBeta.value(all - chosen + 1.0, chosen + 1.0);
  }

  /** Searches a representation, from its own starts and from another's best fits. */
  static Representation search(Representation wanted, Representation earlier) {
    SearchSpace space = wanted.space();
    return wanted.with(
        Shortlist.of(
            space.with(space.specifications(), seeds(wanted, earlier), space.estimated()),
            wanted.rows()));
  }

  /** Returns starts that have the responsibilities of another representation's best fits. */
  static List<Start> seeds(Representation wanted, Representation earlier) {
    return earlier.shortlist().leaders().stream()
        .limit(SEEDS)
        .map(fit -> Start.fresh(start(wanted, earlier, fit)))
        .toList();
  }

  private static Mixture start(Representation wanted, Representation earlier, Shortlist.Fit fit) {
    SearchSpace space = wanted.space();
    return new StartBuilder(wanted.rows(), space.family(), space.noise())
        .ofResponsibilitiesById(earlier.responsibilities(fit.mixture()));
  }

  /** Fits another representation's best candidate again. Their first families are the same. */
  static Representation refit(Representation wanted, Representation earlier) {
    return wanted.with(
        Shortlist.from(
            wanted.space(),
            earlier.best().specification(),
            start(wanted, earlier, earlier.best())));
  }
}
