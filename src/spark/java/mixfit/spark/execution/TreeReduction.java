package mixfit.spark.execution;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import mixfit.data.Workers;
import mixfit.settings.BadInputException;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Merges one result from each partition in a tree of fixed shape. Spark's own treeReduce merges in
 * the order of arrival, so its rounding changes from run to run.
 */
public final class TreeReduction {
  /** No task, and not the driver, receives more results than this. */
  public static final int FAN_IN = 16;

  /** Reduces one partition. */
  public interface Leaf<T, R> extends Serializable {
    R of(int partition, Iterator<T> items);
  }

  /** Joins two results, and may reuse the first. */
  public interface Merge<R> extends Serializable {
    R of(R earlier, R later);
  }

  private TreeReduction() {}

  /** Runs one job over at least one partition. Interrupting the thread cancels the job. */
  public static <T, R> R reduce(JavaRDD<T> items, Leaf<T, R> leaf, Merge<R> merge) {
    JavaPairRDD<Integer, JavaSerialized<R>> level = numbered(items, leaf);
    while (level.getNumPartitions() > FAN_IN) {
      Partitioner groups =
          new NeighbourPartitioner((level.getNumPartitions() + FAN_IN - 1) / FAN_IN);
      level =
          numbered(
              level.repartitionAndSortWithinPartitions(groups).values(),
              (group, parts) -> inOrder(parts, merge));
    }
    return inOrder(await(level.values().collectAsync()).iterator(), merge);
  }

  private static <T, R> JavaPairRDD<Integer, JavaSerialized<R>> numbered(
      JavaRDD<T> items, Leaf<T, R> leaf) {
    return JavaPairRDD.fromJavaRDD(
        items.mapPartitionsWithIndex(
            (index, rest) ->
                List.of(new Tuple2<>(index, new JavaSerialized<>(leaf.of(index, rest)))).iterator(),
            false));
  }

  private static <R> R inOrder(Iterator<JavaSerialized<R>> parts, Merge<R> merge) {
    R total = parts.next().content();
    while (parts.hasNext()) {
      total = merge.of(total, parts.next().content());
    }
    return total;
  }

  private static <T> T await(JavaFutureAction<T> job) {
    try {
      return job.get();
    } catch (InterruptedException stopped) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw Workers.cancellation();
    } catch (ExecutionException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof BadInputException refusal) {
          throw refusal;
        }
      }
      throw KryoFailure.behind(failure)
          .map(RuntimeException.class::cast)
          .orElseGet(() -> new IllegalStateException("A Spark job failed.", failure));
    }
  }

  /** Sends neighbouring partitions to one task. */
  private static final class NeighbourPartitioner extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int count;

    NeighbourPartitioner(int count) {
      this.count = count;
    }

    @Override
    public int numPartitions() {
      return count;
    }

    @Override
    public int getPartition(Object key) {
      return (Integer) key / FAN_IN;
    }
  }
}
