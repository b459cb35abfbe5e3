package mixfit.spark.execution;

import java.util.Arrays;
import java.util.Optional;
import mixfit.settings.BadInputException;

/** Tells a failure of Spark's Kryo serialiser from one of the input. */
public final class KryoFailure {
  private KryoFailure() {}

  /** Returns a refusal that names the settings to change, if Kryo is behind a failure. */
  public static Optional<BadInputException> behind(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // A task's failure may reach the driver only as text within another's message.
      String text = String.valueOf(cause.getMessage());
      if (text.contains("com.esotericsoftware.kryo.")
          || text.contains("spark.kryo")
          || Arrays.stream(cause.getStackTrace())
              .anyMatch(frame -> frame.getClassName().startsWith("com.esotericsoftware.kryo."))) {
        return Optional.of(
            new BadInputException(
                "Spark's Kryo serialiser failed ("
                    + reason(cause)
                    + "): set spark.kryo.registrationRequired to false and raise"
                    + " spark.kryoserializer.buffer.max, or leave spark.serializer at its default.",
                failure));
      }
    }
    return Optional.empty();
  }

  /** Returns the first line of the deepest cause's message. */
  public static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return String.valueOf(root.getMessage()).lines().findFirst().orElse("").strip();
  }
}
