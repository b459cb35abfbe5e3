package mixfit.spark.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import mixfit.document.ModelDocument;
import mixfit.document.ModelJson;
import mixfit.document.OutputFile;
import mixfit.host.Assignments;
import mixfit.host.RowScores;
import mixfit.host.ScoredLines;
import mixfit.scoring.Scorer;
import mixfit.settings.BadInputException;
import mixfit.spark.execution.JavaSerialized;
import mixfit.spark.execution.KryoFailure;
import mixfit.spark.execution.TreeReduction;
import mixfit.spark.input.DistributedTable;
import mixfit.spark.input.InputRow;
import mixfit.spark.input.WholeRows;
import mixfit.spark.screening.RowBatch;
import mixfit.table.Column;
import mixfit.table.LeftOutTally;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The file of {@link Assignments}, from rows on Spark. Tasks score the rows and make their lines.
 * The driver only copies those into the file, in the input's order, a few megabytes at a time.
 */
public final class ScoredRows {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final int CHUNKS_PER_FETCH = 16;

  /** What a task needs to score. */
  private record Job(String json, List<Column> columns) implements Serializable {
    ModelDocument model() {
      return ModelJson.read(json, "the model");
    }
  }

  /** What decides the added columns: whether any weight is not 1, and the cells left out. */
  private record Survey(boolean weighted, LeftOutTally leftOut) implements Serializable {
    Survey plus(Survey later) {
      leftOut.add(later.leftOut);
      return new Survey(weighted || later.weighted, leftOut);
    }
  }

  /** The lines of consecutive rows, and why any has no typicality. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Chunk(byte[] lines, List<String> failures) implements Serializable {}

  private ScoredRows() {}

  /** Hands the file's content to a writer, which keeps it whole or not at all. */
  public static Assignments.Saved write(
      Consumer<OutputFile.Content> file, ModelDocument model, DistributedTable table) {
    try {
      return write(file, model, table, table.wholeRows());
    } catch (BadInputException | CancellationException plain) {
      throw plain;
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      throw KryoFailure.behind(failure)
          .orElseGet(
              () ->
                  new BadInputException(
                      "A Spark job failed (" + KryoFailure.reason(failure) + "): see Spark's log.",
                      failure));
    }
  }

  private static Assignments.Saved write(
      Consumer<OutputFile.Content> file,
      ModelDocument model,
      DistributedTable table,
      WholeRows whole) {
    Job job = new Job(ModelJson.write(model), table.columns());
    RowScores scores = new RowScores(model, job.columns);
    Survey survey =
        TreeReduction.reduce(
            table.inputRows(), (partition, rest) -> survey(job, rest), Survey::plus);
    ScoredLines form =
        ScoredLines.of(whole.names(), scores, survey.weighted, survey.leftOut.rows() > 0);
    JavaPairRDD<Long, JavaSerialized<Chunk>> chunks =
        whole
            .lines()
            .mapPartitionsToPair(rest -> new Chunks(job, form, rest))
            .persist(StorageLevel.DISK_ONLY());
    Set<String> failures = new LinkedHashSet<>();
    try {
      long count = TreeReduction.reduce(chunks.keys(), (partition, rest) -> count(rest), Long::sum);
      JavaRDD<JavaSerialized<Chunk>> ordered =
          chunks.sortByKey(true, (int) (count / CHUNKS_PER_FETCH) + 1).values();
      file.accept(out -> copy(form, ordered.toLocalIterator(), out, failures));
    } finally {
      chunks.unpersist(false);
    }
    scores.tally().add(survey.leftOut);
    return new Assignments.Saved(
        table.rows(),
        Assignments.Saved.of(scores, form.prefix()).warnings(),
        List.copyOf(failures));
  }

  private static Survey survey(Job job, Iterator<InputRow> rest) {
    Scorer scorer = Scorer.of(job.model());
    LeftOutTally leftOut = new LeftOutTally();
    boolean weighted = false;
    while (rest.hasNext()) {
      RowBatch batch = RowBatch.next(rest, job.columns);
      Scorer.Bound bound = scorer.bind(batch.columns());
      for (int i = 0; i < batch.rows(); i++) {
        weighted |= batch.weight(i) != 1;
        leftOut.add(batch.number(i), bound.leftOut(batch.cells(i)));
      }
    }
    return new Survey(weighted, leftOut);
  }

  private static long count(Iterator<Long> rest) {
    long count = 0;
    for (; rest.hasNext(); rest.next()) {
      count++;
    }
    return count;
  }

  private static void copy(
      ScoredLines form,
      Iterator<JavaSerialized<Chunk>> chunks,
      OutputStream out,
      Set<String> failures)
      throws IOException {
    form.writeHeader(out);
    while (chunks.hasNext()) {
      Chunk chunk = chunks.next().content();
      out.write(chunk.lines);
      failures.addAll(chunk.failures);
    }
  }

  /** A partition's chunks, each under the id of its first row. */
  private static final class Chunks implements Iterator<Tuple2<Long, JavaSerialized<Chunk>>> {
    private final Job job;
    private final ScoredLines form;
    private final Iterator<WholeRows.Line> rest;
    private final RowScores scores;
    private WholeRows.@Nullable Line ahead;

    Chunks(Job job, ScoredLines form, Iterator<WholeRows.Line> rest) {
      this.job = job;
      this.form = form;
      this.rest = rest;
      scores = new RowScores(job.model(), job.columns);
      ahead = rest.hasNext() ? rest.next() : null;
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public Tuple2<Long, JavaSerialized<Chunk>> next() {
      if (ahead == null) {
        throw new NoSuchElementException();
      }
      long first = ahead.row().id();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ScoredLines.Writer writer = form.writer(bytes);
      for (long id = first;
          ahead != null && ahead.row().id() == id && bytes.size() < CHUNK_BYTES; ) {
        List<WholeRows.Line> lines = batchFrom(id);
        RowBatch batch =
            new RowBatch(lines.stream().map(WholeRows.Line::row).toList(), job.columns);
        scores.bind(batch.columns());
        for (int i = 0; i < batch.rows(); i++) {
          double[] figures = scores.score(batch.number(i), batch.cells(i));
          writer.write(lines.get(i).texts(), batch.weight(i), figures, scores.mark());
        }
        id += lines.size();
      }
      writer.flush();
      Chunk chunk = new Chunk(bytes.toByteArray(), scores.failure().stream().toList());
      return new Tuple2<>(first, new JavaSerialized<>(chunk));
    }

    /** Takes consecutive rows, and few if their cells are long. */
    private List<WholeRows.Line> batchFrom(long id) {
      List<WholeRows.Line> lines = new ArrayList<>();
      long characters = 0;
      while (ahead != null
          && ahead.row().id() == id + lines.size()
          && lines.size() < RowBatch.size(form.header().size())
          && characters < CHUNK_BYTES) {
        lines.add(ahead);
        characters += ahead.texts().stream().mapToLong(String::length).sum();
        ahead = rest.hasNext() ? rest.next() : null;
      }
      return lines;
    }
  }
}
