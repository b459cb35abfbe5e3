package mixfit.examples.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mixfit.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH on the kernel alone: densities, responsibilities and moments of one block in cache. */
@State(Scope.Thread)
public class KernelSpeed {
  private static final int ROWS = Kernel.BLOCK_ROWS;

  @Param public Shape shape = Shape.TALL;

  private final Kernel kernel = Kernel.create();
  private double[][] columns = {};
  private double[][] means = {};
  private double[][] terms = {};
  private double[] whitener = {};
  private double[] sums = {};

  /** Draws the block. */
  @Setup
  public void prepare() {
    int d = shape.columns;
    Sample sample = Sample.draw(ROWS, d, shape.groups, 3);
    columns = new double[d][];
    Arrays.setAll(columns, j -> Arrays.stream(sample.rows()).mapToDouble(row -> row[j]).toArray());
    means = sample.startMeans();
    terms = new double[shape.groups][ROWS];
    whitener = new double[d * d];
    Arrays.setAll(whitener, at -> !shape.full || at / d == at % d ? 1 : 0.01);
    sums = new double[(d + 1) * (d + 1)];
  }

  /** Does a pass's arithmetic on the block. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @OperationsPerInvocation(ROWS)
  public double block() {
    for (int g = 0; g < terms.length; g++) {
      if (shape.full) {
        kernel.fullLogDensity(columns, ROWS, means[g], whitener, 0, terms[g]);
      } else {
        kernel.diagonalLogDensity(columns, ROWS, means[g], whitener, 0, terms[g]);
      }
    }
    double logLikelihood = kernel.normalise(terms, terms.length, ROWS, null);
    for (int g = 0; g < terms.length; g++) {
      if (shape.full) {
        kernel.addFullMoments(columns, ROWS, terms[g], means[g], sums, 0);
      } else {
        kernel.addDiagonalMoments(columns, ROWS, terms[g], means[g], sums, 0);
      }
    }
    return logLikelihood;
  }

  static void run(Plan plan) throws RunnerException {
    Markdown.table(
        "The kernels under JMH: nanoseconds per row, one thread",
        List.of("Rows × columns, G", "No flags", "With the Vector API"));
    for (Shape shape : plan.shapes()) {
      Markdown.row(
          List.of(
              shape.label(ROWS),
              measure(shape, plan, List.of()),
              measure(shape, plan, List.of(Contender.VECTOR_FLAG))));
    }
  }

  private static String measure(Shape shape, Plan plan, List<String> extra) throws RunnerException {
    List<String> flags = new ArrayList<>(Contender.javaOptions());
    flags.addAll(extra);
    TimeValue round = TimeValue.milliseconds(Math.round(1000 * plan.seconds(0.25)));
    var options =
        new OptionsBuilder()
            .include(KernelSpeed.class.getName())
            .param("shape", shape.name())
            .forks(1)
            .jvmArgs(flags.toArray(String[]::new))
            .warmupIterations(16)
            .warmupTime(round)
            .measurementIterations(4)
            .measurementTime(round)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    return Markdown.figure(new Runner(options.build()).runSingle().getPrimaryResult().getScore());
  }
}
