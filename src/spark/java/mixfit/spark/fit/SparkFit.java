package mixfit.spark.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mixfit.document.ModelDocument;
import mixfit.engine.Engine;
import mixfit.plan.StartFile;
import mixfit.settings.Algorithm;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.spark.execution.KryoFailure;
import mixfit.spark.input.DistributedTable;
import mixfit.table.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A fit to rows on Spark.
 *
 * @param sample random rows, for the report's plots
 */
public record SparkFit(ModelDocument model, Table sample) {
  private static final Logger LOG = LoggerFactory.getLogger(SparkFit.class);

  /** Reads and checks options, and refuses those that need the rows on one machine. */
  public static Settings settings(String family, List<String> arguments) {
    Settings settings = Settings.parse(family(family), arguments);
    settings.check();
    Algorithm algorithm = settings.get(Options.ALGORITHM);
    if (algorithm == Algorithm.CEMM || algorithm == Algorithm.SAGE) {
      throw new BadInputException(
          "Algorithm "
              + algorithm
              + " cannot run on Spark, as it keeps every row's densities between its steps: choose"
              + " EM, which seeks the same maxima.");
    }
    StartFile.of(settings); // Refuses a bad one before any row is read.
    return settings;
  }

  private static Family family(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "auto" -> Family.AUTO;
      case "gaussian" -> Family.GAUSSIAN;
      case "exponential" -> Family.EXPONENTIAL;
      case "registration" ->
          throw new BadInputException(
              "Registration cannot run on Spark, as it searches both point sets for neighbours on"
                  + " one machine: register a sample of the rows in Weka or ELKI.");
      default ->
          throw new BadInputException(
              "The family must be auto, gaussian or exponential, not '" + name + "'.");
    };
  }

  public static SparkFit of(DistributedTable source, Settings settings) {
    Optional<UsableRows> usable = UsableRows.of(source, settings);
    try (SparkInput input = new SparkInput(usable.map(it -> it.applyTo(source)).orElse(source))) {
      ModelDocument model = Engine.fit(input, settings, SparkFit::log);
      return new SparkFit(
          usable.map(it -> model.withWarningsFirst(it.warnings(source))).orElse(model),
          input.sample());
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      Optional<BadInputException> kryo = KryoFailure.behind(failure);
      if (kryo.isPresent()) {
        throw kryo.get();
      }
      throw failure;
    }
  }

  private static void log(String stage, int done, int total) {
    LOG.info("{}: {} of at most {}", stage, done, total);
  }
}
