package mixfit.report.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mixfit.document.Candidate;
import mixfit.document.ModelDocument;
import mixfit.document.Sensitivity;
import mixfit.report.text.Section.Bullets;
import mixfit.report.text.Section.Grid;
import mixfit.settings.Family;

/** What the search tried: the best candidates, the whole grid and the refits over sigma0. */
public final class SearchTables {

  /** Marks the chosen candidate's entry in the grid. */
  public static final String CHOSEN = "*";

  private static final String DROPPED = "~";
  private static final String PASSED_OVER = "p";
  private static final String REGULARISED = "r";
  private static final int BEST = 5;
  private static final int MAX_REASONS = 5;
  private static final int MAX_NAMED_CANDIDATES = 6;

  private SearchTables() {}

  static List<Section> of(ModelDocument model) {
    List<Section> sections = new ArrayList<>();
    Ranking ranking = new Ranking(model);
    if (model.candidates().size() > 1 && !ranking.ranked().isEmpty()) {
      sections.add(best(ranking, heading(model), model.kind() == Family.AUTO));
      sections.add(grid(model.candidates(), ranking, heading(model)));
    }
    if (model.sensitivity() != null) {
      sections.add(sensitivity(model.sensitivity(), ranking));
    }
    return sections;
  }

  private static String heading(ModelDocument model) {
    return model.isMerged() ? "Components" : "Clusters";
  }

  private static Section best(Ranking ranking, String heading, boolean automatic) {
    List<Candidate> ranked = ranking.ranked();
    List<Candidate> shown =
        IntStream.range(0, ranked.size())
            .filter(k -> k < BEST || ranking.isWinner(ranked.get(k)))
            .mapToObj(ranked::get)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    double best = ranking.winningScore();
    boolean scored = shown.stream().anyMatch(it -> it.score() != null);
    for (Candidate candidate : shown) {
      Double logLikelihood = candidate.logLikelihood();
      List<String> remarks = new ArrayList<>();
      if (ranking.isWinner(candidate)) {
        remarks.add("chosen");
      }
      if (candidate.regularised()) {
        remarks.add("regularised");
      }
      if (candidate.status().equals(Candidate.DROPPED)) {
        remarks.add("dropped early");
      }
      if (candidate.status().equals(Candidate.PASSED_OVER)) {
        remarks.add(Candidate.PASSED_OVER);
      }
      List<String> row =
          new ArrayList<>(
              List.of(
                  ranking.modelOf(candidate),
                  Integer.toString(candidate.clusters()),
                  logLikelihood == null ? Numbers.UNKNOWN : Numbers.fixed(logLikelihood, 2),
                  Long.toString(candidate.parameters()),
                  ranking.format(ranking.published(candidate))));
      if (scored) {
        row.add(ranking.format(ranking.score(candidate)));
      }
      row.add(ranking.format(ranking.score(candidate) - best));
      row.add(String.join(", ", remarks));
      rows.add(row);
    }
    List<String> header =
        new ArrayList<>(
            List.of("Model", heading, "Log-likelihood", "Parameters", ranking.criterion()));
    header.addAll(scored ? List.of(Ranking.SCORE, "Behind", "") : List.of("Behind", ""));
    Section section = new Section("Best candidates").add(new Grid(header, rows));
    return scored
        ? section.say(
            "Publish the "
                + ranking.criterion()
                + ". The ranking score adjusts it so that rounded, tied or piled values earn a"
                + " model nothing"
                + (automatic ? ", and adds 2 for each component." : "."))
        : section;
  }

  private static Section grid(List<Candidate> candidates, Ranking ranking, String heading) {
    List<Integer> counts = ranking.clusterCounts();
    List<String> header = new ArrayList<>(List.of(heading));
    counts.forEach(count -> header.add(count + " "));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      List<String> row =
          rows.computeIfAbsent(
              ranking.modelOf(candidate),
              name -> new ArrayList<>(Collections.nCopies(header.size(), "")));
      row.set(0, ranking.modelOf(candidate));
      row.set(1 + counts.indexOf(candidate.clusters()), entry(candidate, ranking));
    }
    List<String> key = new ArrayList<>(List.of(CHOSEN + " chosen"));
    if (candidates.stream().anyMatch(candidate -> candidate.status().equals(Candidate.DROPPED))) {
      key.add(
          DROPPED
              + " dropped early, far behind: run to its end it would be lower. -all-candidates does"
              + " that.");
    }
    if (candidates.stream().anyMatch(it -> it.status().equals(Candidate.PASSED_OVER))) {
      key.add(PASSED_OVER + " passed over, though lower than the chosen one");
    }
    if (candidates.stream().anyMatch(Candidate::regularised)) {
      key.add(
          REGULARISED
              + " regularised: refitted under a prior"
              + (ranking.isByScore()
                  ? ""
                  : ", and ranked by a higher figure that allows for ties"));
    }
    Section section =
        new Section(ranking.shownName() + " of every candidate (lower is better)")
            .add(new Grid(header, List.copyOf(rows.values())));
    key.forEach(section::say);
    sayFailures(candidates, ranking, section);
    return section;
  }

  /** An entry without a mark ends in a space, so that the digits of a column line up. */
  private static String entry(Candidate candidate, Ranking ranking) {
    if (candidate.status().equals(Candidate.FAILED)) {
      return "failed ";
    }
    String marks =
        (candidate.regularised() ? REGULARISED : "")
            + (candidate.status().equals(Candidate.DROPPED) ? DROPPED : "")
            + (candidate.status().equals(Candidate.PASSED_OVER) ? PASSED_OVER : "")
            + (ranking.isWinner(candidate) ? CHOSEN : "");
    return ranking.format(ranking.shown(candidate)) + (marks.isEmpty() ? " " : marks);
  }

  private static void sayFailures(List<Candidate> candidates, Ranking ranking, Section section) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      boolean failed = candidate.status().equals(Candidate.FAILED);
      if ((failed || candidate.status().equals(Candidate.PASSED_OVER))
          && candidate.reason() != null) {
        byReason
            .computeIfAbsent(
                candidate.status() + ": " + candidate.reason(), reason -> new ArrayList<>())
            .add(ranking.modelOf(candidate) + " " + candidate.clusters());
      }
    }
    List<String> items =
        byReason.entrySet().stream()
            .limit(MAX_REASONS)
            .map(entry -> someOf(entry.getValue()) + " " + entry.getKey())
            .toList();
    if (!items.isEmpty()) {
      section.add(new Bullets(items));
    }
    section.sayLeftOut(byReason.size() - items.size(), "reason");
  }

  private static String someOf(List<String> names) {
    int named = Math.min(names.size(), MAX_NAMED_CANDIDATES);
    return String.join(", ", names.subList(0, named))
        + (named < names.size() ? " and " + (names.size() - named) + " more" : "");
  }

  private static Section sensitivity(Sensitivity sensitivity, Ranking ranking) {
    List<List<String>> rows = new ArrayList<>();
    for (Sensitivity.Refit refit : sensitivity.refits()) {
      rows.add(
          List.of(
              Numbers.fromLogarithm(refit.logSigma0()),
              ranking.modelName(refit.covariance()),
              Integer.toString(refit.clusters()),
              Numbers.fixed(refit.logLikelihood(), 2),
              Numbers.fixed(refit.agreement(), 3),
              sensitivity.isStable(refit) ? "stable" : ""));
    }
    return new Section("Sensitivity to sigma0")
        .say(stableRange(sensitivity))
        .add(
            new Grid(
                List.of("sigma0", "Model", "Clusters", "Log-likelihood", "Agreement", ""), rows))
        .say("Agreement is the adjusted Rand index with the reported partition; 1 is identical.");
  }

  public static String stableRange(Sensitivity sensitivity) {
    Double from = sensitivity.stableFrom();
    Double to = sensitivity.stableTo();
    if (from == null || to == null) {
      return "There is no stable range: the result depends on sigma0.";
    }
    return "The result is stable for sigma0 from "
        + Numbers.fromLogarithm(from)
        + " to "
        + Numbers.fromLogarithm(to)
        + ".";
  }
}
