package mixfit.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The columns that the estimator and its model both name. An empty name omits an output. */
public interface MixtureColumns extends Params {

  /** The input: a vector or an array of numbers, with NaN for a missing cell. */
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the features: a vector or an array of numbers");
  }

  /** The output that holds the likeliest cluster, from 0. Noise comes last. */
  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the likeliest cluster, from 0");
  }

  /** The output that holds each cluster's probability, as a vector. */
  default Param<String> probabilityCol() {
    return new Param<>(uid(), "probabilityCol", "each cluster's probability");
  }

  /** The output that holds the natural logarithm of the mixture's density. */
  default Param<String> logDensityCol() {
    return new Param<>(uid(), "logDensityCol", "the logarithm of the mixture's density");
  }

  /** Returns the value of {@link #featuresCol}. */
  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** Returns the value of {@link #predictionCol}. */
  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /** Returns the value of {@link #probabilityCol}. */
  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /** Returns the value of {@link #logDensityCol}. */
  default String getLogDensityCol() {
    return getOrDefault(logDensityCol());
  }
}
