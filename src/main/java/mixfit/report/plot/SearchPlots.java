package mixfit.report.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import mixfit.document.Candidate;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.document.Sensitivity;
import mixfit.document.Sensitivity.Refit;
import mixfit.report.plot.Pane.Look;
import mixfit.report.text.Numbers;
import mixfit.report.text.Ranking;
import mixfit.report.text.SearchTables;
import mixfit.settings.Prior;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** How the choice was made: the criterion over the grid, and the refits over sigma0. */
final class SearchPlots {

  private static final double LN_10 = Math.log(10);
  private static final Color STABLE = Style.translucent(Style.colour(2), 0.13);

  private SearchPlots() {}

  static Plot criterion(ModelDocument model) {
    Ranking ranking = new Ranking(model);
    List<Candidate> ranked =
        ranking.ranked().stream()
            .filter(it -> Double.isFinite(ranking.shown(it)))
            .sorted(Comparator.comparingDouble(ranking::shown))
            .toList();
    // With one number of clusters there is no line to draw, so the models stand side by side.
    boolean byModel = ranking.clusterCounts().size() == 1;
    List<String> models = ranking.models();
    ToDoubleFunction<Candidate> place =
        candidate -> byModel ? models.indexOf(ranking.modelOf(candidate)) : candidate.clusters();

    double best = ranking.shown(ranked.get(0));
    double median = ranking.shown(ranked.get(ranked.size() / 2));
    double worst = ranking.shown(ranked.get(ranked.size() - 1));
    List<Pane> panes = new ArrayList<>();
    panes.add(new Pane(PlainAxis.linear(ranking.shownName()).around(room(best, worst)), 2));
    boolean closeUp = median > best && worst - best > 4 * (median - best);
    if (closeUp) {
      panes.add(new Pane(PlainAxis.linear("close-up").around(room(best, median)), 3));
    }
    for (Pane pane : panes) {
      for (int m = 0; m < models.size(); m++) {
        String name = models.get(m);
        List<Candidate> candidates =
            model.candidates().stream()
                .filter(candidate -> ranking.modelOf(candidate).equals(name))
                .sorted((one, other) -> Integer.compare(one.clusters(), other.clusters()))
                .toList();
        Look look = Look.numbered(m, 0);
        if (!byModel) {
          pane.draw(
              Series.of(candidates, place, ranking::shown),
              Look.line(Style.translucent(look.colour(), 0.3), Style.THIN));
        }
        pane.draw(
            Series.of(candidates, place, scoreIf(ranking, Candidate.FITTED)),
            byModel ? Look.points(look.colour(), Style.shape(m, 4)) : look);
        pane.draw(
            Series.of(candidates, place, scoreIf(ranking, Candidate.DROPPED)),
            Look.rings(Style.translucent(look.colour(), 0.7), 2.5));
        pane.draw(
            Series.of(candidates, place, scoreIf(ranking, Candidate.PASSED_OVER)),
            Look.points(look.colour(), Style.cross(6)));
        if (!byModel && models.size() > 1 && pane == panes.get(0)) {
          pane.explain(name, look);
        }
      }
      for (Candidate winner : ranked.stream().filter(ranking::isWinner).limit(1).toList()) {
        mark(pane, place.applyAsDouble(winner), ranking.shown(winner));
        if (pane == panes.get(panes.size() - 1)) {
          String name =
              ranking.modelOf(winner)
                  + ", "
                  + Numbers.plural(winner.clusters(), model.componentNoun());
          pane.explain("chosen: " + name, Look.rings(Style.INK, 6));
        }
      }
    }
    Pane last = panes.get(panes.size() - 1);
    if (ranked.stream().anyMatch(it -> it.status().equals(Candidate.DROPPED))) {
      last.explain("dropped early", Look.rings(Style.GREY, 2.5));
    }
    if (ranked.stream().anyMatch(it -> it.status().equals(Candidate.PASSED_OVER))) {
      last.explain(Candidate.PASSED_OVER, Look.points(Style.GREY, Style.cross(5)));
    }
    String title = ranking.shownName() + " of every candidate";
    PlainAxis across =
        byModel
            ? PlainAxis.names("covariance model", models)
            : PlainAxis.counts(model.componentNoun() + "s");
    return new Plot(Pane.chart(title, across, panes), criterionCaption(model, closeUp));
  }

  private static ToDoubleFunction<Candidate> scoreIf(Ranking ranking, String status) {
    return candidate -> candidate.status().equals(status) ? ranking.shown(candidate) : Double.NaN;
  }

  /** Leaves room below the best score for the ring around it. */
  private static Range room(double best, double worst) {
    return new Range(best - 0.07 * (worst - best), worst);
  }

  private static void mark(Pane pane, double x, double y) {
    pane.draw(new Series().add(x, y), Look.rings(Style.INK, 8));
    pane.draw(new Series().add(x, y), Look.rings(Style.INK, 7.3));
  }

  private static String criterionCaption(ModelDocument model, boolean closeUp) {
    List<String> statuses = model.candidates().stream().map(Candidate::status).toList();
    return "Lower is better; the large ring marks the chosen model."
        + (closeUp ? " The lower frame enlarges the better half." : "")
        + (statuses.contains(Candidate.DROPPED)
            ? " Small rings on faint lines were dropped early, and would be lower if finished;"
                + " -all-candidates finishes them."
            : "")
        + (statuses.contains(Candidate.FAILED) ? " One that failed leaves a gap." : "");
  }

  static Plot sensitivity(ModelDocument model, Sensitivity sensitivity) {
    List<Refit> refits = sensitivity.refits();
    ToDoubleFunction<Refit> place = refit -> refit.logSigma0() / LN_10;
    int min = refits.stream().mapToInt(Refit::clusters).min().orElseThrow();
    int max = refits.stream().mapToInt(Refit::clusters).max().orElseThrow();
    double room = 0.6 + 0.25 * (max - min);
    Pane clusters = new Pane(PlainAxis.counts("clusters").between(min - 0.6, max + room), 1);
    Pane likelihood = new Pane(PlainAxis.linear("log-likelihood"), 1);
    double minAgreement =
        Math.min(0, refits.stream().mapToDouble(Refit::agreement).min().orElseThrow());
    Pane agreement = new Pane(PlainAxis.linear("agreement").between(minAgreement - 0.1, 1.1), 1);
    Look look = Look.numbered(0, refits.size());
    clusters.draw(Series.of(refits, place, Refit::clusters), look);
    likelihood.draw(Series.of(refits, place, Refit::logLikelihood), look);
    agreement.draw(Series.of(refits, place, Refit::agreement), look);
    String previous = "";
    for (Refit refit : refits) {
      String name = refit.covariance();
      if (name != null && !name.equals(previous)) {
        double above = refit.clusters() + 0.15 * room;
        clusters.write(name, place.applyAsDouble(refit), above, TextAnchor.BOTTOM_CENTER);
        previous = name;
      }
    }
    List<Pane> panes = List.of(clusters, likelihood, agreement);
    markRange(panes, sensitivity);
    markOwnSigma0(panes, model);
    return new Plot(
        Pane.chart("Sensitivity to sigma0", PlainAxis.powersOfTen("sigma0"), panes),
        "The search's choice at each sigma0"
            + (previous.isEmpty() ? "." : "; the covariance model is named where it changes.")
            + " Agreement is the adjusted Rand index with the reported partition. "
            + SearchTables.stableRange(sensitivity));
  }

  private static void markRange(List<Pane> panes, Sensitivity sensitivity) {
    Double from = sensitivity.stableFrom();
    Double to = sensitivity.stableTo();
    if (from != null && to != null) {
      for (Pane pane : panes) {
        IntervalMarker band = new IntervalMarker(from / LN_10, to / LN_10, STABLE);
        band.setAlpha(1);
        band.setOutlinePaint(null);
        pane.plot().addDomainMarker(1, band, Layer.BACKGROUND);
      }
      panes.get(0).explain("stable range", Look.points(STABLE, Style.shape(2, 7)));
    }
  }

  private static void markOwnSigma0(List<Pane> panes, ModelDocument model) {
    FitSummary fit = model.fit();
    if (fit != null && fit.logSigma0() != null) {
      for (Pane pane : panes) {
        ValueMarker line = new ValueMarker(fit.logSigma0() / LN_10, Style.GREY, Style.DASHED);
        pane.plot().addDomainMarker(1, line, Layer.BACKGROUND);
      }
      String name = fit.prior().equals(Prior.NONE.name()) ? "default sigma0" : "this fit's sigma0";
      panes.get(0).explain(name, Look.line(Style.GREY, Style.DASHED));
    }
  }
}
