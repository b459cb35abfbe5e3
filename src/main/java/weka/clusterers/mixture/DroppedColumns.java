package weka.clusterers.mixture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Names;
import mixfit.warning.Words;
import weka.core.Instances;

/**
 * The settings for rows from which a wrapper such as RandomSubSpace may have dropped declared
 * columns. A dropped name cannot be told from a mistyped one, so each gives a warning. Without a
 * wrapper the settings stay, and the fit refuses such a name.
 */
public record DroppedColumns(Settings settings, List<String> warnings) {
  /** An ensemble under cross-validation would print each warning dozens of times. */
  private static final Set<String> PRINTED = ConcurrentHashMap.newKeySet();

  /** Takes the declarations of absent columns out of the settings, if a wrapper is the caller. */
  public static DroppedColumns of(Settings settings, Instances data) {
    Declarations given = Declarations.of(settings);
    if (given.isEmpty() || !isFilteredByWrapper(data)) {
      return new DroppedColumns(settings, List.of());
    }
    List<Column> columns =
        IntStream.range(0, data.numAttributes())
            .mapToObj(j -> Column.numeric(data.attribute(j).name()))
            .toList();
    List<String> present = Names.distinct(columns).stream().map(Column::name).toList();
    Set<String> absent = new LinkedHashSet<>(given.names());
    absent.removeAll(present);
    Map<String, ColumnDeclaration> kept = new LinkedHashMap<>();
    given.names().stream()
        .filter(present::contains)
        .forEach(name -> kept.put(name, within(given.of(name), present, absent)));
    ColumnDeclaration forAll = within(given.forAll(), present, absent);
    String text = Declarations.of(kept) + (forAll.isEmpty() ? "" : "; *: " + forAll);
    List<String> warnings = new ArrayList<>();
    for (String name : absent) {
      String warning =
          Words.format(
              "The option columns names '%s', which is not among the columns that the wrapper has"
                  + " handed on, so that part is unused. If the wrapper did not drop it, correct"
                  + " the name.",
              name);
      warnings.add(warning);
      if (PRINTED.add(warning)) {
        ExplorerStatus.tell(warning, false);
      }
    }
    return new DroppedColumns(
        absent.isEmpty() ? settings : settings.withText(Options.COLUMNS, text), warnings);
  }

  /** Drops a censoring whose indicator is absent, and adds the indicator to the absent names. */
  private static ColumnDeclaration within(
      ColumnDeclaration words, List<String> present, Set<String> absent) {
    List<String> lost = new ArrayList<>(words.texts(DeclarationKeyword.CENSORED_BY));
    lost.removeAll(present);
    absent.addAll(lost);
    return lost.isEmpty() ? words : words.only(word -> word != DeclarationKeyword.CENSORED_BY);
  }

  /** A filter leaves its name on the relation. */
  private static boolean isFilteredByWrapper(Instances data) {
    String wrappers = "weka\\.(classifiers\\.meta|attributeSelection)\\..*";
    return !WholeData.plainName(data.relationName()).equals(data.relationName())
        && StackWalker.getInstance()
            .walk(frames -> frames.anyMatch(frame -> frame.getClassName().matches(wrappers)));
  }
}
