package mixfit.spark.input;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import mixfit.table.reading.AllColumns;
import mixfit.table.reading.Field;
import mixfit.table.reading.RowCursor;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The rows of a partition's pieces, each with its index in the whole input. */
final class PartRows implements Iterator<InputRow> {
  private final TableFiles.Shared shared;
  private final List<Field> fields;
  private final boolean weighted;
  private final long[] firstIds;
  private final long end;
  private int nextPiece;
  private long id;
  private @Nullable RowCursor cursor;

  /** If the rows are weighted, the last field holds the weights. */
  PartRows(
      TableFiles.Shared shared,
      int partition,
      List<Field> fields,
      boolean weighted,
      long[] firstIds) {
    this.shared = shared;
    this.fields = fields;
    this.weighted = weighted;
    this.firstIds = firstIds;
    nextPiece = shared.bounds().get(partition);
    id = firstIds[nextPiece];
    end = firstIds[shared.bounds().get(partition + 1)];
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
  }

  @Override
  public boolean hasNext() {
    return id < end;
  }

  @Override
  public InputRow next() {
    RowCursor row = cursor;
    while (row == null || !row.next()) {
      close();
      TableFiles.Piece piece = shared.pieces().get(nextPiece);
      row =
          piece
              .shape()
              .rows(
                  shared.source(nextPiece),
                  piece.isFirst(),
                  fields,
                  firstIds[nextPiece + 1] - firstIds[nextPiece]);
      cursor = row;
      nextPiece++;
    }
    int count = fields.size() - (weighted ? 1 : 0);
    double[] numbers = new double[count];
    @Nullable String[] texts = new String[count];
    for (int j = 0; j < count; j++) {
      numbers[j] = fields.get(j).isNumeric() ? row.number(j) : Double.NaN;
      texts[j] = fields.get(j).isNumeric() ? null : row.level(j);
    }
    return new InputRow(id++, numbers, texts, weighted ? row.number(count) : 1);
  }

  /** Returns these rows, each with the texts of all its file's columns. */
  Iterator<WholeRows.Line> withTexts(AllColumns all) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return PartRows.this.hasNext();
      }

      @Override
      public WholeRows.Line next() {
        InputRow row = PartRows.this.next();
        return new WholeRows.Line(row, all.texts(Objects.requireNonNull(cursor)));
      }
    };
  }

  private void close() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }
}
