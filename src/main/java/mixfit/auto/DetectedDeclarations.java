package mixfit.auto;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.family.gaussian.covariance.CovarianceStructure;
import mixfit.settings.Covariance;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Declarations;
import mixfit.table.screening.ColumnEvidence;
import mixfit.table.screening.Screening;
import mixfit.warning.DataWarning;
import mixfit.warning.RecordingWarning;
import mixfit.warning.Warning;

/**
 * Declarations detected from the marginal counts alone: missing codes, point masses, limits, binary
 * columns.
 */
final class DetectedDeclarations {
  /** In more numeric columns a limit is a point mass, since censoring rules out latent factors. */
  private static final int MAX_CENSORED_COLUMNS = 10;

  private DetectedDeclarations() {}

  /** Returns them for each column but those that are declared number. */
  static Declarations of(List<ColumnEvidence> columns, Settings settings) {
    Covariance covariance = settings.get(Options.COVARIANCE);
    boolean censoring =
        !settings.get(Options.NOISE)
            && settings.find(Options.FACTORS).isEmpty()
            && (covariance == Covariance.AUTO
                ? columns.size() <= MAX_CENSORED_COLUMNS
                : CovarianceStructure.spells(covariance));
    Map<String, ColumnDeclaration> byName = new LinkedHashMap<>();
    for (ColumnEvidence column : columns) {
      ColumnDeclaration words = ColumnDeclaration.NONE;
      for (DeclarationKeyword word : column.detected().words()) {
        for (String argument : column.detected().texts(word)) {
          words =
              words.with(
                  word.givesBounds() && !censoring ? DeclarationKeyword.POINT : word, argument);
        }
      }
      byName.put(
          column.name(),
          column.declared().has(DeclarationKeyword.NUMBER) ? ColumnDeclaration.NONE : words);
    }
    return Declarations.of(byName);
  }

  /** Returns what the last screening no longer sees: the codes, and why a column is ignored. */
  static List<Warning> warnings(Screening undeclared, Screening last, Declarations detected) {
    List<Warning> warnings = new ArrayList<>();
    List<String> coded =
        detected.names().stream()
            .filter(name -> detected.of(name).has(DeclarationKeyword.MISSING))
            .toList();
    if (!coded.isEmpty()) {
      warnings.add(
          new RecordingWarning.MissingCodes(
              coded,
              coded.stream()
                  .flatMap(name -> detected.of(name).texts(DeclarationKeyword.MISSING).stream())
                  .distinct()
                  .toList(),
              Declarations.NONE
                  .with(coded, ColumnDeclaration.NONE.with(DeclarationKeyword.NUMBER))
                  .toString(),
              true));
    }
    undeclared.warnings().stream()
        .filter(
            it ->
                it instanceof DataWarning.SetAside aside
                    && aside.columns().stream()
                        .anyMatch(
                            name -> last.declarations().of(name).has(DeclarationKeyword.IGNORE)))
        .forEach(warnings::add);
    return warnings;
  }
}
