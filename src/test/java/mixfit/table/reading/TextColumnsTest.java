package mixfit.table.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextColumnsTest {
  @Test
  void aCellInOnePartSettlesHowAnotherPartIsRead() {
    TextColumns columns = new TextColumns(List.of("label", "price", "day"), ReadSettings.NONE);
    List<List<String>> first =
        List.of(List.of("# one", "1,200", "02/01/1970"), List.of("", "", ""));
    List<List<String>> second = List.of(List.of("Total", "2,5", "13/01/1970"));
    Tally tally = columns.tally(first.iterator(), 0).join(columns.tally(second.iterator(), 2));
    List<Field> fields = columns.plan(tally, j -> true, row -> "row " + row).fields();
    assertThat(tally.rows()).isEqualTo(3);
    assertThat(TextColumns.number(fields.get(1), "1,200")).isEqualTo(1.2);
    assertThat(TextColumns.number(fields.get(1), "")).isNaN();
    assertThat(TextColumns.number(fields.get(2), "02/01/1970")).isEqualTo(86_400_000);
    assertThat(TextColumns.level(fields.get(0), " '=sum ")).isEqualTo("=sum");
  }
}
