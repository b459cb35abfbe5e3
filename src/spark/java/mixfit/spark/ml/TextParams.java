package mixfit.spark.ml;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.spark.ml.param.Param;
import scala.reflect.ClassTag;

/**
 * Makes parameters that hold text. Spark 4.0.0 shares no constructor of Param with later releases:
 * each of its own ends with a ClassTag.
 */
public final class TextParams {
  private static final MethodHandle CONSTRUCTOR = constructor();

  private TextParams() {}

  private static MethodHandle constructor() {
    MethodType plain = MethodType.methodType(void.class, String.class, String.class, String.class);
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    try {
      try {
        return lookup.findConstructor(Param.class, plain);
      } catch (NoSuchMethodException firstRelease) {
        return MethodHandles.insertArguments(
            lookup.findConstructor(Param.class, plain.appendParameterTypes(ClassTag.class)),
            plain.parameterCount(),
            ClassTag.apply(String.class));
      }
    } catch (ReflectiveOperationException unknown) {
      throw new LinkageError("mixfit cannot run on this release of Spark: use Spark 4.", unknown);
    }
  }

  /** Returns a parameter of the stage with this uid. */
  @SuppressWarnings("unchecked")
  public static Param<String> of(String uid, String name, String meaning) {
    try {
      return (Param<String>) CONSTRUCTOR.invoke(uid, name, meaning);
    } catch (Throwable failure) {
      throw new IllegalStateException("Spark cannot make the parameter " + name + ".", failure);
    }
  }
}
