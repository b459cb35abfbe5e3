package mixfit.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mixfit.document.Candidate;
import mixfit.document.Component;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.family.student.EllipticalFamily;
import mixfit.report.text.Section.Bullets;
import mixfit.report.text.Section.Figure;
import mixfit.report.text.Section.Figures;
import mixfit.settings.Choice;
import mixfit.settings.Criterion;
import mixfit.settings.Prior;
import mixfit.warning.Words;

/** What is said about a fit, and in which order. */
public final class ReportSections {

  private ReportSections() {}

  /** Returns the answer in words, one sentence an entry. */
  public static List<String> answer(ModelDocument model, ModelText text) {
    List<String> sentences = new ArrayList<>();
    sentences.add(headline(model, text) + ".");
    String covariance = model.covariance();
    if (covariance != null && model.dimension() > 0) {
      sentences.add("Covariance " + covarianceLabel(covariance, model) + ".");
    }
    FitSummary fit = model.fit();
    if (fit != null) {
      if (model.candidates().size() > 1) {
        sentences.add(choice(fit, model));
        passedOver(model).ifPresent(sentences::add);
      }
      Findings.verdict(model).ifPresent(sentences::add);
      sentences.add((ending(fit) + " " + fit.stopReason()).strip());
    }
    sentences.addAll(DataAccount.sentences(model));
    return sentences;
  }

  private static Optional<String> passedOver(ModelDocument model) {
    Ranking ranking = new Ranking(model);
    return ranking.ranked().stream()
        .filter(it -> it.status().equals(Candidate.PASSED_OVER))
        .findFirst()
        .map(
            it ->
                Words.format(
                    "%s with %s has a lower %s (%s), but was passed over: %s.",
                    ranking.modelOf(it),
                    Numbers.plural(it.clusters(), model.componentNoun()),
                    it.score() == null ? ranking.criterion() : "ranking score",
                    ranking.format(ranking.score(it)),
                    String.valueOf(it.reason())));
  }

  /**
   * Returns the closing sentences: the model, its criterion, convergence and the clusters' sizes.
   */
  static List<String> inShort(ModelDocument model, ModelText text, FitSummary fit) {
    List<String> parts = new ArrayList<>(List.of("In short: " + headline(model, text)));
    if (model.covariance() != null && model.dimension() > 0) {
      parts.add(model.covariance());
    }
    Criterion criterion = CriterionValues.chosenBy(fit);
    parts.add(criterion.name() + " " + CriterionValues.format(fit.value(criterion), criterion));
    parts.add(fit.converged() ? "converged" : "not converged");
    return Stream.of(
            Optional.of(String.join(", ", parts) + "."),
            passedOver(model),
            Findings.verdict(model),
            Findings.sizes(model, fit))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns the section of the warnings, if there are any. */
  public static Optional<Section> warnings(ModelDocument model) {
    return model.warnings().isEmpty()
        ? Optional.empty()
        : Optional.of(new Section(Section.WARNINGS).add(new Bullets(model.warnings())));
  }

  /** Names the model and its noise, with no full stop. */
  public static String headline(ModelDocument model, ModelText text) {
    return text.headline(model) + (model.noise() == null ? "" : " and uniform noise");
  }

  /** Returns the sections that follow the answer and the findings. */
  public static List<Section> sections(ModelDocument model, ModelText text) {
    List<Section> sections = new ArrayList<>();

    FitSummary fit = model.fit();
    if (fit != null) {
      sections.add(criteria(fit));
    }
    Findings.tests(model).ifPresent(sections::add);
    sections.addAll(text.parameterSections(model));
    if (fit != null) {
      sections.addAll(SearchTables.of(model));
      sections.add(run(fit));
    }
    if (!model.notes().isEmpty()) {
      sections.add(new Section("Notes").add(new Bullets(model.notes())));
    }
    return sections;
  }

  static String covarianceLabel(String name, ModelDocument model) {
    Component first = model.components().get(0);
    String meaning =
        first.jointColumns().length == 1
            ? ": " + (name.startsWith("E") ? "equal" : "free") + " variances"
            : model
                .covarianceModel()
                .map(it -> it.label().substring(it.name().length()))
                .orElse("");
    double[][] freedom = first.find(EllipticalFamily.FREEDOM.name());
    return name
        + meaning
        + (freedom == null
            ? ""
            : ". The t has " + Numbers.fixed(freedom[0][0], 1) + " degrees of freedom");
  }

  /** Returns the label of the choice with this name, or the name if there is none. */
  public static String label(Choice[] choices, String name) {
    for (Choice choice : choices) {
      if (choice.name().equals(name)) {
        return choice.label();
      }
    }
    return name;
  }

  private static String choice(FitSummary fit, ModelDocument model) {
    List<Candidate> candidates = model.candidates();
    int min = candidates.stream().mapToInt(Candidate::clusters).min().orElseThrow();
    int max = candidates.stream().mapToInt(Candidate::clusters).max().orElseThrow();
    long models =
        candidates.stream().map(Candidate::covariance).filter(Objects::nonNull).distinct().count();
    List<String> ranges = new ArrayList<>();
    if (min < max) {
      ranges.add(min + " to " + max + " " + model.componentNoun() + "s");
    }
    if (models > 1) {
      ranges.add(models + " covariance models");
    }
    return "Chosen by "
        + (new Ranking(model).isByScore() ? "a ranking score based on " : "")
        + fit.criterion()
        + " from "
        + candidates.size()
        + " candidates"
        + (ranges.isEmpty() ? "." : ": " + String.join(", ", ranges) + ".");
  }

  private static String ending(FitSummary fit) {
    if (fit.iterations() == 0 && !fit.converged()) {
      return "No iteration was run.";
    }
    String iterations = Numbers.plural(fit.iterations(), "iteration");
    return fit.algorithm()
        + (fit.converged()
            ? " converged after " + iterations + "."
            : " stopped after " + iterations + " and has not converged.");
  }

  private static Section criteria(FitSummary fit) {
    List<Figure> figures = new ArrayList<>();
    String perRow = Numbers.fixed(fit.logLikelihood() / fit.rows(), 5) + " per row";
    figures.add(
        new Figure(
            "Log-likelihood",
            Numbers.fixed(fit.logLikelihood(), 4),
            perRow + ", " + Numbers.plural(fit.rows(), "row")));
    figures.add(new Figure("Free parameters", Long.toString(fit.parameters()), ""));
    for (Criterion criterion : Criterion.values()) {
      double value = fit.value(criterion);
      if (criterion != Criterion.NEC
          || !Double.isNaN(value)
          || criterion == CriterionValues.chosenBy(fit)) {
        figures.add(
            new Figure(
                criterion.name(),
                CriterionValues.format(value, criterion),
                criterion == Criterion.SABIC && fit.rows() <= 22
                    ? "of no use with 22 rows or fewer"
                    : "lower is better"));
      }
    }
    if (fit.relativeEntropy() != null) {
      figures.add(
          new Figure(
              "Relative entropy",
              Numbers.fixed(fit.relativeEntropy(), 4),
              "1 if every row is sure of its component"));
    }
    if (fit.gradientBound() != null) {
      figures.add(
          new Figure(
              "Gradient bound",
              Numbers.proportion(fit.gradientBound()),
              "no mixture's log-likelihood is higher by more"));
    }
    return new Section("Fit").add(new Figures(figures));
  }

  private static Section run(FitSummary fit) {
    List<Figure> figures = new ArrayList<>();
    figures.add(new Figure("Iterations", Integer.toString(fit.iterations()), ""));
    figures.add(new Figure("Passes over the rows", Integer.toString(fit.passes()), ""));
    if (fit.rate() != null) {
      // A slow run's rate differs from 1 only in its late digits.
      double gap = Math.min(1, Math.max(Math.abs(1 - fit.rate()), 1e-9));
      figures.add(
          new Figure(
              "Rate of convergence",
              Numbers.fixed(fit.rate(), Math.max(4, 1 - Numbers.power(gap))),
              "the fraction of missing information; near 1, EM is slow"));
    }
    figures.add(
        new Figure(
            "Expected complete log-likelihood",
            Numbers.fixed(fit.expectedCompleteLogLikelihood(), 4),
            "with each row shared among the clusters"));
    figures.add(
        new Figure(
            "Entropy",
            Numbers.fixed(fit.entropy(), 4),
            "of those shares; the two add up to the log-likelihood"));
    if (fit.lowerBound() != null) {
      figures.add(
          new Figure("Variational bound", Numbers.fixed(fit.lowerBound(), 4), "higher is better"));
    }
    boolean shrunk = fit.prior().equals(Prior.AUTO.name());
    boolean noPrior = shrunk || fit.prior().equals(Prior.NONE.name());
    figures.add(
        new Figure(
            "Prior",
            fit.prior(),
            shrunk && fit.logSigma0() != null
                ? "each cluster's spread is pulled a little towards the common one"
                : ""));
    if (fit.logSigma0() != null) {
      figures.add(
          new Figure(
              "sigma0",
              Numbers.fromLogarithm(fit.logSigma0()),
              noPrior ? "the default for these data; not used in this fit" : "the prior's scale"));
    }
    figures.add(new Figure("Seed", Integer.toString(fit.seed()), ""));
    figures.add(new Figure("Kernel", fit.kernel(), ""));
    return new Section("The run").add(new Figures(figures));
  }
}
