package mixfit.settings.help;

/** Each option's help. These are constants because Weka's option sheet reads annotations. */
public final class Help {
  public static final String CLUSTERS =
      "The number of clusters, or -1 to choose it. Choosing tries every number from"
          + " min-clusters to max-clusters, and keeps the best by the criterion.";

  public static final String CENTRES =
      "The file with the sparse point set, which is moved onto the loaded rows. It"
          + " needs the same columns as they have.";

  public static final String TRANSFORM =
      "The kind of map from the centres to the rows. Choose RIGID if both sets have the"
          + " same units and shape, and SIMILARITY if only their scale differs.";

  public static final String COVARIANCE =
      "The shapes that clusters may take. AUTO tries all 14 models, and in AutoMixture the factor"
          + " models too. Name one to save time, or if you know the shape: VVV is the most"
          + " flexible, and VVI or FACTOR_SHARED suits many columns.";

  public static final String TAILS =
      "The tails of the clusters. Student's t keeps outliers and heavy tails from becoming"
          + " clusters of their own. AUTO tries it beside the Gaussian.";

  public static final String SKEW =
      "Whether skewed columns may be modelled after a power transformation, such as the"
          + " logarithm. Choose NONE to keep the components in the data's units.";

  public static final String FACTORS =
      "The number of latent factors of FACTOR_SHARED and FACTOR_FREE. If it is left out,"
          + " 1, 2, 4 and 8 are tried.";

  public static final String MERGE =
      "Joins the components into this many clusters, the most overlapping first, for groups"
          + " that are curved or skewed. The other numbers of clusters then count components.";

  public static final String ALGORITHM =
      "How the model is estimated. EM suits most data. CEM is quick for well-separated"
          + " clusters, the stochastic algorithms can leave a poor start, and VB empties the"
          + " clusters that it does not need.";

  public static final String INIT =
      "How starting values are found. AUTO combines several strategies. Name one to"
          + " save time, or to repeat a published method.";

  public static final String SIGMA0 =
      "The scale of the prior that keeps clusters from shrinking onto a few rows, in"
          + " the units of a covariance's determinant. Giving it switches that prior on. Raise"
          + " it if you get tiny clusters; sensitivity shows which values matter.";

  public static final String PRIOR =
      "Regularisation of the clusters' spread. AUTO uses maximum likelihood wherever"
          + " that is sound, and in AutoMixture mild shrinkage."
          + " Choose a prior for few rows or many ties, and NONE to compare"
          + " with other programs.";

  public static final String CRITERION =
      "How rival models are ranked; lower is better. BIC suits most uses. Choose ICL if"
          + " you want clusters that overlap little, and AIC if you want a close fit to the"
          + " density.";

  public static final String COLUMNS =
      "How the columns were recorded, such as visits: poisson; time: unit 0.1, from 0.45; *:"
          + " missing -999. The words are number, common, nominal, poisson, count, periodic P,"
          + " ignore, power L, reference R, unit H, floor X, ceiling X, censored-by NAME, from X,"
          + " point X and missing X.";

  public static final String WEIGHTS =
      "What the rows' weights mean. Choose SAMPLING for survey weights, or a few hundred"
          + " respondents count as the whole population and give far too many clusters.";

  public static final String MIN_CLUSTERS =
      "The fewest clusters to try when their number is being chosen. Raise it if you"
          + " know that there are several.";

  public static final String MAX_CLUSTERS =
      "The most clusters to try when their number is being chosen. Raise it if the best"
          + " model has this many.";

  public static final String EQUAL_PROPORTIONS =
      "Gives every cluster the same weight. Use it if the groups are known to be of one" + " size.";

  public static final String NOISE =
      "Adds a uniform component, listed last, for rows that belong to no cluster. Use"
          + " it if there are outliers or clutter.";

  public static final String STARTS =
      "How many starts to try for each model. Raise it if different seeds give"
          + " different answers.";

  public static final String START =
      "A model in JSON to start from. It fixes the number of clusters and is the only"
          + " start. With max-iterations 0 it is applied as it is.";

  public static final String ACCELERATION =
      "How EM is sped up; a step that makes the fit worse is never kept. Choose NONE to"
          + " count plain iterations.";

  public static final String STOP =
      "When a run ends. AUTO checks that it has reached a maximum. The other rules can"
          + " stop on a plateau: choose one to repeat a published run.";

  public static final String TOLERANCE =
      "The threshold of the stopping rule. Raise it for a quicker, rougher fit; 0 runs"
          + " to max-iterations.";

  public static final String MAX_ITERATIONS =
      "The most iterations in one run. Raise it if a warning says that the cap was" + " reached.";

  public static final String NO_POLISH =
      "Returns the raw estimate of SEM_MEAN, SEM_MAX, MCEM, ANNEALED_EM or SAEM, which"
          + " otherwise finish with EM. Use it to study those algorithms.";

  public static final String BURN_IN =
      "The iterations for which a stochastic algorithm wanders before its chain counts."
          + " Raise it if the start may be far from the answer.";

  public static final String CHAIN_LENGTH =
      "The iterations of a stochastic algorithm after burn-in. Raise it for a steadier"
          + " estimate. If it is unset, CAEM runs until it has cooled.";

  public static final String DRAWS =
      "Draws of each row's cluster: the number that MCEM rises to (100 if unset), or"
          + " that SAEM makes in each iteration (1 if unset). Raise it for less noise.";

  public static final String COOLING =
      "How the randomness dies away. For CAEM, the temperature's factor per iteration,"
          + " below 1 (0.97 if unset): raise it to explore for longer. For ANNEALED_EM and"
          + " SAEM, the exponent c of the step 1/k^c, above 0.5 for SAEM: lower it to explore"
          + " for longer.";

  public static final String SENSITIVITY =
      "Repeats the fit over a range of sigma0 and names the range in which the answer"
          + " holds. Use it to see whether small clusters are real.";

  public static final String STANDARD_ERRORS =
      "Adds standard errors of the parameters, from the observed information. Use it if"
          + " you will quote the estimates.";

  public static final String ALL_CANDIDATES =
      "Runs every candidate to its end, even one that cannot win. Use it if you will quote or"
          + " plot the whole table of candidates; it takes several times as long.";

  public static final String BOOTSTRAP =
      "The number of replicates with which each number of clusters is tested against one more,"
          + " and each cluster's stability is measured. With 99, a p-value can be as low as 0.01.";

  public static final String ASSIGNMENTS =
      "A CSV file to write the rows to, each with its cluster, probabilities, log-density and"
          + " typicality. Use it to take the clusters into a spreadsheet.";

  public static final String JSON =
      "A file to write the model to, as JSON. Use it to keep the full precision, or to"
          + " pass the model to another program.";

  public static final String REPORT =
      "A file to write an HTML report to, with the tables and plots in one page. Use it"
          + " to share the result.";

  public static final String SEED =
      "The seed of every random choice; the same seed gives the same fit. Change it to"
          + " see whether the answer is stable.";

  public static final String THREADS =
      "The number of threads; 0 uses every core. It never changes the result. Lower it"
          + " to leave cores for other work.";

  private Help() {}
}
