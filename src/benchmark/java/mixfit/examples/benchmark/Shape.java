package mixfit.examples.benchmark;

/** The problems on which an iteration is timed. */
public enum Shape {
  TALL(1_000_000, 2, 4, true),
  MEDIUM(200_000, 16, 8, true),
  DIAGONAL(200_000, 16, 8, false),
  WIDE(20_000, 64, 8, true);

  final int rows;
  final int columns;
  final int groups;
  final boolean full;

  Shape(int rows, int columns, int groups, boolean full) {
    this.rows = rows;
    this.columns = columns;
    this.groups = groups;
    this.full = full;
  }

  String covariance() {
    return full ? "VVV" : "VVI";
  }

  String label(int rowCount) {
    return Markdown.size(rowCount, columns) + ", " + groups + (full ? ", full" : ", diagonal");
  }
}
