package weka.clusterers.mixture;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import mixfit.document.Classes;
import mixfit.document.ModelDocument;
import mixfit.host.Applications;
import mixfit.scoring.ClassScorer;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.table.LeftOutCell;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;
import weka.core.Instances;

/**
 * Scores Weka's rows with a model, from any number of threads. Attributes and levels are matched by
 * name through a row's own header; a row without one is taken to have the training header.
 */
public final class InstanceScorer {
  /** After so many messages, each about one column, the rest would not be read. */
  private static final int MAX_MESSAGES = 12;

  private final ModelDocument document;
  private final Instances trainingHeader;
  private final Scorer scorer;
  private final AtomicBoolean refused = new AtomicBoolean();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private volatile boolean tallied;
  private volatile @Nullable BoundHeader lastHeader;
  private volatile @Nullable CachedMatch lastMatch;

  /** Prepares to score with a model that was fitted to rows with this header. */
  public InstanceScorer(ModelDocument document, Instances trainingHeader) {
    this.document = document;
    this.trainingHeader = trainingHeader;
    this.scorer = Applications.scorer(document);
  }

  public ModelDocument document() {
    return document;
  }

  public Scorer scorer() {
    return scorer;
  }

  /** Returns ln(weight x density) for each cluster. */
  public double[] logJoint(Instance row) {
    try {
      BoundHeader binding = binding(row);
      return binding.bound.logJoint(binding.cells(row), this::tell);
    } catch (BadInputException refusal) {
      throw told(refusal);
    }
  }

  /** Returns a classifier's probability of each of its classes. */
  public double[] classProbabilities(Instance row, Classes classes) {
    BoundHeader binding = binding(row);
    return ClassScorer.probabilities(
        binding.bound.logJoint(binding.cells(row), this::tell), classes);
  }

  /** Returns a row's cells other than its class, with the missing ones filled. */
  public double[] filled(Instance row, @Nullable UniformRandomProvider random) {
    BoundHeader binding = binding(row);
    return binding.bound.filled(binding.cells(row), random, this::tell);
  }

  /** Returns a row's cells that the model cannot use. A caller who asks gives the account. */
  public List<LeftOutCell> leftOut(Instance row) {
    tallied = true;
    try {
      BoundHeader binding = binding(row);
      return binding.bound.leftOut(binding.cells(row));
    } catch (BadInputException refusal) {
      throw told(refusal);
    }
  }

  /** Weka hands over one row at a time and never says which is last, so each kind is told once. */
  private void tell(LeftOutCell cell) {
    if (!tallied && told.size() < MAX_MESSAGES && told.add(cell.reason() + cell.column())) {
      ExplorerStatus.tell(ClassScorer.LEFT_OUT + cell.text(), told.size() == 1);
    }
  }

  /** Returns a row's cluster and log-density. */
  public Scorer.Match match(Instance row) {
    try {
      return cachedMatch(row);
    } catch (BadInputException refusal) {
      throw told(refusal);
    }
  }

  /** Weka counts a refused row as unclustered and drops the reason, so the first is printed. */
  private BadInputException told(BadInputException refusal) {
    if (refused.compareAndSet(false, true)) {
      ExplorerStatus.tell("A row cannot be scored. " + refusal.getMessage(), true);
    }
    return refusal;
  }

  private Scorer.Match cachedMatch(Instance row) {
    BoundHeader binding = binding(row);
    double[] cells = binding.cells(row);
    // Weka's evaluation asks twice for each row: for its density, and for its cluster.
    CachedMatch cached = lastMatch;
    if (cached == null
        || !cached.bound.equals(binding.bound)
        || !Arrays.equals(cached.cells, cells)) {
      cached = new CachedMatch(binding.bound, cells, binding.bound.match(cells, this::tell));
      lastMatch = cached;
    }
    return cached.match;
  }

  private BoundHeader binding(Instance row) {
    Instances header = row.dataset() == null ? trainingHeader : row.dataset();
    BoundHeader binding = lastHeader;
    if (binding == null || !binding.matches(header)) {
      binding =
          new BoundHeader(
              new WeakReference<>(header),
              header.numAttributes(),
              header.classIndex(),
              scorer.bind(InstancesTable.columnsOf(header)));
      lastHeader = binding;
    }
    return binding;
  }

  @SuppressWarnings("ArrayRecordComponent") // The array never leaves this class.
  private record CachedMatch(Scorer.Bound bound, double[] cells, Scorer.Match match) {}

  /** The reference is weak because a header is often the whole data set. */
  private record BoundHeader(
      WeakReference<Instances> header, int attributes, int classIndex, Scorer.Bound bound) {
    double[] cells(Instance row) {
      double[] cells = new double[attributes - (classIndex < 0 ? 0 : 1)];
      InstancesTable.read(row, classIndex, cells);
      return cells;
    }

    boolean matches(Instances other) {
      return header.refersTo(other)
          && attributes == other.numAttributes()
          && classIndex == other.classIndex();
    }
  }
}
