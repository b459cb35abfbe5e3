package elki.clustering.mixture;

import elki.clustering.mixture.ParserWarning.LabelCell;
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
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The cells that ELKI's parsers keep as labels: whatever is quoted or is no number to them. Labels
 * are not clustered, so a column of measurements among them would be lost silently.
 */
final class LabelColumns {
  /** A label column holds measurements if at least this fraction of its cells are numbers. */
  private static final double MIN_NUMERIC_FRACTION = 0.5;

  private final List<Relation<?>> relations;

  LabelColumns(Collection<Relation<?>> all) {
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
  List<Warning> check(ArrayDBIDs ids, Table table) {
    List<TokenCounts> columns = new ArrayList<>();
    List<String> firstLabels = List.of();
    for (DBIDArrayIter id = ids.iter(); id.valid() && !relations.isEmpty(); id.advance()) {
      List<String> cells = of(id);
      firstLabels = firstLabels.size() < cells.size() ? cells : firstLabels;
      for (int j = 0; j < cells.size(); j++) {
        if (j == columns.size()) {
          columns.add(new TokenCounts());
        }
        columns.get(j).add(cells.get(j), id.getOffset());
      }
    }
    List<Warning> warnings = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      TokenCounts counts = columns.get(j);
      if (counts.firstWithUnit != null && counts.withUnits >= MIN_NUMERIC_FRACTION * ids.size()) {
        warnings.add(new ParserWarning.LabelsWithUnits(j + 1, counts.firstWithUnit));
        continue;
      }
      if (counts.nonIntegers == 0 || counts.numbers < MIN_NUMERIC_FRACTION * ids.size()) {
        continue;
      }
      String problem = "Label column " + (j + 1) + " holds numbers, which ELKI read as text";
      if (counts.firstLocalised != null) {
        throw new BadInputException(
            problem
                + " ("
                + counts.firstLocalised.quoted()
                + "): "
                + table.advice(Misreading.NUMBER_FORMAT, "")
                + ".");
      }
      if (counts.firstText != null) {
        throw new BadInputException(
            problem
                + " ("
                + counts.firstText.quoted()
                + "): declare the column numeric and "
                + table.advice(Misreading.MISSING_MARKER, "")
                + ".");
      }
      warnings.add(new ParserWarning.NumericLabels(j + 1));
    }
    if (columns.size() > warnings.size()) {
      warnings.add(new ParserWarning.LabelsLeftOut(columns.size(), firstLabels));
    }
    return warnings;
  }

  /** Counts of the token types in one label column, with the first example of each. */
  private static final class TokenCounts {
    private int numbers;
    private int nonIntegers;
    private int withUnits;
    private @Nullable LabelCell firstWithUnit;
    private @Nullable LabelCell firstLocalised;
    private @Nullable LabelCell firstText;

    void add(String cell, int row) {
      TokenType type = TokenType.of(cell);
      if (type == TokenType.DECORATED && withUnits++ == 0) {
        firstWithUnit = new LabelCell(cell, row + 1);
      }
      if (type.isPlain() || type == TokenType.LOCAL) {
        numbers++;
        // Whole numbers are common as class labels and identifiers.
        nonIntegers += type == TokenType.WHOLE ? 0 : 1;
        if (type == TokenType.LOCAL && firstLocalised == null) {
          firstLocalised = new LabelCell(cell, row + 1);
        }
      } else if (firstText == null) {
        firstText = new LabelCell(cell, row + 1);
      }
    }
  }
}
