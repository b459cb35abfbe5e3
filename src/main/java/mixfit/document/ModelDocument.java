package mixfit.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.data.ColumnDeclaration;
import mixfit.data.DeclarationKeyword;
import mixfit.data.RecordedColumn;
import mixfit.family.Families;
import mixfit.mixture.ClusterMap;
import mixfit.mixture.FamilyDefinition;
import mixfit.mixture.Support;
import mixfit.settings.Covariance;
import mixfit.settings.Family;
import mixfit.table.Column;
import mixfit.table.Declarations;
import mixfit.table.Schema;
import mixfit.warning.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A fitted mixture and the account of its fit, in the data's own units. Record components are JSON
 * fields, so their names are fixed. Lists are empty, never null, where a start file omits them.
 *
 * @param family {@code gaussian}, {@code exponential}, {@code registration} or {@code auto}
 * @param covariance the model, where the family has one, with any number of latent factors and a t
 *     for Student's tails: VVV, VEI-t, FACTOR_FREE-2-t
 * @param attributes the numeric columns, in the order of the components' means
 * @param nominal the nominal columns, in the order of the components' probabilities
 * @param setAside the columns of the training table that the fit did not use
 * @param columns how the columns were recorded, in the form of that option
 * @param fit absent from a start file that was written by hand
 * @param warnings what the analyst should act on
 * @param notes what the search rejected or regularised, and other remarks
 * @param options the arguments that repeat the fit, in Weka's spelling
 * @param sections what analyses added, each a JSON field of its own
 */
public record ModelDocument(
    int format,
    String family,
    @Nullable String covariance,
    List<String> attributes,
    List<NominalAttribute> nominal,
    List<String> setAside,
    @Nullable String columns,
    List<Component> components,
    @Nullable Noise noise,
    @Nullable Registration transform,
    @Nullable FitSummary fit,
    List<Candidate> candidates,
    List<String> warnings,
    List<String> notes,
    List<String> options,
    Map<String, Object> sections,
    List<TracePoint> trace) {

  /** The newest format. A model is written in the oldest that can express it. */
  public static final int FORMAT = 3;

  public ModelDocument {
    sections = SectionType.inOrder(sections);
  }

  /** A nominal column, with the levels that occurred in training. */
  public record NominalAttribute(String name, List<String> levels) {}

  /** The uniform component, over the box from {@code lower} to {@code upper}. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Noise(
      double weight,
      double @Nullable [] lower,
      double @Nullable [] upper,
      @Nullable Double weightStandardError) {}

  /**
   * A registration's map: a centre y lands at {@code matrix * y + translation}.
   *
   * @param kind AFFINE, SIMILARITY or RIGID
   * @param centres the centres before the map
   * @param residual the root mean square distance from a row to its centre
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Registration(
      String kind, double[][] matrix, double[] translation, double[][] centres, double residual) {}

  /**
   * Returns the oldest format that can express a model's columns. Format 1 knows no declaration
   * that changes how a number is scored, and format 2 no reference of a power.
   */
  public static int formatOf(Schema schema) {
    int format = 1;
    for (RecordedColumn column : schema.recorded()) {
      for (DeclarationKeyword word : column.declaration().words()) {
        format =
            Math.max(
                format,
                word == DeclarationKeyword.REFERENCE
                    ? 3
                    : word == DeclarationKeyword.NUMBER ? 1 : 2);
      }
    }
    return format;
  }

  /** Returns a family's name in a document. */
  public static String nameOf(Family family) {
    return family.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the family that {@link #family} names. */
  public Family kind() {
    return Family.valueOf(family.toUpperCase(Locale.ROOT));
  }

  /** Returns the model that {@link #covariance} begins with; a start file may name none. */
  public Optional<Covariance> covarianceModel() {
    return Stream.of(Covariance.values())
        .filter(
            model ->
                model != Covariance.AUTO
                    && covariance != null
                    && model.name().equalsIgnoreCase(covariance.split("-", -1)[0]))
        .findAny();
  }

  /** Returns the family of the numeric columns. */
  public FamilyDefinition definition() {
    return Families.of(kind());
  }

  public Declarations declarations() {
    return columns == null ? Declarations.NONE : Declarations.parse(columns);
  }

  /** Returns how a numeric column was recorded. */
  public ColumnDeclaration declaration(int column) {
    return declarations().of(attributeName(column));
  }

  /** Returns how a table's rows become this model's, with no shift. */
  public Schema schema() {
    return schema(definition(), attributes, dimension(), nominalColumns(), declarations());
  }

  /** The last of the nominal columns stand for the point masses, and are not the table's. */
  static Schema schema(
      FamilyDefinition family,
      List<String> attributes,
      int dimension,
      List<Column> nominal,
      Declarations declared) {
    List<RecordedColumn> recorded =
        IntStream.range(0, dimension)
            .mapToObj(
                j ->
                    attributes.isEmpty()
                        ? RecordedColumn.EXACT
                        : new RecordedColumn(declared.of(attributes.get(j)), 0))
            .toList();
    int points =
        (int)
            recorded.stream().filter(it -> it.declaration().has(DeclarationKeyword.POINT)).count();
    return new Schema(
        attributes,
        recorded,
        nominal.subList(0, Math.max(0, nominal.size() - points)),
        family,
        new double[dimension]);
  }

  /** Returns a section, or null if no analysis added it. */
  @SuppressWarnings("unchecked") // Only its own type puts a section under a name.
  public <T> @Nullable T section(SectionType<T> type) {
    return (T) sections.get(type.name());
  }

  /** Returns a section that is a list, which is empty if no analysis added it. */
  public <T> List<T> list(SectionType<List<T>> type) {
    return Objects.requireNonNullElse(section(type), List.of());
  }

  /** Returns the clusters, without any noise; none if the file has no account of them. */
  public List<Cluster> clusters() {
    return list(SectionType.CLUSTERS);
  }

  /** Returns the number of clusters, without any noise. */
  public int clusterCount() {
    return isMerged() ? clusters().size() : components.size();
  }

  /** Returns whether any cluster has several components. */
  public boolean isMerged() {
    return format > 1 && clusters().stream().anyMatch(it -> it.components().size() > 1);
  }

  /** Returns what a report calls a component: "cluster", unless some were joined. */
  public String componentNoun() {
    return isMerged() ? "component" : "cluster";
  }

  public ClusterMap clusterMap() {
    if (!isMerged()) {
      return ClusterMap.IDENTITY;
    }
    int[] map = new int[components.size()];
    for (int k = 0; k < clusterCount(); k++) {
      for (int g : clusters().get(k).components()) {
        map[g] = k;
      }
    }
    return ClusterMap.of(map);
  }

  public @Nullable Sensitivity sensitivity() {
    return section(SectionType.SENSITIVITY);
  }

  /** Returns this model with one more section. */
  public <T> ModelDocument with(SectionType<T> type, T section) {
    Map<String, Object> all = new LinkedHashMap<>(sections);
    all.put(type.name(), section);
    return with(components, noise, warnings, notes, all);
  }

  /** Returns this model with other components and noise over the same columns. */
  public ModelDocument with(List<Component> newComponents, @Nullable Noise newNoise) {
    return with(newComponents, newNoise, warnings, notes, sections);
  }

  /** Returns this model with a host's own warnings before those of the fit. */
  public ModelDocument withWarningsFirst(List<String> first) {
    return with(
        components,
        noise,
        Stream.concat(first.stream(), warnings.stream()).toList(),
        notes,
        sections);
  }

  public ModelDocument withWarning(Warning last) {
    return with(
        components,
        noise,
        Stream.concat(warnings.stream(), Stream.of(last.text())).toList(),
        notes,
        sections);
  }

  public ModelDocument withNote(String last) {
    return with(
        components,
        noise,
        warnings,
        Stream.concat(notes.stream(), Stream.of(last)).toList(),
        sections);
  }

  private ModelDocument with(
      List<Component> newComponents,
      @Nullable Noise newNoise,
      List<String> newWarnings,
      List<String> newNotes,
      Map<String, Object> newSections) {
    return new ModelDocument(
        format,
        family,
        covariance,
        attributes,
        nominal,
        setAside,
        columns,
        newComponents,
        newNoise,
        transform,
        fit,
        candidates,
        newWarnings,
        newNotes,
        options,
        newSections,
        trace);
  }

  /** Returns the nominal columns as a table has them. */
  public List<Column> nominalColumns() {
    return nominal.stream().map(it -> Column.nominal(it.name(), it.levels())).toList();
  }

  /** Returns the values that a numeric column can take. */
  public Support support(int column) {
    return components.get(0).place(column).factor().family().rules().support();
  }

  /** Returns the number of numeric columns, which a start file need not name. */
  public int dimension() {
    return components.get(0).mean().length;
  }

  /** Returns a numeric column's name, or its number from 1 where the columns have no names. */
  public String attributeName(int column) {
    return attributes.isEmpty() ? "column " + (column + 1) : attributes.get(column);
  }
}
