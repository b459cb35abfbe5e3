package mixfit.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mixfit.algorithm.driver.Trace;
import mixfit.data.Rows;
import mixfit.mixture.Mixture;
import mixfit.settings.Family;
import mixfit.start.StartGenerator;
import mixfit.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of proposal, run by the race, mends the fault that it is for. */
class RaceTest {
  private CandidateGrid grid;
  private StartGenerator generator;
  private Proposals proposals;

  /** Three groups at 0, 10 and 20, in turn. The last one's rows weigh 3. */
  private void threeGroups(int seed, String options) {
    double[] noise = Tables.normal(150, seed);
    Tables table =
        new Tables(150).numbers("x", i -> 10 * (i % 3) + noise[i]).weights(i -> i % 3 == 2 ? 3 : 1);
    open(table, "-S " + seed + " " + options);
  }

  private void open(Tables table, String options) {
    SearchSpace space = Searches.space(table.table(), Family.GAUSSIAN, options);
    Rows rows = space.data().local().orElseThrow();
    grid = new CandidateGrid(space, rows);
    generator = space.generator(rows);
    proposals = new Proposals(grid, generator);
  }

  private CandidateModel candidate(int components) {
    return grid.row(components).get(0);
  }

  /** Fits a partition of the rows, for so many passes. */
  private CandidateFit fit(int components, Effort effort, int... labelOfRow) {
    int[] labels = IntStream.range(0, 150).map(i -> labelOfRow[i % labelOfRow.length]).toArray();
    Mixture start = generator.builder().ofLabels(labels, components);
    run(Proposal.fresh(candidate(components), effort, () -> List.of(start)));
    return candidate(components).best().orElseThrow();
  }

  private void run(Proposal... some) {
    Race.alone(grid.data(), List.of(some));
  }

  private void assertTheThreeGroups() {
    Mixture fit = candidate(3).best().orElseThrow().mixture();
    assertThat(fit.select(fit.orderByWeight()).weights())
        .containsExactly(new double[] {0.6, 0.2, 0.2}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSplitPartsTwoGroups(int seed) {
    threeGroups(seed, "-covariance VVV");
    run(
        proposals.fromNeighbour(
            candidate(3), fit(2, Effort.SHORT, 0, 0, 1), true, proposals.random(candidate(3), 0)));
    assertTheThreeGroups();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aMergeJoinsTheHalvesOfOne(int seed) {
    threeGroups(seed, "-covariance EEE");
    CandidateFit four = fit(4, Effort.STEP, 0, 1, 2, 0, 1, 3);
    run(proposals.fromNeighbour(candidate(3), four, false, proposals.random(candidate(3), 0)));
    assertTheThreeGroups();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void restartsLeaveAPoorMaximum(int seed) {
    threeGroups(seed, "-covariance VVV");
    double poor = fit(3, Effort.SHORT, 0, 0, 1, 0, 0, 2).logLikelihood();
    Race.alone(grid.data(), proposals.restarts(candidate(3), 4, proposals.random(candidate(3), 0)));
    assertTheThreeGroups();
    assertThat(candidate(3).best().orElseThrow().logLikelihood()).isGreaterThan(poor + 50);
  }

  @Test
  void anInsertionFindsATightGroupWithinABroadOne() {
    double[] noise = Tables.normal(150, 1);
    open(
        new Tables(150).numbers("x", i -> i < 25 ? 1 + noise[i] / 200 : noise[i]),
        "-covariance VVV");
    fit(1, Effort.SHORT, 0);
    Race.against(grid, proposals.insertions(candidate(1)));
    Mixture fit = grid.leader().orElseThrow().best().orElseThrow().mixture();
    assertThat(fit.select(fit.orderByWeight()).weights()[1]).isCloseTo(25.0 / 150, within(0.02));
  }

  @Test
  void aCandidateBeginsNothingOnceItsAllowanceIsSpent() {
    threeGroups(1, "-covariance VVV");
    List<Long> offered = new ArrayList<>();
    Proposal proposal =
        new Proposal(
            candidate(3),
            Effort.STEP,
            left -> {
              offered.add(left);
              return List.of(Start.fresh(generator.kMeans(3, 0)));
            });
    // A step is a pass at the start, and one after the M-step.
    assertThat(Race.against(grid, List.of(proposal, proposal, proposal), 3)).isEqualTo(4);
    assertThat(offered).containsExactly(3L, 1L);
  }

  @Test
  void aFitKeepsTheTraceOfEveryRunThatLedToIt() {
    threeGroups(1, "-covariance VVV");
    int before = fit(3, Effort.STEP, 0, 1, 2, 0, 1, 2, 1, 1, 2).asStart().approach().size();
    run(Proposal.resume(candidate(3), Effort.LONG));
    CandidateFit fit = candidate(3).best().orElseThrow();
    List<Double> trace = fit.asStart().approach().stream().map(Trace.Entry::logLikelihood).toList();
    assertThat(trace).isSorted().hasSizeGreaterThan(before);
    assertThat(250 * trace.get(trace.size() - 1)).isCloseTo(fit.logLikelihood(), within(1e-9));
  }
}
