package mixfit.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import mixfit.document.ModelDocument;
import mixfit.report.Models;
import mixfit.report.plot.Plots;
import mixfit.report.plot.Plots.View;
import mixfit.table.ArrayTable;
import mixfit.table.Column;
import mixfit.table.Table;
import org.junit.jupiter.api.Test;

class ReportsTest {
  @Test
  void aPlotThatFailsIsNamedAndCostsNoOther() {
    ModelDocument model = Models.everyField();
    Plots.View broken =
        new Plots.View(
            "Broken",
            0,
            List.of(),
            List.of(0),
            (x, y) -> {
              throw new ArithmeticException("no scale");
            });
    Plots plots = Plots.withoutRows(model, (document, scorer, rows) -> List.of(broken));
    List<String> warnings = new ArrayList<>();
    assertThat(Reports.html(plots, warnings::add)).contains("<figure>", "To repeat this run");
    assertThat(warnings).singleElement().asString().contains("'Broken'", "no scale");
  }

  @Test
  void rowsThatCannotBePlottedLeaveTheModelsOwnPlots() {
    List<String> warnings = new ArrayList<>();
    Table other = ArrayTable.of(List.of(Column.numeric("other")), new double[][] {{1}});
    assertThat(Reports.html(Models.everyField(), other, warnings::add)).contains("<figure>");
    assertThat(warnings).singleElement().asString().startsWith("Plotting the rows failed");
  }

  @Test
  void eachModelIsRepeatedByItsOwnClusterer() {
    ModelDocument exponential =
        Models.of("exponential", "'components': [{'weight': 1, 'mean': [4]}]");
    assertThat(Reports.html(Reports.plotsWithoutRows(exponential)))
        .contains("weka.clusterers.ExponentialMixture", "clustering.mixture.ExponentialMixture");
    assertThat(Reports.html(Reports.plotsWithoutRows(Models.registration())))
        .contains(
            "weka.clusterers.PointSetRegistration", "clustering.mixture.PointSetRegistration");
  }

  @Test
  void aRegistrationWithoutAMapShowsItsClusters() {
    ModelDocument model = Models.of("registration", Models.spheres(3, 2, 0, 1));
    assertThat(Reports.text(model))
        .startsWith("Registration of 3 centres.")
        .contains("\nClusters\n")
        .doesNotContain("The map");
    assertThat(Reports.plotsWithoutRows(model).views())
        .extracting(View::name)
        .containsExactly("Profile", "Clusters", "Density");
  }
}
