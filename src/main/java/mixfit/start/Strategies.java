package mixfit.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mixfit.algorithm.Chains;
import mixfit.algorithm.Point;
import mixfit.algorithm.Problem;
import mixfit.algorithm.ShortRun;
import mixfit.family.CollapseException;
import mixfit.family.Mixture;
import mixfit.family.Model;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.apache.commons.rng.UniformRandomProvider;

/** The ten named ways to start one model. */
public final class Strategies {
  private static final ShortRun SMALL_RUN = new ShortRun(9, 1e-2);
  private static final int FEW = 5;
  private static final int MANY = 30;
  private static final int CEM_STEPS = 20;

  /** The share of worst-fitted rows that an incremental step gives a component, halved each try. */
  private static final double WORST_SHARE = 0.2;

  /**
   * What a strategy offers.
   *
   * @param ranked whether the first is the strategy's choice and the others stand by in case it
   *     fails; otherwise all are to be run
   */
  public record Offer(List<Mixture> starts, boolean ranked) {}

  private final Seeds seeds;
  private final Settings settings;
  private final Initialisation strategy;

  public Strategies(Seeds seeds, Settings settings) {
    this.seeds = seeds;
    this.settings = settings;
    strategy = settings.get(Options.INIT);
  }

  /** Returns whether the strategy builds on the fit with one cluster fewer. */
  public static boolean grows(Initialisation strategy) {
    return switch (strategy) {
      case SPLIT_RANDOM, SPLIT_OPTIMAL, SPLIT_COMPLETE, INCREMENTAL -> true;
      case AUTO, RANDOM, KMEANS, SMALL_EM, CEM, SEM, HIERARCHICAL -> false;
    };
  }

  /** Returns the starts with this many clusters, for a strategy that does not grow. */
  public Offer fresh(Model model, int clusters) {
    IntFunction<Mixture> random = number -> seeds.randomRows(clusters, number);
    return switch (strategy) {
      case RANDOM -> all(FEW, random);
      case HIERARCHICAL -> all(1, number -> seeds.hierarchical(clusters, number));
      case SMALL_EM -> best(MANY, model, number -> shortRun(model, random.apply(number)));
      case CEM ->
          best(MANY, model, number -> Chains.cem(problem(model), random.apply(number), CEM_STEPS));
      case SEM -> best(1, model, number -> semRun(model, seeds.kMeans(clusters, number), number));
      case KMEANS -> all(FEW, number -> seeds.kMeans(clusters, number));
      default -> throw new IllegalStateException(strategy + " makes no fresh starts");
    };
  }

  /** Returns the starts with one cluster more than a fit, for a strategy that grows. */
  public Offer grown(Mixture fit) {
    List<Mixture> starts = new ArrayList<>(enlarged(fit));
    if (fit.noise() != null) {
      // With too few clusters the noise may hold a whole group, which no split would reach.
      double[] weights = fit.weights().clone();
      weights[fit.clusters()] = 0;
      starts.addAll(enlarged(fit.withWeights(weights)));
    }
    return new Offer(starts, false);
  }

  private List<Mixture> enlarged(Mixture fit) {
    Moves moves = seeds.around(fit);
    int clusters = fit.clusters();
    UniformRandomProvider random = seeds.random(clusters, -1);
    return switch (strategy) {
      case SPLIT_RANDOM ->
          several(FEW, number -> split(moves, random.nextInt(clusters), number, random));
      case SPLIT_OPTIMAL ->
          several(3, number -> split(moves, moves.worstFirst()[0], number, random));
      case SPLIT_COMPLETE ->
          IntStream.range(0, clusters * tries(3))
              .mapToObj(k -> split(moves, k % clusters, k / clusters, random))
              .toList();
      case INCREMENTAL ->
          several(3, number -> moves.addForWorstRows(WORST_SHARE / Math.pow(2, number)));
      default -> throw new IllegalStateException(strategy + " does not grow");
    };
  }

  /** Each try cuts in another way. */
  private static Mixture split(Moves moves, int cluster, int number, UniformRandomProvider random) {
    return switch (number) {
      case 0, 1 -> moves.splitLengthwise(cluster, number);
      case 2 -> moves.splitRadially(cluster);
      default -> moves.splitAtRandom(cluster, random);
    };
  }

  private int tries(int byDefault) {
    return settings.find(Options.STARTS).orElse(byDefault);
  }

  private Offer all(int byDefault, IntFunction<Mixture> start) {
    return new Offer(several(byDefault, start), false);
  }

  private List<Mixture> several(int byDefault, IntFunction<Mixture> start) {
    return IntStream.range(0, tries(byDefault)).mapToObj(start).toList();
  }

  private Offer best(int byDefault, Model model, IntFunction<Mixture> run) {
    List<Point> ends = new ArrayList<>();
    for (int number = 0; number < tries(byDefault); number++) {
      try {
        ends.add(problem(model).evaluate(run.apply(number)));
      } catch (CollapseException collapsed) {
        // The search reports the collapse if no try survives.

      }
    }
    ends.sort(Comparator.comparingDouble(end -> -end.logLikelihood()));
    return new Offer(ends.stream().map(Point::mixture).toList(), true);
  }

  private Mixture shortRun(Model model, Mixture start) {
    Problem problem = problem(model);
    return SMALL_RUN.climb(problem, problem.emStep(problem.evaluate(start))).mixture();
  }

  private Mixture semRun(Model model, Mixture start, int number) {
    long seed = seeds.random(start.clusters(), -2L - number).nextLong();
    int steps = settings.get(Options.BURN_IN) + settings.get(Options.CHAIN_LENGTH);
    return Chains.bestOfSem(problem(model), start, steps, seed);
  }

  private Problem problem(Model model) {
    return new Problem(seeds.seeder().rows(), model);
  }
}
