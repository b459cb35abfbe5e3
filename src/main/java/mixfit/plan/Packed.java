package mixfit.plan;

import java.util.List;
import mixfit.data.Dataset;
import mixfit.data.Workers;
import mixfit.settings.Options;
import mixfit.settings.Settings;
import mixfit.settings.Weights;
import mixfit.table.Schema;
import mixfit.warning.Warning;

/**
 * A fit's rows in blocks, under weights that mean what the settings say.
 *
 * @param schema packs them again with the same weights
 */
public record Packed(Dataset data, Schema schema, List<Warning> warnings) {
  public static Packed of(Input input, Schema schema, Settings settings, Workers workers) {
    Dataset data = input.pack(schema, workers);
    if (!data.summary().isWeighted()) {
      return new Packed(data, schema, List.of());
    }
    RowWeights weights = RowWeights.of(data);
    if (settings.get(Options.WEIGHTS) == Weights.REPEATS) {
      return new Packed(data, schema, weights.warning(schema.recorded()).stream().toList());
    }
    input.release();
    Schema scaled = schema.withWeightScale(weights.kishScale());
    return new Packed(input.pack(scaled, workers), scaled, List.of());
  }
}
