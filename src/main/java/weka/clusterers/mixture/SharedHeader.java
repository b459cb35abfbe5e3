package weka.clusterers.mixture;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mixfit.warning.Words;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/**
 * Puts a further file's rows under a header that agrees with the training rows'. A text file
 * declares no levels, so two files of one table number theirs differently. The training levels keep
 * their numbers, and new ones follow.
 */
public final class SharedHeader {
  private final Instances header;

  /** Each attribute's place in the further file, or -1. */
  private final int[] sources;

  private SharedHeader(String relation, List<Attribute> attributes, Instances further) {
    header = new Instances(relation, new ArrayList<>(attributes), 0);
    sources =
        attributes.stream()
            .map(it -> further.attribute(it.name()))
            .mapToInt(it -> it == null ? -1 : it.index())
            .toArray();
  }

  /** Shares all the columns, in the training order, and refuses a file that has others. */
  public static SharedHeader ofAll(Instances training, DataFile file) {
    Instances further = file.headerLike(training);
    List<String> odd = new ArrayList<>(namesOnlyIn(training, further));
    odd.addAll(namesOnlyIn(further, training));
    if (!odd.isEmpty()) {
      throw Words.refusal(
          "The file %s must have the first file's columns, but only one of them has '%s'.",
          file.name(), odd.get(0));
    }
    List<Attribute> attributes =
        attributes(training).stream()
            .map(own -> joined(own, further.attribute(own.name()), file))
            .toList();
    SharedHeader shared = new SharedHeader(training.relationName(), attributes, further);
    shared.header.setClassIndex(training.classIndex());
    return shared;
  }

  /**
   * Shares the class alone, since a model matches the other columns by name. A file without the
   * class gets it as its last column.
   */
  public static SharedHeader ofClass(Instances training, DataFile file) {
    Instances further = file.headerLike(training);
    Attribute own = training.classAttribute();
    Attribute other = further.attribute(own.name());
    List<Attribute> attributes = new ArrayList<>(attributes(further));
    if (other == null) {
      System.err.println(
          Words.format(
              "The file %s has no column '%s', so its rows' classes are unknown.",
              file.name(), own.name()));
      attributes.add((Attribute) own.copy());
    } else {
      attributes.set(other.index(), joined(own, other, file));
    }
    SharedHeader shared = new SharedHeader(further.relationName(), attributes, further);
    shared.header.setClass(shared.header.attribute(own.name()));
    return shared;
  }

  private static List<Attribute> attributes(Instances data) {
    return IntStream.range(0, data.numAttributes())
        .mapToObj(j -> (Attribute) data.attribute(j).copy())
        .toList();
  }

  private static List<String> namesOnlyIn(Instances one, Instances other) {
    return attributes(one).stream()
        .map(Attribute::name)
        .filter(name -> other.attribute(name) == null)
        .toList();
  }

  private static Attribute joined(Attribute own, Attribute other, DataFile file) {
    boolean empty = other.isNominal() && other.numValues() == 0;
    if (!empty && own.type() != other.type() && !(isText(own) && isText(other))) {
      throw Words.refusal(
          "Column '%s' is %s in the training rows, but %s in %s%s.",
          own.name(),
          Attribute.typeToString(own),
          Attribute.typeToString(other),
          file.name(),
          isText(other) && other.numValues() > 0
              ? ": correct its cells there, or name a marker of missing cells with -missing"
              : ": give it one type in both");
    }
    if (!own.isNominal()) {
      return (Attribute) own.copy();
    }
    Set<String> levels = new LinkedHashSet<>(InstancesTable.column(own).levels());
    levels.addAll(InstancesTable.column(other).levels());
    Attribute both = new Attribute(own.name(), new ArrayList<>(levels));
    both.setWeight(own.weight());
    return both;
  }

  private static boolean isText(Attribute attribute) {
    return attribute.isNominal() || attribute.isString();
  }

  public Instances header() {
    return header;
  }

  /** Returns a row of the further file under this header. */
  public Instance convert(Instance row) {
    double[] given = row.toDoubleArray();
    double[] cells = new double[sources.length];
    for (int j = 0; j < cells.length; j++) {
      Attribute attribute = header.attribute(j);
      cells[j] = sources[j] < 0 ? Double.NaN : given[sources[j]];
      if (Double.isNaN(cells[j])) {
        continue;
      }
      if (attribute.isNominal()) {
        cells[j] = attribute.indexOfValue(row.stringValue(sources[j]));
      } else if (attribute.isString()) {
        cells[j] = attribute.addStringValue(row.stringValue(sources[j]));
      } else if (attribute.isRelationValued()) {
        cells[j] = attribute.addRelation(row.relationalValue(sources[j]));
      }
    }
    Instance converted =
        row instanceof SparseInstance
            ? new SparseInstance(row.weight(), cells)
            : new DenseInstance(row.weight(), cells);
    converted.setDataset(header);
    return converted;
  }
}
