package mixfit.table.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mixfit.table.Cursor;
import mixfit.table.RowKey;

/**
 * Finds numeric columns that are linear combinations of others. A sample proposes the relations,
 * and every row must then agree. A row that does not joins the sample, which brings in rare values.
 */
public final class Dependencies {
  private static final int MAX_ROUNDS = 6;
  private static final int EXTRA_ROWS = 300;
  private static final int MAX_COLUMNS_TO_GROUP = 300;

  /** Columns whose fractions of missing cells differ by less than one band keep their order. */
  private static final int MISSING_BANDS = 4;

  private final Survey survey;
  private final List<ColumnProfile> columns;
  private final List<double[]> sample;
  private final Map<ColumnProfile, Resolution> resolutions = new HashMap<>();

  private Dependencies(Survey survey, List<ColumnProfile> columns) {
    this.survey = survey;
    this.sample = new ArrayList<>(survey.sample());
    // The later column of a relation is set aside, so those with more missing cells go last.
    this.columns =
        columns.stream()
            .sorted(
                Comparator.comparingLong(
                    column ->
                        (long) MISSING_BANDS * (survey.rows() - column.observed()) / survey.rows()))
            .toList();
  }

  /** Returns one relation for each column that can be set aside. */
  public static List<LinearDependency> among(Survey survey, List<ColumnProfile> columns) {
    Dependencies search = new Dependencies(survey, columns);
    for (int round = 1; ; round++) {
      List<LinearDependency> relations = search.propose();
      if (search.keepUnbroken(relations) || round == MAX_ROUNDS) {
        return relations;
      }
    }
  }

  private List<LinearDependency> propose() {
    List<LinearDependency> found = regress(columns);
    long complete = sample.stream().filter(row -> isComplete(row, columns)).count();
    boolean tooFew = complete < Math.min(sample.size(), 2 * columns.size() + 20);
    if (tooFew && columns.size() <= MAX_COLUMNS_TO_GROUP) {
      for (List<ColumnProfile> group : CorrelatedGroups.groups(columns, sample)) {
        List<ColumnProfile> rest = new ArrayList<>(group);
        found.forEach(relation -> rest.remove(relation.target()));
        found.addAll(regress(rest));
      }
    }
    return found;
  }

  private List<LinearDependency> regress(List<ColumnProfile> group) {
    Set<RowKey> seen = new HashSet<>();
    double[] cells = new double[group.size()];
    List<double[]> rows = new ArrayList<>();
    for (int i = sample.size() - 1; i >= 0 && rows.size() < cells.length + EXTRA_ROWS; i--) {
      double[] row = sample.get(i);
      Arrays.setAll(cells, j -> row[group.get(j).index()]);
      if (isComplete(row, group) && seen.add(new RowKey(cells))) {
        rows.add(row);
      }
    }
    return Regressions.among(group, rows, this::resolution);
  }

  private static boolean isComplete(double[] row, List<ColumnProfile> group) {
    return group.stream().noneMatch(column -> Double.isNaN(row[column.index()]));
  }

  private Resolution resolution(ColumnProfile column) {
    return resolutions.computeIfAbsent(column, key -> Resolution.of(survey.sortedSample(key)));
  }

  /** Removes the relations that some row breaks, and tells whether all stood. */
  private boolean keepUnbroken(List<LinearDependency> relations) {
    int proposed = relations.size();
    for (Cursor cursor = new Cursor(survey.table()); !relations.isEmpty() && cursor.next(); ) {
      double[] row = cursor.cells();
      if (relations.removeIf(relation -> relation.isBrokenBy(row))) {
        sample.add(row.clone());
      }
    }
    return relations.size() == proposed;
  }
}
