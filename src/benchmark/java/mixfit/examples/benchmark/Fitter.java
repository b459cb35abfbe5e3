package mixfit.examples.benchmark;

/** One program, loaded with a sample and ready to run EM on it any number of times. */
interface Fitter {

  /**
   * What a run reached.
   *
   * @param iterations the program's own count, or NaN if it keeps none
   * @param logLikelihood NaN if the program takes no start, so that there is nothing to compare
   * @param secondsAfterFirst from the end of the first iteration to the end of the last; NaN if the
   *     program does not report its progress
   */
  record Outcome(double iterations, double logLikelihood, double secondsAfterFirst) {
    Outcome(double iterations, double logLikelihood) {
      this(iterations, logLikelihood, Double.NaN);
    }
  }

  Outcome iterate(int iterations) throws Exception;
}
