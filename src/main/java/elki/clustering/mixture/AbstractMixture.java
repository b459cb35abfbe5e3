package elki.clustering.mixture;

import elki.clustering.ClusteringAlgorithm;
import elki.data.Clustering;
import elki.data.NumberVector;
import elki.data.model.Model;
import elki.data.type.TypeInformation;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.datastore.DataStoreFactory;
import elki.database.datastore.DataStoreUtil;
import elki.database.datastore.WritableDoubleDataStore;
import elki.database.ids.DBIDArrayIter;
import elki.database.relation.DoubleRelation;
import elki.database.relation.MaterializedDoubleRelation;
import elki.database.relation.Relation;
import elki.logging.Logging;
import elki.logging.statistics.DoubleStatistic;
import elki.logging.statistics.LongStatistic;
import elki.utilities.exceptions.AbortException;
import elki.utilities.optionhandling.OptionID;
import elki.utilities.optionhandling.Parameterizer;
import elki.utilities.optionhandling.parameterization.Parameterization;
import elki.utilities.optionhandling.parameters.Flag;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import mixfit.data.Progress;
import mixfit.document.FitSummary;
import mixfit.document.ModelDocument;
import mixfit.engine.Engine;
import mixfit.host.Origin;
import mixfit.host.Outputs;
import mixfit.host.Program;
import mixfit.host.Reports;
import mixfit.plan.HeapCheck;
import mixfit.scoring.Typicality;
import mixfit.settings.BadInputException;
import mixfit.settings.Family;
import mixfit.settings.Settings;
import mixfit.table.reading.ReadingNote;
import mixfit.warning.Failures;
import mixfit.warning.Warning;

/** Internal: what every mixture algorithm does. A refusal is thrown as an AbortException. */
public abstract class AbstractMixture implements ClusteringAlgorithm<Clustering<Model>> {
  private static final Logging LOG = Logging.getLogger(AbstractMixture.class);

  private final Settings settings;
  private final boolean soft;

  AbstractMixture(Family family, Settings settings, boolean soft) {
    if (settings.family() != family) {
      throw new BadInputException(
          "These settings are for "
              + settings.family()
              + ": start from Settings.of("
              + family
              + ").");
    }
    this.settings = settings;
    this.soft = soft;
  }

  /** Fits the model. A family with inputs of its own overrides this. */
  ModelDocument estimate(RelationTable table, Settings options, Progress progress) {
    return Engine.fit(table, options, progress);
  }

  /** Takes rows of unequal length too, in order to say which row the parser misread. */
  @Override
  public TypeInformation[] getInputTypeRestriction() {
    return TypeUtil.array(TypeUtil.NUMBER_VECTOR_VARIABLE_LENGTH);
  }

  /** Clusters all the numeric columns of a database, and the nominal ones of a TableFile. */
  @Override
  public Clustering<Model> autorun(Database database) {
    return abortOnRefusal(() -> cluster(RelationTable.of(database)));
  }

  /** Clusters one relation. */
  public Clustering<Model> run(Relation<? extends NumberVector> relation) {
    return abortOnRefusal(() -> cluster(RelationTable.of(relation)));
  }

  /** Internal: fits, and returns minus each row's log-density under the mixture's bulk. */
  public DoubleRelation outlierScores(Database database) {
    return outlierScores(database, "Mixture Outlier Score", it -> -it.logDensity());
  }

  /** Internal: fits, and returns a figure of each row's score against that bulk. */
  public DoubleRelation outlierScores(
      Database database, String name, ToDoubleFunction<Typicality.Score> figure) {
    return abortOnRefusal(() -> outlierScores(RelationTable.of(database), name, figure));
  }

  private DoubleRelation outlierScores(
      RelationTable table, String name, ToDoubleFunction<Typicality.Score> figure) {
    ModelDocument document = fit(table);
    Function<double[], Typicality.Score> typicality = Typicality.of(document).bind(table.columns());
    WritableDoubleDataStore scores =
        DataStoreUtil.makeDoubleStorage(table.ids(), DataStoreFactory.HINT_STATIC);
    double[] cells = new double[table.columns().size()];
    for (DBIDArrayIter id = table.ids().iter(); id.valid(); id.advance()) {
      table.read(id.getOffset(), cells);
      scores.putDouble(id, figure.applyAsDouble(typicality.apply(cells)));
    }
    DoubleRelation result = new MaterializedDoubleRelation(name, table.ids(), scores);
    FitMeasures.attach(document, result);
    return result;
  }

  private Clustering<Model> cluster(RelationTable table) {
    ModelDocument document = fit(table);
    Clustering<Model> clustering = Clusterings.of(document, table, soft);
    FitMeasures.attach(document, clustering);
    return clustering;
  }

  private ModelDocument fit(RelationTable table) {
    Origin origin = table.origin();
    Outputs outputs = Outputs.checked(settings, origin.files());
    outputs.requireNotLoaded(table::input);
    ModelDocument document;
    try (LoggedProgress progress = new LoggedProgress(LOG)) {
      document =
          estimate(table, settings, progress).withWarningsFirst(Warning.texts(table.warnings()));
    }
    logStatistics(document);
    document = origin.addTo(document);
    if (LOG.isVerbose()) {
      // The MiniGUI's visualiser shows no text result.
      LOG.verbose(Reports.text(document));
    }
    // The connection has logged its own doubts already, and they come first.
    document.warnings().stream()
        .skip(origin.notes().stream().filter(ReadingNote::isDoubtful).count())
        .forEach(LOG::warning);
    Failures failures = AbstractMixture::warnOfFailure;
    outputs.write(document, table, failures);
    outputs.writeRows(document, table::input, rows -> {}, failures).warnings().stream()
        .filter(Predicate.not(document.warnings()::contains))
        .forEach(LOG::warning);
    return document;
  }

  /** Warns of a failed extra. A command line goes on, and then ends with status 1. */
  private static void warnOfFailure(String warning) {
    LOG.warning(warning);
    if (Program.isStartedWith("elki\\.application\\..*")) {
      Program.failAtExit();
    }
  }

  /** Logs what ELKI's EM logs under -time: the log-likelihood per row as it rose, and the count. */
  private void logStatistics(ModelDocument document) {
    FitSummary fit = document.fit();
    if (LOG.isStatistics() && fit != null) {
      DoubleStatistic likelihood = new DoubleStatistic(getClass().getName() + ".loglikelihood");
      document.trace().stream()
          .filter(point -> point.iteration() < fit.iterations())
          .forEach(
              point -> LOG.statistics(likelihood.setDouble(point.logLikelihood() / fit.rows())));
      LOG.statistics(likelihood.setDouble(fit.logLikelihood() / fit.rows()));
      LOG.statistics(new LongStatistic(getClass().getName() + ".iterations", fit.iterations()));
    }
  }

  /** ELKI prints an AbortException as its message alone. */
  static <T> T abortOnRefusal(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException refusal) {
      throw new AbortException(refusal.getMessage(), refusal);
    } catch (OutOfMemoryError full) {
      throw new AbortException(HeapCheck.exhausted(full).getMessage(), full);
    }
  }

  /** Reads a family's options. */
  abstract static class FamilyPar implements Parameterizer {
    private static final OptionID SOFT_ID =
        new OptionID(
            "mixture.soft",
            "Also keeps each row's probability of belonging to each cluster. Use it to see how"
                + " certain the assignments are.");

    Settings settings;
    boolean soft;

    FamilyPar(Family family) {
      settings = Settings.of(family);
    }

    @Override
    public void configure(Parameterization config) {
      settings = MixtureParameters.read(settings.family(), config);
      new Flag(SOFT_ID).grab(config, value -> soft = value);
    }
  }
}
