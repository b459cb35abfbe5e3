package mixfit.host;

import java.util.List;
import mixfit.table.Column;
import mixfit.table.reading.RowCursor;
import mixfit.table.reading.TableReader;

/** A text file or a workbook, read again with the columns that are not in its table. */
public record ReaderRows(TableReader reader) implements InputRows {
  @Override
  public List<String> names() {
    return reader.allNames();
  }

  @Override
  public List<Column> columns() {
    return reader.columns();
  }

  @Override
  public void forEach(Visitor visitor) {
    try (RowCursor rows = reader.cursor()) {
      while (rows.next()) {
        visitor.visit(reader.texts(rows), 1, reader.cells(rows));
      }
    }
  }
}
