package mixfit.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.DeclarationKeyword;
import mixfit.document.Cluster;
import mixfit.document.Merge;
import mixfit.document.ModelDocument;
import mixfit.document.SectionType;
import mixfit.report.text.Section.Grid;
import mixfit.settings.Family;

/** The clusters' rows in the data's units, where the components' parameters do not show them. */
public final class ClusterProfiles {
  private static final int MAX_CLUSTERS = 30;
  private static final int MAX_ATTRIBUTES = 40;
  private static final int MAX_MERGES = 30;

  private ClusterProfiles() {}

  /** Tells whether the clusters need a table beside that of the components. */
  static boolean areNeeded(ModelDocument model) {
    return model.isMerged()
        || (model.kind() == Family.AUTO
            && !model.clusters().isEmpty()
            && IntStream.range(0, model.dimension())
                .mapToObj(model::declaration)
                .anyMatch(
                    it -> it.has(DeclarationKeyword.POWER) || it.has(DeclarationKeyword.POINT)));
  }

  /** Returns the table of clusters if it is needed, and any hierarchy. */
  public static List<Section> of(ModelDocument model) {
    List<Section> sections = new ArrayList<>();
    if (areNeeded(model)) {
      sections.add(profiles(model));
    }
    List<Merge> merges = model.section(SectionType.MERGES);
    if (merges != null) {
      sections.add(hierarchy(model, merges));
    }
    return sections;
  }

  private static Section profiles(ModelDocument model) {
    List<Cluster> shown = model.clusters().stream().limit(MAX_CLUSTERS).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("weight", shown, it -> Numbers.proportion(it.weight())));
    if (model.isMerged()) {
      rows.add(row("components", shown, it -> set(it.components())));
    }

    int described =
        shown.stream()
            .mapToInt(it -> Math.min(it.mean().length, it.deviation().length))
            .min()
            .orElse(0);
    List<Integer> attributes =
        new Profile(model)
            .order(true).stream()
                .filter(j -> j < described)
                .limit(MAX_ATTRIBUTES)
                .sorted()
                .toList();
    for (int j : attributes) {
      double resolution =
          shown.stream()
              .mapToDouble(it -> it.deviation()[j])
              .filter(deviation -> deviation > 0)
              .min()
              .orElse(1);
      rows.add(List.of(model.attributeName(j)));
      rows.add(row(Grid.INDENT + "mean", shown, it -> Numbers.resolving(it.mean()[j], resolution)));
      rows.add(
          row(
              Grid.INDENT + "std. dev.",
              shown,
              it -> Numbers.resolving(it.deviation()[j], resolution)));
    }
    List<String> header =
        Stream.concat(
                Stream.of("Cluster"), IntStream.range(0, shown.size()).mapToObj(Integer::toString))
            .toList();
    Section section =
        new Section("Clusters")
            .add(new Grid(header, rows))
            .say("These are the rows in the data's units, each counted by its probability.");
    section.sayLeftOut(model.clusters().size() - shown.size(), "cluster");
    section.sayLeftOut(model.dimension() - attributes.size(), "attribute");
    return section;
  }

  private static List<String> row(
      String label, List<Cluster> clusters, Function<Cluster, String> entry) {
    return Stream.concat(Stream.of(label), clusters.stream().map(entry)).toList();
  }

  private static String set(List<Integer> components) {
    return components.stream().map(Object::toString).collect(Collectors.joining("+"));
  }

  private static Section hierarchy(ModelDocument model, List<Merge> merges) {
    List<List<String>> rows =
        merges.stream()
            .skip(Math.max(0, merges.size() - MAX_MERGES))
            .map(
                merge ->
                    List.of(
                        set(merge.first()) + " with " + set(merge.second()),
                        Integer.toString(merge.clusters()),
                        Numbers.fixed(merge.entropy(), 2),
                        Numbers.fixed(merge.overlap(), 3),
                        merge.clusters() == model.clusterCount() ? "chosen" : ""))
            .toList();
    Section section =
        new Section("Hierarchy of the components")
            .add(new Grid(List.of("Joins", "Clusters", "Entropy", "Overlap", ""), rows))
            .say(
                "Overlap runs from 0, for two that lie apart, to 1. Joining changes neither the"
                    + " density nor the criteria. For another cut, set -merge.");
    section.sayLeftOut(merges.size() - rows.size(), "step");
    return section;
  }
}
