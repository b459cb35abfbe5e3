package mixfit.examples.benchmark;

/** One program, loaded with a sample and ready to run EM on it any number of times. */
interface Fitter {

  /**
   * What a run reached.
   *
   * @param iterations the program's own count, or NaN if it keeps none
   * @param logLikelihood NaN if the program takes no start, so that there is nothing to compare
   */
  record Outcome(double iterations, double logLikelihood) {}

  Outcome iterate(int iterations) throws Exception;
}
