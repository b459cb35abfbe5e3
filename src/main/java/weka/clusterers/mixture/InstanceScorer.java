package weka.clusterers.mixture;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import mixfit.document.ModelDocument;
import mixfit.host.Applications;
import mixfit.scoring.Scorer;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;
import weka.core.Instances;

/**
 * Scores Weka's rows with a model, from any number of threads. Attributes and levels are matched by
 * name through a row's own header; a row without one is taken to have the training header.
 */
public final class InstanceScorer {
  private final ModelDocument document;
  private final Instances trainingHeader;
  private final Scorer scorer;
  private volatile @Nullable Binding latest;
  private volatile @Nullable Scored previous;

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
    Binding binding = binding(row);
    return binding.bound.logJoint(binding.cells(row));
  }

  /** Returns a row's cluster and log-density. */
  public Scorer.Match match(Instance row) {
    Binding binding = binding(row);
    double[] cells = binding.cells(row);
    // Weka's evaluation asks twice for each row: for its density, and for its cluster.
    Scored scored = previous;
    if (scored == null
        || !scored.bound.equals(binding.bound)
        || !Arrays.equals(scored.cells, cells)) {
      scored = new Scored(binding.bound, cells, binding.bound.match(cells));
      previous = scored;
    }
    return scored.match;
  }

  private Binding binding(Instance row) {
    Instances header = row.dataset() == null ? trainingHeader : row.dataset();
    Binding binding = latest;
    if (binding == null || !binding.fits(header)) {
      binding =
          new Binding(
              new WeakReference<>(header),
              header.numAttributes(),
              header.classIndex(),
              scorer.bind(InstancesTable.columnsOf(header)));
      latest = binding;
    }
    return binding;
  }

  @SuppressWarnings("ArrayRecordComponent") // The array never leaves this class.
  private record Scored(Scorer.Bound bound, double[] cells, Scorer.Match match) {}

  /** The reference is weak because a header is often the whole data set. */
  private record Binding(
      WeakReference<Instances> header, int attributes, int classIndex, Scorer.Bound bound) {
    double[] cells(Instance row) {
      double[] cells = new double[attributes - (classIndex < 0 ? 0 : 1)];
      InstancesTable.read(row, classIndex, cells);
      return cells;
    }

    boolean fits(Instances other) {
      return header.refersTo(other)
          && attributes == other.numAttributes()
          && classIndex == other.classIndex();
    }
  }
}
