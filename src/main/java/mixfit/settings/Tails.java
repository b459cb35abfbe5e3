package mixfit.settings;

/** The tails of the components. */
public enum Tails implements Choice {
  AUTO("try both, and choose by the criterion"),
  NORMAL("Gaussian components"),
  STUDENT("Student's t components, which outliers disturb less");

  private final String description;

  Tails(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
