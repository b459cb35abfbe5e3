package mixfit.table.screening;

import mixfit.family.Families;
import mixfit.mixture.ColumnRules;
import mixfit.mixture.FamilyDefinition;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Weights;
import mixfit.table.Declarations;

/**
 * What a table is screened for.
 *
 * @param family that of the numeric columns whose declarations name no other
 * @param columns what that family, or an application, needs of them
 * @param repeats whether the rows' weights count repeats
 */
public record ScreeningRules(
    FamilyDefinition family, ColumnRules columns, Declarations declarations, boolean repeats) {
  /** Returns the rules of a mixture. */
  public static ScreeningRules of(Settings settings) {
    FamilyDefinition family = Families.of(settings.family());
    return new ScreeningRules(
        family,
        family.rules(),
        Declarations.of(settings),
        settings.get(Options.WEIGHTS) == Weights.REPEATS);
  }

  /** Returns the rules of an application whose rows are points. */
  public static ScreeningRules coordinates(String application) {
    return new ScreeningRules(
        Families.GAUSSIAN, ColumnRules.coordinates(application), Declarations.NONE, true);
  }

  /** Returns these rules with more declarations, over which their own prevail. */
  public ScreeningRules over(Declarations earlier) {
    return new ScreeningRules(family, columns, earlier.with(declarations), repeats);
  }
}
