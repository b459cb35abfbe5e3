package mixfit.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mixfit.algorithm.acceleration.ShortRun;
import mixfit.algorithm.driver.EmMap;
import mixfit.algorithm.driver.Iterate;
import mixfit.algorithm.stochastic.StartChains;
import mixfit.mixture.CollapseException;
import mixfit.mixture.Mixture;
import mixfit.mixture.Model;
import mixfit.settings.Initialisation;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import org.apache.commons.rng.UniformRandomProvider;

/** The ten named ways to start one model. */
public final class StartStrategies {
  private static final ShortRun SMALL_RUN = new ShortRun(9, 1e-2);

  /**
   * The default tries of a strategy that runs every start, and of one that picks among short runs.
   */
  private static final int FEW = 5;

  private static final int MANY = 30;
  private static final int CEM_STEPS = 20;

  /**
   * The fraction of worst-fitted rows that an incremental step gives a component, halved each try.
   */
  private static final double WORST_FRACTION = 0.2;

  private final StartGenerator generator;
  private final Settings settings;
  private final Initialisation strategy;

  public StartStrategies(StartGenerator generator, Settings settings) {
    this.generator = generator;
    this.settings = settings;
    strategy = settings.get(Options.INIT);
  }

  /** Returns whether the strategy builds on the fit with one component fewer. */
  public static boolean grows(Initialisation strategy) {
    return switch (strategy) {
      case SPLIT_RANDOM, SPLIT_OPTIMAL, SPLIT_COMPLETE, INCREMENTAL -> true;
      case AUTO, RANDOM, KMEANS, SMALL_EM, CEM, SEM, HIERARCHICAL -> false;
    };
  }

  /** Returns whether the first start is the strategy's choice, and the others only stand by. */
  public boolean ranksItsStarts() {
    return strategy == Initialisation.SMALL_EM
        || strategy == Initialisation.CEM
        || strategy == Initialisation.SEM;
  }

  /** Returns the starts with this many components, for a strategy that does not grow. */
  public List<Mixture> fresh(Model model, int components) {
    IntFunction<Mixture> random = number -> generator.randomRows(components, number);
    return switch (strategy) {
      case RANDOM -> several(FEW, random);
      case HIERARCHICAL -> several(1, number -> generator.hierarchical(components, number));
      case SMALL_EM -> best(MANY, model, number -> shortRun(model, random.apply(number)));
      case CEM ->
          best(MANY, model, number -> StartChains.cem(em(model), random.apply(number), CEM_STEPS));
      case SEM ->
          best(1, model, number -> semRun(model, generator.kMeans(components, number), number));
      case KMEANS -> several(FEW, number -> generator.kMeans(components, number));
      default -> throw new IllegalStateException(strategy + " makes no fresh starts");
    };
  }

  /** Returns the starts with one component more than a fit, for a strategy that grows. */
  public List<Mixture> grown(Mixture fit) {
    List<Mixture> starts = new ArrayList<>(enlarged(fit));
    if (fit.noise() != null) {
      // With too few components the noise may hold a whole group, which no split would reach.
      double[] weights = fit.weights().clone();
      weights[fit.size()] = 0;
      starts.addAll(enlarged(fit.withWeights(weights)));
    }
    return starts;
  }

  private List<Mixture> enlarged(Mixture fit) {
    SplitMergeMoves moves = generator.around(fit);
    int components = fit.size();
    UniformRandomProvider random = generator.random(components, -1);
    return switch (strategy) {
      case SPLIT_RANDOM ->
          several(FEW, number -> split(moves, random.nextInt(components), number, random));
      case SPLIT_OPTIMAL ->
          several(3, number -> split(moves, moves.worstFirst()[0], number, random));
      case SPLIT_COMPLETE ->
          IntStream.range(0, components * tries(3))
              .mapToObj(k -> split(moves, k % components, k / components, random))
              .toList();
      case INCREMENTAL ->
          several(3, number -> moves.addForWorstRows(WORST_FRACTION / Math.pow(2, number)));
      default -> throw new IllegalStateException(strategy + " does not grow");
    };
  }

  /** Each try cuts in another way. */
  private static Mixture split(
      SplitMergeMoves moves, int component, int number, UniformRandomProvider random) {
    return switch (number) {
      case 0, 1 -> moves.splitLengthwise(component, number);
      case 2 -> moves.splitRadially(component);
      default -> moves.splitAtRandom(component, random);
    };
  }

  private int tries(int byDefault) {
    return settings.find(Options.STARTS).orElse(byDefault);
  }

  private List<Mixture> several(int byDefault, IntFunction<Mixture> start) {
    return IntStream.range(0, tries(byDefault)).mapToObj(start).toList();
  }

  private List<Mixture> best(int byDefault, Model model, IntFunction<Mixture> run) {
    List<Iterate> ends = new ArrayList<>();
    for (int number = 0; number < tries(byDefault); number++) {
      try {
        ends.add(em(model).eStep(run.apply(number)));
      } catch (CollapseException collapsed) {
        // The search reports the collapse if no try survives.

      }
    }
    ends.sort(Comparator.comparingDouble(end -> -end.logLikelihood()));
    return ends.stream().map(Iterate::mixture).toList();
  }

  private Mixture shortRun(Model model, Mixture start) {
    EmMap em = em(model);
    return SMALL_RUN.climb(em, em.emStep(em.eStep(start))).mixture();
  }

  private Mixture semRun(Model model, Mixture start, int number) {
    long seed = generator.random(start.size(), -2L - number).nextLong();
    int steps = settings.get(Options.BURN_IN) + settings.get(Options.CHAIN_LENGTH);
    return StartChains.bestOfSem(em(model), start, steps, seed);
  }

  private EmMap em(Model model) {
    return new EmMap(generator.builder().rows(), model);
  }
}
