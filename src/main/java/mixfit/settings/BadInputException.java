package mixfit.settings;

/** A refusal of data, an option or a file. The message names the fault and says what to do. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal from one plain sentence. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates a refusal from one plain sentence and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
