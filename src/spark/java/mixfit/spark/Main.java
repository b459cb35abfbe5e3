package mixfit.spark;

import java.util.List;
import mixfit.spark.cli.CommandLine;

/** The program for spark-submit: fits a mixture to CSV or Parquet files and prints the result. */
public final class Main {

  private Main() {}

  /**
   * Runs a command line; {@code -help} lists the options. A refusal exits with status 2, and a
   * failed output with 1. A session that is running already is used, and left as it was.
   */
  public static void main(String[] commandLine) {
    CommandLine.run(List.of(commandLine));
  }
}
