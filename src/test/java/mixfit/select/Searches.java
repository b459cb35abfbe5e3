package mixfit.select;

import java.util.List;
import mixfit.data.Progress;
import mixfit.data.Workers;
import mixfit.plan.PackedRows;
import mixfit.plan.Plan;
import mixfit.plan.TableInput;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.Table;
import mixfit.table.screening.Screening;
import mixfit.table.screening.ScreeningRules;

/** Takes a table through the steps before a search, with nothing inferred. */
final class Searches {
  private Searches() {}

  static PackedRows packed(Table table, Family family, String options) {
    Settings settings = Settings.parse(family, List.of(options.split(" ")));
    TableInput input = new TableInput(table);
    Plan plan = Plan.of(input, Screening.of(table, ScreeningRules.of(settings)), settings, null);
    return new PackedRows(input, plan, settings, new Workers(1), Progress.NONE);
  }

  static SearchSpace space(Table table, Family family, String options) {
    return packed(table, family, options).recorded();
  }
}
