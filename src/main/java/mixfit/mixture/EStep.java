package mixfit.mixture;

import java.util.List;
import mixfit.data.Block;
import mixfit.data.BlockReducer;
import mixfit.data.ColumnData;
import mixfit.data.ColumnGroup;
import mixfit.data.Dataset;

/** The E-step, fused: densities, responsibilities and statistics, a block at a time. */
public record EStep(Mixture mixture, AssignmentRule rule, StatisticsLayout layout)
    implements BlockReducer {

  /** Runs one pass over the data, gathering a form of statistics for each factor. */
  public static SufficientStatistics run(
      Dataset data, Mixture mixture, AssignmentRule rule, List<? extends StatisticsForm> forms) {
    StatisticsLayout layout = new StatisticsLayout(mixture, forms);
    return new SufficientStatistics(mixture, layout, data.sum(new EStep(mixture, rule, layout)));
  }

  /** Runs one pass over a group of columns, under a factor of one component. */
  public static SufficientStatistics ofOne(ColumnData data, Factor factor, StatisticsForm form) {
    ColumnGroup all =
        ColumnGroup.range(0, factor.dimension())
            .withNominal(0, data.summary().levelCounts().length);
    Mixture one = new Mixture(new double[] {1}, List.of(factor), List.of(all), null);
    StatisticsLayout layout = new StatisticsLayout(one, List.of(form));
    return new SufficientStatistics(
        one, layout, data.sum(new EStep(one, AssignmentRule.SOFT, layout)));
  }

  @Override
  public int size() {
    return layout.size();
  }

  @Override
  public void add(Block block, double[] sums) {
    BlockDensities onBlock = mixture.on(block);
    double[][] responsibilities = onBlock.logJoints();
    sums[StatisticsLayout.LOG_LIKELIHOOD] += onBlock.normalise(responsibilities);
    sums[StatisticsLayout.ASSIGNMENT_TERM] +=
        rule.assign(block, responsibilities, mixture.componentCount());
    for (int component = 0; component < mixture.componentCount(); component++) {
      onBlock.addStatistics(component, responsibilities[component], layout, sums);
    }
    onBlock.addMixingStatistics(responsibilities, layout, sums);
  }
}
