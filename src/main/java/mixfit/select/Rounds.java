package mixfit.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import mixfit.family.Mixture;
import mixfit.select.Race.Effort;
import mixfit.settings.Covariance;
import mixfit.start.Moves;
import mixfit.start.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The automatic start's later work. In each round the leading cells get new starts, and cells seed
 * each other: across models, by splits and by merges. A round sees only the fits of the one before,
 * so threads change nothing.
 */
final class Rounds {
  private static final Effort QUICK = new Effort(0, 30);
  private static final Effort RIVALS = new Effort(3, 45);

  /** A run may be given up when it cannot come this near to the best criterion. */
  private static final double MARGIN = 12;

  /** A cell this far behind, plus its number of parameters, may yet hold a better maximum. */
  private static final double REACH = 15;

  /** A cell is not seeded from two fits whose objectives are this close. */
  private static final double SAME = 0.25;

  private static final int MORE_PATIENCE = 2;

  private final Grid grid;
  private final Seeds seeds;
  private final Budget budget;
  private final Prospecting prospecting;
  private final AtomicLong spent = new AtomicLong();
  private @Nullable Cell incumbent;

  /** For each cell, the objectives of the fits that it has been seeded from. */
  private final Map<Cell, List<Double>> offered = new HashMap<>();

  Rounds(Grid grid, Seeds seeds, Budget budget) {
    this.grid = grid;
    this.seeds = seeds;
    this.budget = budget;
    prospecting = new Prospecting(grid, seeds);
  }

  /** Runs on a grid that was carried over from fewer rows, where this cell had won. */
  void runFrom(Optional<Cell> winner) {
    incumbent = winner.orElse(null);
    winner.ifPresent(prospecting::from);
    run();
  }

  void run() {
    int idle = 0;
    int patience = budget.patience();
    for (int round = 0; idle < patience && spent.get() < budget.passes(); round++) {
      grid.task().report("Better starts", (int) spent.get(), (int) budget.passes());
      double before = grid.bestScore();
      play(round);
      grid.ranked().stream().findFirst().ifPresent(prospecting::from);
      idle = grid.gap(before, grid.bestScore()) > 0.1 ? 0 : idle + 1;
      if (idle == 0 && budget.tries() > 0) {
        // A better winner shows that there are many maxima, and that others may be left.
        patience += MORE_PATIENCE;
      }
    }
  }

  private void play(int round) {
    double best = grid.bestScore();
    List<Cell> contenders = contenders(best);
    Map<Cell, List<Fit>> sources = sources(contenders);
    List<Cell> busy =
        grid.cells().stream()
            .filter(cell -> contenders.contains(cell) || sources.containsKey(cell))
            .toList();
    grid.forEach(
        busy,
        cell -> {
          Race race = new Race(grid.data(), cell, grid.needed(cell, best, MARGIN));
          int place = contenders.indexOf(cell);
          UniformRandomProvider random =
              seeds.random(
                  cell.clusters(), -1_000_000L * (round + 1) - cell.covariance().name().hashCode());
          if (place >= 0) {
            race.resume(RIVALS);
          }
          for (Fit source : sources.getOrDefault(cell, List.of())) {
            follow(race, cell, source.mixture(), random);
            if (source.grade() == Fit.Grade.REGULARISED) {
              race.rescueCollapsed(QUICK);
            }
          }
          if (place >= 0 && cell.clusters() > 1 && budget.tries() > 0) {
            restart(race, cell, Math.max(2, budget.tries() * 2 / (place + 2)), random);
          }
          spent.addAndGet(race.passes());
        });
  }

  private List<Cell> contenders(double best) {
    List<Cell> contenders = new ArrayList<>();
    Set<Covariance> single = new HashSet<>();
    for (Cell cell : grid.ranked()) {
      boolean near = contenders.isEmpty() || grid.lag(cell, best) < REACH + cell.parameters();
      boolean repeat = cell.clusters() == 1 && !single.add(Baselines.alone(cell.covariance()));
      if (near && !repeat && contenders.size() < budget.contenders()) {
        contenders.add(cell);
      }
    }
    if (contenders.isEmpty()) {
      grid.cells().stream().filter(cell -> !cell.isClosed()).limit(2).forEach(contenders::add);
    }
    return contenders;
  }

  /** Returns, for each cell, the neighbours' fits that it has not yet been seeded from. */
  private Map<Cell, List<Fit>> sources(List<Cell> contenders) {
    Map<Cell, List<Fit>> sources = new HashMap<>();
    Set<Integer> led = new HashSet<>();
    for (Cell from : contenders) {
      boolean leadsRow = led.add(from.clusters());
      for (Cell to : grid.row(from.clusters())) {
        if (to != from && (leadsRow ? isWithinReach(to, from) : contenders.contains(to))) {
          offer(sources, from, to);
        }
      }
      for (int step : new int[] {-1, 1}) {
        Optional<Cell> beside = grid.find(from.covariance(), from.clusters() + step);
        beside.ifPresent(cell -> offer(sources, cell, from));
        if (leadsRow) {
          beside.ifPresent(cell -> offer(sources, from, cell));
          if (from.clusters() == 1) {
            grid.row(2).forEach(cell -> offer(sources, from, cell));
          }
        }
      }
    }
    return sources;
  }

  /** Returns false for a cell that trails the sample's winner by more than a sample's error. */
  private boolean isWithinReach(Cell cell, Cell leader) {
    return leader != incumbent
        || !cell.isSound()
        || grid.lag(cell, grid.score(leader)) < budget.growth() * (REACH + 2.0 * cell.parameters());
  }

  private void offer(Map<Cell, List<Fit>> sources, Cell from, Cell to) {
    List<Double> seen = offered.computeIfAbsent(to, cell -> new ArrayList<>());
    // On many rows, a fit that has changed little cannot close a wide gap.
    double same =
        budget.thorough() || !to.isSound()
            ? SAME
            : Math.max(SAME, grid.lag(to, grid.score(from)) / 4);
    from.best()
        .filter(fit -> to.clusters() > 1)
        .filter(fit -> seen.stream().noneMatch(at -> Math.abs(at - fit.objective()) < same))
        .ifPresent(
            fit -> {
              seen.add(fit.objective());
              sources.computeIfAbsent(to, cell -> new ArrayList<>()).add(fit);
            });
  }

  /** Starts a cell from a neighbour's fit. */
  private void follow(Race race, Cell cell, Mixture fit, UniformRandomProvider random) {
    if (fit.clusters() == cell.clusters()) {
      race.run(List.of(fit), QUICK);
    } else if (fit.clusters() > cell.clusters()) {
      race.run(seeds.around(fit).merges(budget.thorough() ? 3 : 1), RIVALS);
    } else if (!budget.thorough()) {
      race.resume(QUICK);
      race.run(List.of(seeds.around(fit).addForWorstRows(0)), QUICK);
    } else {
      Moves moves = seeds.around(fit);
      int[] worst = moves.worstFirst();
      List<Mixture> starts = new ArrayList<>();
      for (int k = 0; k < Math.min(worst.length, 4); k++) {
        starts.add(moves.splitLengthwise(worst[k], 1));
      }
      starts.add(moves.splitRadially(worst[0]));
      starts.add(moves.addForWorstRows(0.02));
      starts.add(moves.addAtRandom(random));
      race.run(starts, RIVALS);
    }
  }

  /** Tries starts from scratch, and starts that move one cluster of the cell's best fit. */
  private void restart(Race race, Cell cell, int tries, UniformRandomProvider random) {
    List<Mixture> fresh = new ArrayList<>();
    for (int k = 0; k < tries; k++) {
      int number = 2 + random.nextInt(1 << 30);
      fresh.add(
          k % 2 == 0
              ? seeds.randomRows(cell.clusters(), number)
              : seeds.kMeans(cell.clusters(), number));
    }
    race.run(fresh, RIVALS);
    cell.best().ifPresent(fit -> race.run(jolts(fit.mixture(), tries, random), RIVALS));
  }

  private List<Mixture> jolts(Mixture fit, int tries, UniformRandomProvider random) {
    List<Mixture> starts = new ArrayList<>();
    int first = random.nextInt(fit.clusters());
    for (int k = 0; k < tries; k++) {
      Moves moves = seeds.around(fit.without((first + k) % fit.clusters()));
      int cluster = random.nextInt(fit.clusters() - 1);
      starts.add(
          switch (random.nextInt(6)) {
            case 0 -> moves.splitRadially(cluster);
            case 1, 2 -> moves.addAtRandom(random);
            default -> moves.splitAtRandom(cluster, random);
          });
    }
    return starts;
  }
}
