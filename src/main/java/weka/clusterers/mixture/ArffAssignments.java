package weka.clusterers.mixture;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mixfit.document.ModelDocument;
import mixfit.document.OutputFile;
import mixfit.host.AddedColumns;
import mixfit.host.Assignments;
import mixfit.host.RowScores;
import mixfit.table.reading.CellText;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;

/** Rows with their scores as ARFF, which keeps the attributes' types and the rows' weights. */
public final class ArffAssignments {
  private ArffAssignments() {}

  /** Writes the file as {@link Assignments#write} does. The cluster is nominal. */
  public static Assignments.Saved write(
      OutputFile file, ModelDocument model, Instances data, LongConsumer progress) {
    InstanceRows rows = InstanceRows.of(data);
    RowScores scores = new RowScores(model, rows.columns());
    boolean marked = scores.leavesOutAny(rows);
    String prefix =
        AddedColumns.prefix(
            rows.names(),
            Stream.concat(
                    scores.names().stream(), Stream.of(AddedColumns.LEFT_OUT).limit(marked ? 1 : 0))
                .toList());
    ArrayList<Attribute> attributes = new ArrayList<>();
    IntStream.range(0, data.numAttributes())
        .forEach(j -> attributes.add((Attribute) data.attribute(j).copy()));
    List<String> clusters =
        IntStream.range(0, scores.clusters()).mapToObj(Integer::toString).toList();
    attributes.add(new Attribute(prefix + scores.names().get(0), clusters));
    scores.names().stream().skip(1).forEach(name -> attributes.add(new Attribute(prefix + name)));
    if (marked) {
      attributes.add(new Attribute(prefix + AddedColumns.LEFT_OUT, true));
    }
    Instances header = new Instances(data.relationName() + "-clustered", attributes, 0);
    file.write(
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, encoding(header)));
          text.write(header.toString());
          for (Instance row : data) {
            text.write(ReadInstances.arff(row));
            for (double score : scores.next(rows.cells(row))) {
              text.write("," + (Double.isNaN(score) ? "?" : CellText.number(score)));
            }
            if (marked) {
              text.write("," + (scores.mark().isEmpty() ? "?" : Utils.quote(scores.mark())));
            }
            text.write(row.weight() == 1 ? "\n" : ",{" + CellText.number(row.weight()) + "}\n");
            progress.accept(scores.rows());
          }
          text.flush();
        });
    return Assignments.Saved.of(scores, prefix);
  }

  /** Weka reads ARFF in the platform's encoding; only UTF-8 can hold what that one cannot. */
  private static Charset encoding(Instances header) {
    CharsetEncoder platform = Charset.defaultCharset().newEncoder();
    boolean fits =
        platform.canEncode(header.toString())
            && Collections.list(header.enumerateAttributes()).stream()
                .filter(Attribute::isString)
                .flatMap(it -> Collections.list(it.enumerateValues()).stream())
                .allMatch(it -> platform.canEncode(it.toString()));
    return fits ? Charset.defaultCharset() : StandardCharsets.UTF_8;
  }
}
