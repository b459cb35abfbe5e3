package mixfit.settings;

/** The kind of map that a registration estimates. */
public enum Transform implements Choice {
  AFFINE("any linear map and a shift"),
  SIMILARITY("a rotation, one scale and a shift"),
  RIGID("a rotation and a shift");

  private final String description;

  Transform(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }
}
