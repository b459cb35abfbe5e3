package mixfit.host;

import java.util.Optional;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.report.Presentation;
import mixfit.report.html.HtmlReport;
import mixfit.report.plot.Plots;
import mixfit.report.text.ClassifierText;
import mixfit.report.text.TextReport;
import mixfit.table.Table;
import mixfit.warning.Failures;

/** The panel, the plots and the web page of a model of any application. */
public final class Reports {
  private Reports() {}

  /** Returns the result panel's text. */
  public static String text(ModelDocument model) {
    Classes classes = model.section(SectionType.CLASSES);
    Presentation presentation = Applications.presentation(model);
    return classes == null
        ? TextReport.of(model, presentation)
        : ClassifierText.of(model, classes, presentation);
  }

  /**
   * Returns the plots, over a sample of the table's rows.
   *
   * @throws mixfit.settings.BadInputException if the table lacks a column of the model
   */
  public static Plots plots(ModelDocument model, Table table) {
    return Plots.of(model, table, Applications.presentation(model));
  }

  /** Returns the plots of a model whose rows are not at hand. */
  public static Plots plotsWithoutRows(ModelDocument model) {
    return Plots.withoutRows(model, Applications.presentation(model));
  }

  /** Returns the web page, to be saved as UTF-8. The table gives the rows that the plots show. */
  public static String html(ModelDocument model, Table table) {
    return html(model, table, Failures.THROWN);
  }

  /** Returns the web page, with all the plots that can be drawn. */
  public static String html(ModelDocument model, Table table, Failures failures) {
    Optional<Plots> plots =
        failures
            .result("Plotting the rows", () -> plots(model, table))
            .or(() -> failures.result("Plotting the model", () -> plotsWithoutRows(model)));
    return HtmlReport.of(model, plots, Applications.presentation(model), failures);
  }

  /** Returns the web page of a model whose rows have been sampled already. */
  public static String html(Plots plots) {
    return html(plots, Failures.THROWN);
  }

  /** Returns that page, with all the plots that can be drawn. */
  public static String html(Plots plots, Failures failures) {
    ModelDocument model = plots.model();
    return HtmlReport.of(model, Optional.of(plots), Applications.presentation(model), failures);
  }
}
