package mixfit.settings;

/** How starting values are found. */
public enum Initialisation implements Choice {
  AUTO("several strategies, with fits seeding each other"),
  RANDOM("random rows as means"),
  KMEANS("k-means from k-means++ seeds"),
  SMALL_EM("the best of many short EM runs"),
  CEM("the best of many classification EM runs"),
  SEM("the best point of a long stochastic EM run"),
  HIERARCHICAL("model-based agglomeration"),
  SPLIT_RANDOM("grow by splitting a random cluster"),
  SPLIT_OPTIMAL("grow by splitting the worst cluster"),
  SPLIT_COMPLETE("grow by trying every split"),
  INCREMENTAL("add clusters for the worst-fitted rows");

  private final String description;

  Initialisation(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
