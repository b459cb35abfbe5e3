package elki.clustering.mixture;

import elki.data.LabelList;
import elki.data.type.TypeUtil;
import elki.database.ids.ArrayDBIDs;
import elki.database.ids.DBIDArrayIter;
import elki.database.ids.DBIDRef;
import elki.database.relation.Relation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import mixfit.settings.BadInputException;
import mixfit.table.Table;
import mixfit.table.Table.Misreading;
import mixfit.table.TokenType;
import org.jspecify.annotations.Nullable;

/**
 * The cells that ELKI's parsers keep as labels: whatever is quoted or is no number to them. Labels
 * are not clustered, so a column of measurements among them would be lost without a word.
 */
final class Labels {
  /** A label column holds measurements if at least this share of its cells are numbers. */
  private static final double MOSTLY = 0.5;

  private final List<Relation<?>> relations;

  Labels(Collection<Relation<?>> all) {
    relations =
        all.stream()
            .filter(
                relation ->
                    TypeUtil.LABELLIST.isAssignableFromType(relation.getDataTypeInformation()))
            .toList();
  }

  List<String> of(DBIDRef id) {
    List<String> cells = new ArrayList<>();
    for (Relation<?> relation : relations) {
      if (relation.get(id) instanceof LabelList labels) {
        for (int i = 0; i < labels.size(); i++) {
          cells.add(labels.get(i));
        }
      }
    }
    return cells;
  }

  /** Refuses measurements that were misread as labels, and returns warnings of doubtful ones. */
  List<String> check(ArrayDBIDs ids, Table table) {
    List<Tally> columns = new ArrayList<>();
    for (DBIDArrayIter id = ids.iter(); id.valid() && !relations.isEmpty(); id.advance()) {
      List<String> cells = of(id);
      for (int j = 0; j < cells.size(); j++) {
        if (j == columns.size()) {
          columns.add(new Tally());
        }
        columns.get(j).add(cells.get(j), id.getOffset());
      }
    }
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      Tally tally = columns.get(j);
      if (tally.decorated != null && tally.withUnits >= MOSTLY * ids.size()) {
        warnings.add(
            "Label column "
                + (j + 1)
                + " holds numbers with units or signs ("
                + tally.decorated
                + "), so it was not clustered: if it should be, take them out.");
        continue;
      }
      if (tally.fractions == 0 || tally.numbers < MOSTLY * ids.size()) {
        continue;
      }
      String fault = "Label column " + (j + 1) + " holds numbers, which ELKI read as text";
      if (tally.local != null) {
        throw new BadInputException(
            fault + " (" + tally.local + "): " + table.advice(Misreading.NUMBER_FORMAT, "") + ".");
      }
      if (tally.word != null) {
        throw new BadInputException(
            fault
                + " ("
                + tally.word
                + "): declare the column numeric and "
                + table.advice(Misreading.MISSING_MARKER, "")
                + ".");
      }
      warnings.add(
          fault
              + ", so it was not clustered: if it should be, remove its quotes or declare it"
              + " numeric.");
    }
    return warnings;
  }

  /** What one label column holds, with the first cell of each faulty kind. */
  private static final class Tally {
    private int numbers;
    private int fractions;
    private int withUnits;
    private @Nullable String decorated;
    private @Nullable String local;
    private @Nullable String word;

    void add(String cell, int row) {
      TokenType spelling = TokenType.of(cell);
      if (spelling == TokenType.DECORATED && withUnits++ == 0) {
        decorated = place(cell, row);
      }
      if (spelling.isPlain() || spelling == TokenType.LOCAL) {
        numbers++;
        // Whole numbers are common as class labels and identifiers.
        fractions += spelling == TokenType.WHOLE ? 0 : 1;
        if (spelling == TokenType.LOCAL && local == null) {
          local = place(cell, row);
        }
      } else if (word == null) {
        word = place(cell, row);
      }
    }

    private static String place(String cell, int row) {
      return "'" + cell + "' in row " + (row + 1);
    }
  }
}
