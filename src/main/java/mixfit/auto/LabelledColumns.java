package mixfit.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.plan.Spaces;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Skew;
import mixfit.table.Declarations;
import mixfit.table.Table;
import mixfit.table.screening.ColumnEvidence;
import mixfit.table.screening.Screening;

/** The words that a table's columns suggest when the groups of some rows are known. */
public final class LabelledColumns {
  private final ColumnModelComparison comparison;
  private final List<ColumnEvidence> columns;
  private final Declarations detected;
  private final Settings settings;

  /** 1 where a row belongs to a group, as [group][row]. */
  private final double[][] members;

  /**
   * Looks at a sample of the rows.
   *
   * @param whole the screening of all the rows, with nothing inferred
   * @param groups each sampled row's, or -1
   */
  public LabelledColumns(
      Screening whole, Table sample, int[] groups, Settings settings, Spaces spaces) {
    this.settings = settings;
    columns = whole.evidence();
    detected = DetectedDeclarations.of(columns, settings);
    comparison = new ColumnModelComparison(sample, Declarations.NONE, spaces);
    members =
        IntStream.rangeClosed(0, Arrays.stream(groups).max().orElseThrow())
            .mapToObj(k -> Arrays.stream(groups).mapToDouble(it -> it == k ? 1 : 0).toArray())
            .toArray(double[][]::new);
  }

  /** Returns the missing codes, piles and two-valued columns that show without a fit. */
  public Declarations detected() {
    return detected;
  }

  /**
   * Returns some words, and with them the powers under which the groups are nearest to Gaussian.
   */
  public Declarations withPowers(Declarations words) {
    return settings.get(Options.SKEW) == Skew.NONE
        ? words
        : comparison
            .of(words)
            .map(it -> Powers.within(it, comparison, columns, members))
            .orElse(words);
  }

  /**
   * Returns some words, and with them common for the columns in which some rows' groups do not
   * differ.
   */
  public Declarations withCommon(Declarations words, IntPredicate rows) {
    double[][] known =
        Stream.of(members)
            .map(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(i -> rows.test(i) ? own[i] : 0)
                        .toArray())
            .toArray(double[][]::new);
    return comparison.of(words).map(it -> CommonColumns.within(it, columns, known)).orElse(words);
  }
}
