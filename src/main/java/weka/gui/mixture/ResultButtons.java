package weka.gui.mixture;

import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.filechooser.FileNameExtensionFilter;
import mixfit.data.Progress;
import mixfit.host.Assignments;
import mixfit.host.Reports;
import mixfit.report.plot.Plots;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.ArffAssignments;
import weka.clusterers.mixture.InstanceRows;
import weka.core.Instances;

/** The buttons that save the result on screen, with no further fit: its rows, and its report. */
@SuppressWarnings("serial") // The Explorer never serialises a tab.
final class ResultButtons extends JPanel {
  private static final int ROWS_BETWEEN_REPORTS = 5000;
  private static final FileNameExtensionFilter CSV =
      new FileNameExtensionFilter("CSV, for a spreadsheet (*.csv)", "csv");
  private static final FileNameExtensionFilter ARFF =
      new FileNameExtensionFilter("ARFF, for Weka (*.arff)", "arff");

  private final JButton rowsButton =
      Widgets.button(
          "Save rows...",
          "Save the data with each row's cluster, probabilities and typicality",
          this::saveRows);
  private final JButton reportButton =
      Widgets.button("Save report...", "Save the plots and tables as a web page", this::saveReport);
  private final Saving saving;
  private final Progress progress;
  private @Nullable Plots plots;
  private @Nullable Instances rows;

  ResultButtons(Saving saving, Progress progress) {
    super(new FlowLayout(FlowLayout.RIGHT, 0, 0));
    this.saving = saving;
    this.progress = progress;
    add(rowsButton);
    add(Box.createHorizontalStrut(6));
    add(reportButton);
    offer(null, null);
  }

  /** Takes the result on screen, and its rows; either may be absent. */
  void offer(@Nullable Plots shown, @Nullable Instances data) {
    plots = shown;
    rows = data;
    rowsButton.setEnabled(shown != null && data != null);
    reportButton.setEnabled(shown != null);
  }

  private void saveRows() {
    Plots shown = plots;
    if (shown == null || rows == null) {
      return;
    }
    Instances data = new Instances(rows); // The Preprocess tab may change its own meanwhile.
    data.setClassIndex(-1);
    LongConsumer count =
        done -> {
          if (done % ROWS_BETWEEN_REPORTS == 1) {
            progress.report(Assignments.STAGE, (int) done, data.size());
          }
        };
    saving.save(
        (file, type) ->
            (type.equals(ARFF)
                    ? ArffAssignments.write(file, shown.model(), data, count)
                    : Assignments.write(file, shown.model(), InstanceRows.of(data), count))
                .messages(),
        CSV,
        ARFF);
  }

  private void saveReport() {
    Plots shown = plots;
    if (shown != null) {
      saving.save(
          (file, type) -> {
            List<String> warnings = new ArrayList<>();
            file.write(Reports.html(shown, warnings::add));
            return warnings;
          },
          new FileNameExtensionFilter("Web page (*.html)", "html", "htm"));
    }
  }
}
