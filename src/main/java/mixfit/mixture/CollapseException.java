package mixfit.mixture;

/** A run has left the model: a component is empty or has no spread. The message says which. */
public final class CollapseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason is a clause in lower case. A search meets thousands, so none has a stack trace. */
  public CollapseException(String reason) {
    super(reason, null, false, false);
  }

  /** Returns the collapse of a component that holds no row. */
  public static CollapseException emptied() {
    return new CollapseException("a component lost all its rows");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
