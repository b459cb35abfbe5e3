package mixfit.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the account of a fit. Scoring needs none of it, so any field may be absent. */
final class AccountReader {

  private AccountReader() {}

  static @Nullable FitSummary fit(JsonValue fit) {
    if (!fit.present()) {
      return null;
    }
    return new FitSummary(
        fit.get("logLikelihood").figure(),
        fit.get("rows").figure(),
        fit.get("parameters").count(),
        fit.get("bic").figure(),
        fit.get("icl").figure(),
        fit.get("aic").figure(),
        fit.get("aic3").figure(),
        fit.get("nec").optionalFigure(),
        fit.get("criterion").textOr("BIC"),
        fit.get("algorithm").textOr("EM"),
        fit.get("iterations").smallCount(),
        fit.get("passes").smallCount(),
        fit.get("converged").flag(),
        fit.get("stopReason").textOr(""),
        fit.get("rate").optionalFigure(),
        fit.get("expectedCompleteLogLikelihood").figure(),
        fit.get("entropy").figure(),
        fit.get("lowerBound").optionalFigure(),
        fit.get("prior").textOr("NONE"),
        fit.get("logSigma0").optionalFigure(),
        fit.get("seed").smallCount(),
        fit.get("kernel").textOr(""));
  }

  static List<Candidate> candidates(JsonValue list) {
    List<Candidate> candidates = new ArrayList<>();
    for (JsonValue cell : list.items()) {
      JsonValue logLikelihood = cell.get("logLikelihood");
      candidates.add(
          new Candidate(
              cell.get("covariance").optionalText(),
              cell.get("clusters").smallCount(),
              cell.get("status")
                  .textOr(logLikelihood.present() ? Candidate.FITTED : Candidate.FAILED),
              cell.get("regularised").flag(),
              cell.get("parameters").count(),
              logLikelihood.optionalFigure(),
              cell.get("bic").optionalFigure(),
              cell.get("icl").optionalFigure(),
              cell.get("aic").optionalFigure(),
              cell.get("aic3").optionalFigure(),
              cell.get("nec").optionalFigure(),
              cell.get("reason").optionalText()));
    }
    return List.copyOf(candidates);
  }

  static @Nullable Sensitivity sensitivity(JsonValue sensitivity) {
    if (!sensitivity.present()) {
      return null;
    }
    List<Sensitivity.Refit> refits = new ArrayList<>();
    for (JsonValue refit : sensitivity.get("refits").items()) {
      refits.add(
          new Sensitivity.Refit(
              refit.get("logSigma0").figure(),
              refit.get("covariance").optionalText(),
              refit.get("clusters").smallCount(),
              refit.get("logLikelihood").figure(),
              refit.get("agreement").figure()));
    }
    return new Sensitivity(
        List.copyOf(refits),
        sensitivity.get("stableFrom").optionalFigure(),
        sensitivity.get("stableTo").optionalFigure());
  }

  static List<TracePoint> trace(JsonValue list) {
    List<TracePoint> trace = new ArrayList<>();
    for (JsonValue point : list.items()) {
      JsonValue weights = point.get("weights");
      trace.add(
          new TracePoint(
              point.get("iteration").smallCount(),
              point.get("logLikelihood").figure(),
              weights.present() ? weights.vector(false) : new double[0],
              point.get("means").rows(false),
              point.get("deviations").rows(false),
              point.get("logLikelihoodChange").optionalFigure(),
              point.get("parameterChange").optionalFigure(),
              point.get("gradient").optionalFigure(),
              point.get("aitkenChange").optionalFigure(),
              point.get("aitkenRatio").optionalFigure(),
              point.get("aitkenLimit").optionalFigure()));
    }
    return List.copyOf(trace);
  }
}
