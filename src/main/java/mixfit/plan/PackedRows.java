package mixfit.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mixfit.algorithm.driver.RunSettings;
import mixfit.data.Dataset;
import mixfit.data.PileValues;
import mixfit.data.Progress;
import mixfit.data.Summary;
import mixfit.data.Workers;
import mixfit.select.Procedure;
import mixfit.select.SearchSpace;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.table.Schema;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/** A table packed to a plan: as it was recorded, and with any piled values set apart. */
public final class PackedRows implements Procedure.Source {
  private final Input input;
  private final Plan plan;
  private final Workers workers;
  private final RunSettings runSettings;
  private final Schema schema;
  private final Schema rankedSchema;
  private final Summary summary;
  private final List<Warning> warnings = new ArrayList<>();
  private @Nullable Dataset first;
  private @Nullable SearchSpace recorded;
  private @Nullable SearchSpace ranked;

  public PackedRows(Input input, Plan plan, Settings settings, Workers workers, Progress progress) {
    this.input = input;
    this.plan = plan;
    this.workers = workers;
    Packed packed = Packed.of(input, plan.screening().schema(), settings, workers);
    first = packed.data();
    summary = packed.data().summary();
    schema = packed.schema();
    rankedSchema =
        plan.screening()
            .forRanking(!settings.get(Options.NOISE))
            .filter(columns -> plan.start() == null)
            .map(columns -> packed.schema().with(columns, packed.schema().origin()))
            .orElse(schema);
    runSettings = new RunSettings(settings, schema.origin(), progress);
    warnings.addAll(input.warnings(plan.screening(), summary));
    warnings.addAll(packed.warnings());
  }

  /** Returns the schema of the {@link #recorded} rows. */
  public Schema schema() {
    return schema;
  }

  /** Returns that of the {@link #ranked} ones. */
  public Schema rankedSchema() {
    return rankedSchema;
  }

  public Summary summary() {
    return summary;
  }

  /** Returns what was set aside or left out. */
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public synchronized SearchSpace recorded() {
    if (recorded == null) {
      recorded = space(first == null ? input.pack(schema, workers) : first, schema);
    }
    return recorded;
  }

  @Override
  public synchronized SearchSpace ranked() {
    if (ranked == null) {
      ranked =
          rankedSchema.equals(schema)
              ? recorded()
              : space(input.pack(rankedSchema, workers), rankedSchema);
    }
    return ranked;
  }

  private SearchSpace space(Dataset data, Schema packedBy) {
    return Spaces.over(data, packedBy, plan.offered(), plan.scope(), plan.start(), runSettings);
  }

  @Override
  public Optional<PileValues> piles() {
    return rankedSchema.equals(schema) ? Optional.empty() : Optional.of(rankedSchema.pileValues());
  }

  @Override
  public synchronized void release() {
    first = null;
    recorded = null;
    ranked = null;
    input.release();
  }
}
