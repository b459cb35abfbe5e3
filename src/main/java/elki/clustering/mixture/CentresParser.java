package elki.clustering.mixture;

import elki.data.DoubleVector;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.datasource.MultipleObjectsBundleDatabaseConnection;
import elki.datasource.bundle.MultipleObjectsBundle;
import elki.datasource.parser.ArffParser;
import elki.datasource.parser.NumberVectorLabelParser;
import elki.datasource.parser.Parser;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import mixfit.host.CentresFile;
import mixfit.settings.BadInputException;

/** Reads a registration's centres with ELKI's parsers, at their defaults. */
final class CentresParser {
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("\\s*#(N/A|[A-Z/0]+[!?])");

  private CentresParser() {}

  static RelationTable load(CentresFile file) {
    List<String> lines = file.lines();
    for (int i = 0; i < lines.size(); i++) {
      if (SPREADSHEET_ERROR.matcher(lines.get(i)).lookingAt()) {
        throw file.refusal(
            "has a spreadsheet's error in line "
                + (i + 1)
                + ", which ELKI would skip as a comment: correct it, or remove that centre",
            null);
      }
    }
    Parser parser =
        CentresFile.isArff(lines)
            ? new ArffParser(ArffParser.DEFAULT_ARFF_MAGIC_EID, ArffParser.DEFAULT_ARFF_MAGIC_CLASS)
            : new NumberVectorLabelParser<>(DoubleVector.FACTORY);
    try {
      MultipleObjectsBundle bundle = parser.parse(CentresFile.stream(lines));
      for (int j = 0; j < bundle.metaLength(); j++) {
        // Labels that begin in a later line lack their first cells, on which the database would
        // fail.
        List<?> column = bundle.getColumn(j);
        column.addAll(0, Collections.nCopies(bundle.dataLength() - column.size(), null));
      }
      Database database =
          new StaticArrayDatabase(new MultipleObjectsBundleDatabaseConnection(bundle));
      database.initialize();
      return RelationTable.of(database);
    } catch (BadInputException misread) {
      throw new BadInputException(
          "The centres file " + file.path() + " cannot be used. " + misread.getMessage(), misread);
    } catch (RuntimeException failure) {
      throw file.unloadable(failure);
    }
  }
}
