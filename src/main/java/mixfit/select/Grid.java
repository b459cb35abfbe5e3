package mixfit.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mixfit.data.Dataset;
import mixfit.family.ComponentModel;
import mixfit.family.Regularisation;
import mixfit.family.gaussian.Structure;
import mixfit.select.Fit.Grade;
import mixfit.settings.Covariance;
import mixfit.settings.Criterion;
import mixfit.settings.Options;

/** The cells of a search on one set of rows, and their ranking. */
final class Grid {
  private final Task task;
  private final Dataset data;
  private final Regularisation regularisation;
  private final Criterion criterion;
  private final Baselines baselines;
  private final List<Cell> cells = new ArrayList<>();

  Grid(Task task, Dataset data, Regularisation regularisation) {
    this.task = task;
    this.data = data;
    this.regularisation = regularisation;
    criterion = task.settings().get(Options.CRITERION);
    baselines = new Baselines(task, data, regularisation);
    for (int clusters = task.fewest(); clusters <= task.most(); clusters++) {
      for (Covariance covariance : task.covariances()) {
        cells.add(new Cell(task, covariance, clusters, regularisation));
      }
    }
    if (task.covariances().size() > 1 && regularisation.isNone()) {
      cells.stream()
          .filter(cell -> cell.covariance() != task.covariances().get(0) && !hasRowsEnough(cell))
          .forEach(cell -> cell.close("there are too few rows for its parameters"));
    }
  }

  private boolean hasRowsEnough(Cell cell) {
    ComponentModel model = cell.model(false).components();
    double rows = task.rows();
    double[] lopsided = new double[cell.clusters()];
    Arrays.fill(lopsided, model.rowsNeeded());
    lopsided[0] = rows - (cell.clusters() - 1.0) * model.rowsNeeded();
    return lopsided[0] >= model.rowsNeeded() && model.isDetermined(lopsided);
  }

  Task task() {
    return task;
  }

  Dataset data() {
    return data;
  }

  boolean isMaximumLikelihood() {
    return regularisation.isNone();
  }

  /** Returns every cell, by rising number of clusters and then from simple to rich. */
  List<Cell> cells() {
    return cells;
  }

  /** Returns the open cells with this many clusters. */
  List<Cell> row(int clusters) {
    return cells.stream().filter(cell -> cell.clusters() == clusters && !cell.isClosed()).toList();
  }

  Optional<Cell> find(Covariance covariance, int clusters) {
    return row(clusters).stream().filter(cell -> cell.covariance() == covariance).findFirst();
  }

  /** Works on cells, side by side where that pays. */
  void forEach(List<Cell> chosen, Consumer<Cell> work) {
    // The richest come last and take longest, so they start first.
    data.forEach(chosen.size(), k -> work.accept(chosen.get(chosen.size() - 1 - k)));
  }

  /** Returns a grid on other rows, with this one's fits measured there. */
  Grid carriedTo(Dataset rows) {
    Grid next = new Grid(task, rows, regularisation);
    rows.forEach(
        cells.size(),
        k -> {
          Cell cell = next.cells.get(k);
          if (!cell.isClosed()) {
            cell.inherit(cells.get(k));
            cells.get(k).best().ifPresent(fit -> cell.set(fit.movedTo(rows)));
          }
        });
    return next;
  }

  Criteria criteria(Cell cell, Fit fit) {
    int clusters = fit.mixture().clusters();
    double baseline = clusters == 1 ? fit.logLikelihood() : baselines.of(cell.covariance());
    return Criteria.of(
        fit.certainty(), cell.parameters(), data.summary().weight(), clusters, baseline);
  }

  /** Returns the criterion of a cell's best fit; infinite if it has none. */
  double score(Cell cell) {
    Optional<Fit> best = cell.best();
    if (best.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    if (criterion == Criterion.ICL || criterion == Criterion.NEC) {
      return criteria(cell, best.get()).get(criterion);
    }
    return -2 * best.get().logLikelihood() + price(cell);
  }

  private double price(Cell cell) {
    return cell.parameters() * Criteria.price(criterion, data.summary().weight());
  }

  /** Returns how far behind a cell is, in the units of a deviance even under NEC. */
  double lag(Cell cell, double bestScore) {
    return gap(score(cell), bestScore);
  }

  double gap(double score, double bestScore) {
    return (score - bestScore) * (criterion == Criterion.NEC ? 200 : 1);
  }

  /** Returns the log-likelihood that would bring a cell within a margin of a score. */
  double needed(Cell cell, double score, double margin) {
    return criterion == Criterion.NEC
        ? Double.NEGATIVE_INFINITY
        : (price(cell) - score - margin) / 2;
  }

  /** Returns the cells that have a fit, the best first. Ties go to the simpler. */
  List<Cell> ranked() {
    Map<Cell, Double> keys = new HashMap<>();
    // With one cluster several models coincide, and rounding must not choose among them.
    double grain = criterion == Criterion.NEC ? 1e-12 : 1e-5;
    cells.forEach(cell -> keys.put(cell, Math.rint(score(cell) / grain)));
    Set<Cell> doubtful = cells.stream().filter(this::isDoubtful).collect(Collectors.toSet());
    return cells.stream()
        .filter(cell -> cell.best().isPresent())
        .sorted(
            Comparator.<Cell, Boolean>comparing(doubtful::contains)
                .thenComparingDouble(cell -> keys.getOrDefault(cell, 0.0))
                .thenComparingLong(Cell::parameters))
        .toList();
  }

  /** Returns whether a cell's fit may win only if there is nothing else. */
  boolean isDoubtful(Cell cell) {
    return cell.hasGrade(Grade.DOUBTFUL) || isOverfitted(cell);
  }

  /**
   * Returns whether a cell beats the same model with fewer clusters by no more than chance would.
   */
  boolean isOverfitted(Cell cell) {
    if (!cell.canRescue() || cell.best().isEmpty()) {
      return false;
    }
    double surcharge = cell.surcharge();
    return surcharge > 0
        && cells.stream()
            .filter(
                fewer ->
                    fewer.covariance() == cell.covariance() && fewer.clusters() < cell.clusters())
            .filter(fewer -> fewer.best().isPresent() && !fewer.hasGrade(Grade.DOUBTFUL))
            .filter(fewer -> fewer.parameters() < cell.parameters())
            .anyMatch(
                fewer -> score(fewer) - score(cell) < surcharge * (price(cell) - price(fewer)));
  }

  /** Returns the best criterion so far. */
  double bestScore() {
    return cells.stream()
        .filter(cell -> !isDoubtful(cell))
        .mapToDouble(this::score)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the best sound fit of a model nested in a cell's, if it is above the cell's own. */
  Optional<Fit> betterNestedFit(Cell cell) {
    if (cell.covariance() == Covariance.AUTO || !isMaximumLikelihood()) {
      return Optional.empty();
    }
    Structure own = Structure.of(cell.covariance());
    return row(cell.clusters()).stream()
        .filter(other -> other != cell && other.isSound())
        .filter(other -> Structure.of(other.covariance()).isNestedIn(own))
        .flatMap(other -> other.best().stream())
        .filter(fit -> fit.logLikelihood() > cell.toBeat(false) + 1e-6)
        .max(Comparator.comparingDouble(Fit::logLikelihood));
  }
}
