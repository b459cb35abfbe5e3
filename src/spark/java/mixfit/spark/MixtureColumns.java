package mixfit.spark;

import mixfit.spark.ml.TextParams;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The columns that the estimator and its model both name. An empty name omits an output. */
public interface MixtureColumns extends Params {

  /** The input: a vector or an array of numbers, with NaN for a missing cell. */
  default Param<String> featuresCol() {
    return TextParams.of(uid(), "featuresCol", "the features: a vector or an array of numbers");
  }

  /** The output that holds the likeliest cluster, from 0. Noise comes last. */
  default Param<String> predictionCol() {
    return TextParams.of(uid(), "predictionCol", "the likeliest cluster, from 0");
  }

  /** The output that holds each cluster's probability, as a vector. */
  default Param<String> probabilityCol() {
    return TextParams.of(uid(), "probabilityCol", "each cluster's probability");
  }

  /** The output that holds the natural logarithm of the mixture's density. */
  default Param<String> logDensityCol() {
    return TextParams.of(uid(), "logDensityCol", "the logarithm of the mixture's density");
  }

  /** The output that names the columns of any cells that the model cannot use. Off by default. */
  default Param<String> leftOutCol() {
    return TextParams.of(uid(), "leftOutCol", "the columns whose cells the scores leave out");
  }

  /** Returns the value of {@link #leftOutCol}. */
  default String getLeftOutCol() {
    return getOrDefault(leftOutCol());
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
