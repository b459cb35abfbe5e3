package mixfit.settings;

/** What must fall below the tolerance for a run to stop. */
public enum StoppingRule implements Choice {
  AUTO("at a verified maximum"),
  LOGLIK("small relative change of the log-likelihood"),
  PARAMETERS("small relative change of every parameter"),
  GRADIENT("small gradient in the weights"),
  AITKEN("small change of the projected log-likelihood");

  private final String description;

  StoppingRule(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
