package mixfit.table.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mixfit.table.Column;
import mixfit.table.Names;
import mixfit.warning.Words;

/** Names a file's columns, and chooses those that belong to the table. */
final class ColumnChoice {
  /** What pandas, R and readr call an index column after they have read it back. */
  private static final Pattern INDEX_NAME = Pattern.compile("(Unnamed: 0(\\.\\d+)?|\\.\\.\\.1)?");

  private final Layout layout;
  private final ReadSettings settings;
  private final List<ColumnTally> columns;
  private final List<String> names;

  ColumnChoice(Layout layout, ReadSettings settings, List<ColumnTally> columns) {
    this.layout = layout;
    this.settings = settings;
    this.columns = columns;
    this.names = names(layout);
  }

  /** Returns a different name for each column. With no header they are x1, x2 and so on. */
  static List<String> names(Layout layout) {
    if (layout.isDeclared()) {
      return layout.labels();
    }
    List<Column> named = new ArrayList<>();
    for (String label : layout.labels()) {
      String madeUp = (layout.header().isEmpty() ? "x" : "column ") + (named.size() + 1);
      named.add(Column.numeric(label.isEmpty() ? madeUp : label.replaceAll("\\s*\\R\\s*", " ")));
    }
    return Names.distinct(named).stream().map(Column::name).toList();
  }

  String name(int column) {
    return names.get(column);
  }

  /** Returns the columns that a setting lists. A whole value may be one name with commas. */
  Set<Integer> listed(ReadOption option) {
    List<String> given =
        settings.find(option).filter(names::contains).map(List::of).orElse(settings.list(option));
    Set<Integer> places = new HashSet<>();
    for (String name : given) {
      int place = names.indexOf(names.contains(name) ? name : Names.normal(name));
      if (place < 0) {
        throw Words.refusal(
            "There is no column '%s' for %s: choose among %s.",
            name, settings.name(option), Words.list(names, ReadingNote.NAMES_SHOWN));
      }
      places.add(place);
    }
    return places;
  }

  /** Returns the places of the table's columns, and notes those that it leaves out unasked. */
  List<Integer> chosen(IntPredicate wanted, List<ReadingNote> notes) {
    Set<Integer> ignored = listed(ReadOption.IGNORE);
    if (layout.isDeclared()) {
      return IntStream.range(0, names.size())
          .filter(j -> wanted.test(j) && !ignored.contains(j))
          .boxed()
          .toList();
    }
    boolean tidy = !settings.has(ReadOption.KEEP_ALL) && !layout.header().isEmpty();
    int lastNamed =
        IntStream.range(0, names.size())
            .filter(j -> !layout.labels().get(j).isEmpty())
            .max()
            .orElse(-1);
    List<Integer> chosen = new ArrayList<>();
    List<String> indices = new ArrayList<>();
    List<String> margins = new ArrayList<>();
    int empty = 0;
    boolean leading = true;
    boolean beyondGap = false;
    for (int j = 0; j < names.size(); j++) {
      if (layout.labels().get(j).isEmpty() && columns.get(j).isEmpty()) {
        empty++;
        beyondGap |= j > lastNamed;
        continue;
      }
      leading = leading && tidy && j < lastNamed && isIndex(j);
      if (wanted.test(j) && !ignored.contains(j)) {
        if (leading) {
          indices.add(names.get(j));
        } else if (beyondGap && tidy) {
          margins.add(names.get(j));
        } else {
          chosen.add(j);
        }
      }
    }
    String keep = settings.name(ReadOption.KEEP_ALL);
    if (empty > 0) {
      notes.add(new ReadingNote.EmptyColumns(empty));
    }
    if (!indices.isEmpty()) {
      notes.add(new ReadingNote.Unnamed(indices, true, keep));
    }
    if (!margins.isEmpty()) {
      notes.add(new ReadingNote.Unnamed(margins, false, keep));
    }
    return chosen;
  }

  /** Fractions are measurements, and a few repeated words are categories, name or no name. */
  private boolean isIndex(int place) {
    ColumnTally column = columns.get(place);
    return INDEX_NAME.matcher(layout.labels().get(place)).matches()
        && (column.fractions == 0 || column.words > 0)
        && !(column.words > 0 && column.isCodeList());
  }
}
