package mixfit.settings;

/** The prior that keeps components from collapsing. */
public enum Prior implements Choice {
  AUTO("maximum likelihood, with a prior only where that fails"),
  NONE("maximum likelihood only"),
  FRALEY_RAFTERY("a weak prior scaled to the data"),
  SIGMA0("a prior whose scale is set by sigma0");

  private final String description;

  Prior(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
