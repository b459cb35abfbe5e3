package mixfit.settings;

/** Whether skewed columns may be transformed. */
public enum Skew implements Choice {
  AUTO("try a power for each positive column"),
  NONE("no powers but those declared");

  private final String description;

  Skew(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
