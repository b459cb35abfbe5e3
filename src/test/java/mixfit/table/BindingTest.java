package mixfit.table;

import static mixfit.table.screening.ScreeningTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BindingTest {
  private static Binding bind(List<String> model, String... table) {
    return Binding.of(model, List.of(), Stream.of(table).map(Column::numeric).toList());
  }

  private static double[] numbers(Binding binding, double... row) {
    double[] numbers = new double[binding.dimension()];
    binding.encode(row, numbers, new int[0]);
    return numbers;
  }

  private static int level(List<String> modelLevels, Column source, double cell) {
    int[] levels = new int[1];
    Binding.of(List.of(), List.of(Column.nominal("c", modelLevels)), List.of(source))
        .encode(new double[] {cell}, new double[0], levels);
    return levels[0];
  }

  @Test
  void columnsAreMatchedByName() {
    assertThat(numbers(bind(List.of("b", "a"), "\uFEFFa", "c", " b"), 1, 2, 3))
        .containsExactly(3, 1);
    assertThat(numbers(bind(List.of("a", "a"), "a", "b", "a"), 1, 2, 3)).containsExactly(1, 3);
    assertThat(numbers(bind(List.of("Ho\u0308he"), "a", "Höhe"), 1, 2)).containsExactly(2);
  }

  @Test
  void theSecondOfTwoEqualNamesIsFoundWhenTheFirstWasSetAside() {
    List<String> used =
        new Tables(9).numbers("a", i -> 1).numbers("a", Tables.normal(9, 1)).numericNames();
    assertThat(numbers(bind(used, "a", "a"), 1, 2)).containsExactly(2);
  }

  @Test
  void positionServesWhereNamesAreAbsentOrMadeUp() {
    assertThat(numbers(bind(List.of(), "a", "b"), 1, 2)).containsExactly(1, 2);
    assertThat(numbers(bind(List.of("a", "b"), "x1", "x2"), 1, 2)).containsExactly(1, 2);
    assertThat(numbers(bind(List.of("x1", "x2"), "a", "b"), 1, 2)).containsExactly(1, 2);
    assertThat(numbers(bind(List.of("x1", "x2"), "x0", "x1"), 1, 2)).containsExactly(1, 2);
  }

  @Test
  void aColumnThatIsAbsentOrTextIsRefused() {
    assertRefused(() -> bind(List.of("a", "b"), "a", "c"), "'b'");
    assertRefused(() -> bind(List.of("a", "b"), "x1", "x2", "x3"), "'a'");
    List<Column> text = List.of(Column.nominal("a", List.of("NA")));
    assertRefused(() -> Binding.of(List.of("a"), List.of(), text), "'a'", "text");
    assertRefused(() -> Binding.of(List.of(), text, List.of()), "'a'");
  }

  @Test
  void anInfiniteValueIsRefusedByName() {
    assertRefused(() -> numbers(bind(List.of("b"), "a", "b"), 1, 1 / 0.0), "'b'", "infinite");
  }

  @Test
  void levelsAreMatchedByTheirText() {
    List<String> trained = List.of("1", "2");
    Column source = Column.nominal("c", List.of("3", "2", "1"));
    assertThat(Stream.of(0.0, 1.0, 2.0, Double.NaN).map(cell -> level(trained, source, cell)))
        .containsExactly(-1, 1, 0, -1);
    assertThat(Stream.of(1.0, 2.0, 3.0).map(cell -> level(trained, Column.numeric("c"), cell)))
        .containsExactly(0, 1, -1);
  }

  @Test
  void levelsMatchAcrossUnicodeFormsAndTruthsAcrossCase() {
    List<Column> model = List.of(Column.nominal("c", List.of("Ko\u0308ln", "TRUE", "a")));
    Binding binding =
        Binding.of(
            List.of(), model, List.of(Column.nominal("c", List.of("A", "true", "K\u00F6ln"))));
    int[] level = new int[1];
    List<Integer> found = new ArrayList<>();
    for (int cell = 0; cell < 3; cell++) {
      binding.encode(new double[] {cell}, new double[0], level);
      found.add(level[0]);
    }
    assertThat(found).containsExactly(-1, 1, 0);
  }
}
