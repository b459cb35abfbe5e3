package weka.core.converters;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import mixfit.document.ModelDocument;
import mixfit.plan.HeapCheck;
import mixfit.settings.BadInputException;
import mixfit.table.reading.ReadingNote;
import mixfit.table.reading.RowCursor;
import mixfit.table.reading.Source;
import mixfit.table.reading.TableReader;
import mixfit.warning.Words;
import org.jspecify.annotations.Nullable;
import weka.clusterers.mixture.AbstractTableLoader;
import weka.clusterers.mixture.Commands;
import weka.clusterers.mixture.ExplorerStatus;
import weka.clusterers.mixture.ReadInstances;
import weka.clusterers.mixture.ReadOptions;
import weka.clusterers.mixture.WekaOptions;
import weka.core.CommandlineRunnable;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;

/**
 * Loads a table from CSV, other separated text or an xlsx workbook, as R, pandas and spreadsheets
 * save them. It tells each decision on standard error, and refuses a file that is ambiguous with an
 * IOException that names the option to set. Weka's own CSVLoader stays the default for ".csv".
 */
public class TableLoader extends AbstractTableLoader
    implements BatchConverter, IncrementalConverter, CommandlineRunnable {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Source stream;
  private transient @Nullable TableReader reader;
  private transient @Nullable RowCursor cursor;
  private transient boolean exhausted;

  /** Creates a loader that finds everything from the file. */
  public TableLoader() {}

  /** Returns the description that heads the option sheet. */
  public String globalInfo() {
    return "Loads CSV, other separated text and xlsx workbooks as they were saved. It finds the"
        + " encoding, the separator, the decimal mark and the header, reads dates, currency"
        + " and percent, and sets aside titles, footnotes, totals and an index column. The"
        + " log lists each decision. Leave an option empty unless a message asks for it.";
  }

  @Override
  public String getFileExtension() {
    return ".csv";
  }

  @Override
  public String[] getFileExtensions() {
    return new String[] {".csv", ".xlsx", ".txt", ".tsv", ".xlsm", ".csv.gz", ".tsv.gz"};
  }

  @Override
  public String getFileDescription() {
    return "Tables as saved, by mixfit";
  }

  /** Names the file. Nothing is read until its rows or its structure are asked for. */
  @Override
  public void setSource(File file) throws IOException {
    stream = null;
    reset();
    m_sourceFile = file;
    try {
      m_sourceFile = m_useRelativePath ? Utils.convertToRelativePath(file) : file;
    } catch (Exception otherDrive) {
      m_sourceFile = file.getAbsoluteFile();
    }
    m_File = m_sourceFile.getPath();
  }

  /** Takes a stream, whose bytes are kept in memory since they are read twice. */
  @Override
  public void setSource(InputStream input) throws IOException {
    reset();
    stream = refusing(() -> Source.inMemory("stream", () -> input));
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    forget();
  }

  @Override
  protected final void forget() {
    if (cursor != null) {
      cursor.close();
    }
    cursor = null;
    reader = null;
    exhausted = false;
    m_structure = null;
  }

  @Override
  public Instances getStructure() throws IOException {
    if (m_structure == null) {
      m_structure = refusing(() -> ReadInstances.header(reader(), name()));
    }
    return m_structure;
  }

  @Override
  public Instances getDataSet() throws IOException {
    return refusing(() -> ReadInstances.all(reader(), name()));
  }

  @Override
  public @Nullable Instance getNextInstance(Instances structure) throws IOException {
    Instances header = structure == null ? getStructure() : structure;
    double[] cells = refusing(this::nextCells);
    if (cells.length == 0) {
      return null;
    }
    Instance row = new DenseInstance(1, cells);
    row.setDataset(header);
    return row;
  }

  /** Returns no cells after the last row. */
  private double[] nextCells() {
    if (cursor == null && !exhausted) {
      cursor = reader().cursor();
    }
    if (cursor != null && !cursor.next()) {
      cursor.close();
      cursor = null;
      exhausted = true;
    }
    return cursor == null ? new double[0] : reader().cells(cursor);
  }

  private String name() {
    return stream != null ? stream.name() : WekaOptions.resolved(m_File, m_env);
  }

  private TableReader reader() {
    if (reader == null) {
      reader = TableReader.open(stream != null ? stream : Source.of(Path.of(name())), settings());
      ExplorerStatus.tell(
          reader.account(), reader.notes().stream().anyMatch(ReadingNote::isDoubtful));
    }
    return reader;
  }

  /** Weka's loaders report bad input as an IOException. */
  private static <T> T refusing(Supplier<T> work) throws IOException {
    try {
      return work.get();
    } catch (BadInputException refusal) {
      String where =
          ExplorerStatus.isExplorerThread()
              ? " To set an option, tick 'Invoke options dialog' in the Open dialog."
              : "";
      throw new IOException(ExplorerStatus.wrapped(refusal.getMessage() + where), refusal);
    } catch (OutOfMemoryError full) {
      String message = String.valueOf(HeapCheck.exhaustedByRows(full).getMessage());
      throw new IOException(ExplorerStatus.wrapped(message), full);
    }
  }

  @Override
  public void preExecution() {}

  @Override
  public void postExecution() {}

  /** Prints a file as ARFF, with every digit of its numbers. */
  @Override
  public void run(Object toRun, String[] options) {
    Commands.run(toRun, options, () -> ((TableLoader) toRun).convert(options));
  }

  private void convert(String[] options) throws Exception {
    boolean help = Utils.getFlag('h', options) || Utils.getFlag("help", options);
    setOptions(options);
    List<String> files = Arrays.stream(options).filter(word -> !word.isEmpty()).toList();
    if (help || files.size() != 1) {
      String problem =
          help || files.isEmpty()
              ? ""
              : "Give one file, and not " + Words.list(files, files.size()) + ".\n";
      throw new BadInputException(
          problem + "Usage: TableLoader FILE [options] > FILE.arff\n" + ReadOptions.usage());
    }
    setSource(new File(files.get(0)));
    Instances header = getStructure();
    PrintStream out =
        new PrintStream(new BufferedOutputStream(System.out), false, ReadInstances.charset(header));
    out.println(header);
    for (Instance row = getNextInstance(header); row != null; row = getNextInstance(header)) {
      out.println(ReadInstances.arff(row));
    }
    out.flush();
  }

  @Override
  public String getRevision() {
    return Integer.toString(ModelDocument.FORMAT);
  }

  /** Prints a file as ARFF. */
  public static void main(String[] arguments) {
    TableLoader loader = new TableLoader();
    loader.run(loader, arguments);
  }
}
