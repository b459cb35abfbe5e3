package mixfit.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every option, declared once, in the order in which the hosts show them. */
public final class Options {
  private static final int MOST_CLUSTERS = 100_000;
  private static final int MOST_TRIES = 10_000_000;
  private static final int MOST_THREADS = 4096;

  private static final Set<Family> EVERY = Set.of(Family.values());
  private static final Set<Family> FREE_MEANS = Set.of(Family.GAUSSIAN, Family.EXPONENTIAL);
  private static final Set<Family> WITH_COVARIANCE = Set.of(Family.GAUSSIAN, Family.REGISTRATION);
  private static final Set<Family> REGISTRATION = Set.of(Family.REGISTRATION);

  private static final List<Option<?>> ALL = new ArrayList<>();

  /** The number of clusters, or -1 to choose it. */
  public static final Option<Integer> CLUSTERS =
      declare(
          "clusters",
          Domain.whole(
              "-1 (choose) or a whole number from 1 to " + MOST_CLUSTERS,
              value -> value == -1 || (value >= 1 && value <= MOST_CLUSTERS)),
          -1,
          FREE_MEANS,
          "The number of clusters. Leave it at -1 to try every number from min-clusters to"
              + " max-clusters and keep the best by the criterion.");

  /** The sparse point set of a registration. */
  public static final Option<Path> CENTRES =
      declare(
          "centres",
          Domain.file(),
          null,
          REGISTRATION,
          "The file with the sparse point set, which is moved onto the loaded rows. It"
              + " needs the same columns as they have.");

  /** The kind of map that a registration estimates. */
  public static final Option<Transform> TRANSFORM =
      declare(
          "transform",
          Domain.choice(Transform.class),
          Transform.AFFINE,
          REGISTRATION,
          "The kind of map from the centres to the rows. Choose RIGID if both sets have the"
              + " same units and shape, and SIMILARITY if only their scale differs.");

  /** The covariance model. */
  public static final Option<Covariance> COVARIANCE =
      declare(
          "covariance",
          Domain.choice(Covariance.class),
          Covariance.AUTO,
          WITH_COVARIANCE,
          "The shapes that clusters may take. AUTO tries all 14 models. Name one to save"
              + " time, or if you know the shape: VVV is the most flexible, and VVI suits many"
              + " columns.");

  /** The estimation algorithm. */
  public static final Option<Algorithm> ALGORITHM =
      declare(
          "algorithm",
          Domain.choice(Algorithm.class),
          Algorithm.EM,
          FREE_MEANS,
          "How the model is estimated. EM suits most data. CEM is quick for well-separated"
              + " clusters, the stochastic algorithms can leave a poor start, and VB empties the"
              + " clusters that it does not need.");

  /** How starting values are found. */
  public static final Option<Initialisation> INIT =
      declare(
          "init",
          Domain.choice(Initialisation.class),
          Initialisation.AUTO,
          FREE_MEANS,
          "How starting values are found. AUTO combines several strategies. Name one to"
              + " save time, or to repeat a published method.");

  /** The scale of the SIGMA0 prior; derived from the data if unset. */
  public static final Option<Double> SIGMA0 =
      declare(
          "sigma0",
          Domain.real("a number above 0", value -> value > 0),
          null,
          FREE_MEANS,
          "The scale of the prior that keeps clusters from shrinking onto a few rows, in"
              + " the units of a covariance's determinant. Giving it switches that prior on. Raise"
              + " it if you get tiny clusters; sensitivity shows which values matter.");

  /** The prior against collapse. */
  public static final Option<Prior> PRIOR =
      declare(
          "prior",
          Domain.choice(Prior.class),
          Prior.AUTO,
          FREE_MEANS,
          "Regularisation of the clusters' spread. AUTO uses maximum likelihood wherever"
              + " that is sound. Choose a prior for few rows or many ties, and NONE to compare"
              + " with other programs.");

  /** How rival models are ranked. */
  public static final Option<Criterion> CRITERION =
      declare(
          "criterion",
          Domain.choice(Criterion.class),
          Criterion.BIC,
          EVERY,
          "How rival models are ranked; lower is better. BIC suits most uses. Choose ICL if"
              + " you want clusters that overlap little, and AIC if you want a close fit to the"
              + " density.");

  /** The fewest clusters that a search tries. */
  public static final Option<Integer> MIN_CLUSTERS =
      declare(
          "min-clusters",
          Domain.whole(1, MOST_CLUSTERS),
          1,
          FREE_MEANS,
          "The fewest clusters to try when their number is being chosen. Raise it if you"
              + " know that there are several.");

  /** The most clusters that a search tries. */
  public static final Option<Integer> MAX_CLUSTERS =
      declare(
          "max-clusters",
          Domain.whole(1, MOST_CLUSTERS),
          9,
          FREE_MEANS,
          "The most clusters to try when their number is being chosen. Raise it if the best"
              + " model has this many.");

  /** Whether all components have one weight. */
  public static final Option<Boolean> EQUAL_PROPORTIONS =
      declare(
          "equal-proportions",
          Domain.flag(),
          false,
          EVERY,
          "Gives every cluster the same weight. Use it if the groups are known to be of one"
              + " size.");

  /** Whether a uniform component is added. */
  public static final Option<Boolean> NOISE =
      declare(
          "noise",
          Domain.flag(),
          false,
          EVERY,
          "Adds a uniform component, listed last, for rows that belong to no cluster. Use"
              + " it if there are outliers or clutter.");

  /** How many starts are tried; suited to the problem if unset. */
  public static final Option<Integer> STARTS =
      declare(
          "starts",
          Domain.whole(1, MOST_TRIES),
          null,
          EVERY,
          "How many starts to try for each model. Raise it if different seeds give"
              + " different answers.");

  /** A JSON model to start from. */
  public static final Option<Path> START =
      declare(
          "start",
          Domain.file(),
          null,
          FREE_MEANS,
          "A model in JSON to start from. It fixes the number of clusters and is the only"
              + " start. With max-iterations 0 it is applied as it is.");

  /** How EM is sped up. */
  public static final Option<Acceleration> ACCELERATION =
      declare(
          "acceleration",
          Domain.choice(Acceleration.class),
          Acceleration.AUTO,
          EVERY,
          "How EM is sped up; a step that makes the fit worse is never kept. Choose NONE to"
              + " count plain iterations.");

  /** The stopping rule. */
  public static final Option<StoppingRule> STOP =
      declare(
          "stop",
          Domain.choice(StoppingRule.class),
          StoppingRule.AUTO,
          EVERY,
          "When a run ends. AUTO checks that it has reached a maximum. The other rules can"
              + " stop on a plateau: choose one to repeat a published run.");

  /** The stopping rule's threshold; the rule's own if unset. */
  public static final Option<Double> TOLERANCE =
      declare(
          "tolerance",
          Domain.real("a number, 0 or above", value -> value >= 0),
          null,
          EVERY,
          "The threshold of the stopping rule. Raise it for a quicker, rougher fit; 0 runs"
              + " to max-iterations.");

  /** The cap on a run's iterations; suited to the algorithm if unset. */
  public static final Option<Integer> MAX_ITERATIONS =
      declare(
          "max-iterations",
          Domain.whole(0, Integer.MAX_VALUE),
          null,
          EVERY,
          "The most iterations in one run. Raise it if a warning says that the cap was"
              + " reached.");

  /** Whether a stochastic algorithm's estimate is returned without a final EM run. */
  public static final Option<Boolean> NO_POLISH =
      declare(
          "no-polish",
          Domain.flag(),
          false,
          FREE_MEANS,
          "Returns the raw estimate of SEM_MEAN, SEM_MAX, MCEM, ANNEALED_EM or SAEM, which"
              + " otherwise finish with EM. Use it to study those algorithms.");

  /** The stochastic iterations before the chain counts. */
  public static final Option<Integer> BURN_IN =
      declare(
          "burn-in",
          Domain.whole(0, MOST_TRIES),
          50,
          FREE_MEANS,
          "The iterations for which a stochastic algorithm wanders before its chain counts."
              + " Raise it if the start may be far from the answer.");

  /** The stochastic iterations after burn-in. */
  public static final Option<Integer> CHAIN_LENGTH =
      declare(
          "chain-length",
          Domain.whole(1, MOST_TRIES),
          200,
          FREE_MEANS,
          "The iterations of a stochastic algorithm after burn-in. Raise it for a steadier"
              + " estimate.");

  /** MCEM's last number of draws, or SAEM's draws in each iteration. */
  public static final Option<Integer> DRAWS =
      declare(
          "draws",
          Domain.whole(1, MOST_TRIES),
          null,
          FREE_MEANS,
          "Draws of each row's cluster: the number that MCEM rises to (100 if unset), or"
              + " that SAEM makes in each iteration (1 if unset). Raise it for less noise.");

  /** CAEM's temperature factor, or the exponent of ANNEALED_EM's and SAEM's step. */
  public static final Option<Double> COOLING =
      declare(
          "cooling",
          Domain.real("a number above 0 and at most 1", value -> value > 0 && value <= 1),
          null,
          FREE_MEANS,
          "How the randomness dies away. For CAEM, the temperature's factor per iteration,"
              + " below 1 (0.97 if unset): raise it to explore for longer. For ANNEALED_EM and"
              + " SAEM, the exponent c of the step 1/k^c, above 0.5 for SAEM: lower it to explore"
              + " for longer.");

  /** Whether the fit is repeated over a range of sigma0. */
  public static final Option<Boolean> SENSITIVITY =
      declare(
          "sensitivity",
          Domain.flag(),
          false,
          FREE_MEANS,
          "Repeats the fit over a range of sigma0 and names the range in which the answer"
              + " holds. Use it to see whether small clusters are real.");

  /** Whether standard errors are computed. */
  public static final Option<Boolean> STANDARD_ERRORS =
      declare(
          "standard-errors",
          Domain.flag(),
          false,
          FREE_MEANS,
          "Adds standard errors of the parameters, from the observed information. Use it if"
              + " you will quote the estimates.");

  /** Where a host writes the model. */
  public static final Option<Path> JSON =
      declare(
          "json",
          Domain.file(),
          null,
          EVERY,
          "A file to write the model to, as JSON. Use it to keep the full precision, or to"
              + " pass the model to another program.");

  /** Where a host writes the HTML report. */
  public static final Option<Path> REPORT =
      declare(
          "report",
          Domain.file(),
          null,
          EVERY,
          "A file to write an HTML report to, with the tables and plots in one page. Use it"
              + " to share the result.");

  /** The seed of every random choice. */
  public static final Option<Integer> SEED =
      declare(
          "seed",
          Domain.whole("a whole number that fits in 32 bits", value -> true),
          1,
          EVERY,
          "The seed of every random choice; the same seed gives the same fit. Change it to"
              + " see whether the answer is stable.");

  /** The number of threads, or 0 for every core. */
  public static final Option<Integer> THREADS =
      declare(
          "threads",
          Domain.whole(0, MOST_THREADS),
          0,
          EVERY,
          "The number of threads; 0 uses every core. It never changes the result. Lower it"
              + " to leave cores for other work.");

  private Options() {}

  /** Returns the options that a family takes, the main choices first. */
  public static List<Option<?>> of(Family family) {
    return ALL.stream().filter(option -> option.appliesTo(family)).toList();
  }

  private static <T> Option<T> declare(
      String name, Domain<T> domain, @Nullable T defaultValue, Set<Family> families, String help) {
    Option<T> option = new Option<>(name, domain, defaultValue, families, help);
    ALL.add(option);
    return option;
  }
}
