package mixfit.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.document.ModelDocument;
import mixfit.family.Families;
import mixfit.math.BoxCox;
import mixfit.settings.Family;
import mixfit.table.Declarations;
import mixfit.warning.Words;

/** The declarations in force, and what they mean for the estimates. */
public final class DeclaredColumns {
  private static final int MAX_COLUMNS = 40;
  private static final int NAMES_SHOWN = 8;

  private DeclaredColumns() {}

  /** Returns a numeric column's name, after its power if its parameters are on that scale. */
  public static String label(ModelDocument model, int column) {
    double power = model.declaration(column).number(DeclarationKeyword.POWER);
    String scale =
        Double.isNaN(power) ? "" : power == 0 ? "log of " : "power " + Words.number(power) + " of ";
    return scale + model.attributeName(column);
  }

  /** Returns the section, unless nothing is declared. */
  public static Optional<Section> of(ModelDocument model) {
    Declarations all = model.declarations();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Map<String, ColumnDeclaration> shown = new LinkedHashMap<>();
    all.names().stream().limit(MAX_COLUMNS).forEach(name -> shown.put(name, all.of(name)));
    Section section = new Section("Columns");
    if (model.kind() == Family.AUTO) {
      section.say(
          "As declared and inferred. Copy this to change it; the word number keeps a column"
              + " plain.");
    }
    section.say("-columns \"" + Declarations.of(shown) + "\"");
    section.sayLeftOut(all.names().size() - shown.size(), "declaration");
    Map<String, List<String>> namesByMeaning = new LinkedHashMap<>();
    for (String name : model.attributes()) {
      for (DeclarationKeyword word : all.of(name).words()) {
        meaning(word, all.of(name))
            .ifPresent(
                text -> namesByMeaning.computeIfAbsent(text, key -> new ArrayList<>()).add(name));
      }
    }
    List<String> remarks = new ArrayList<>();
    namesByMeaning.forEach(
        (text, names) ->
            remarks.add(
                Words.columnsAre(names.stream().distinct().toList(), NAMES_SHOWN)
                    + " "
                    + text
                    + "."));
    return Optional.of(remarks.isEmpty() ? section : section.add(new Section.Bullets(remarks)));
  }

  private static Optional<String> meaning(DeclarationKeyword word, ColumnDeclaration declared) {
    if (word.isKind()) {
      return Families.of(declared).meaning();
    }
    return Optional.ofNullable(
        switch (word) {
          case POWER ->
              "on a power scale, "
                  + formula(declared.power().orElseThrow())
                  + ", and so are the estimates. The median and the log-likelihood are in the"
                  + " data's units";
          case FLOOR, CEILING, CENSORED_BY -> "censored: the estimates are of the true values";
          case FROM ->
              "truncated: the means and deviations are of all values, recorded or not, and the"
                  + " weights are of the recorded rows";
          case POINT -> "modelled with a point mass: the other estimates are of the other values";
          default -> null;
        });
  }

  private static String formula(BoxCox scale) {
    String x = scale.reference() == 1 ? "x" : "(x / " + Words.number(scale.reference()) + ")";
    return scale.power() == 0
        ? "ln " + x
        : Words.format("(%1$s^%2$s - 1) / %2$s", x, Words.number(scale.power()));
  }
}
