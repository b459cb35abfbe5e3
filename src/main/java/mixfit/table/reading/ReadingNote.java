package mixfit.table.reading;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mixfit.warning.Warning;
import mixfit.warning.Words;

/** One decision of the reader. Every host prints them all; the doubtful ones go into the model. */
public sealed interface ReadingNote extends Warning, Serializable {
  int NAMES_SHOWN = 8;

  /** Tells whether something was left out or guessed that the analyst should check. */
  default boolean isDoubtful() {
    return false;
  }

  /** An encoding other than UTF-8. */
  record Encoding(String name, String option) implements ReadingNote {
    @Override
    public String text() {
      return name.startsWith("UTF")
          ? "The text is in " + name + "."
          : Words.format(
              "The text is not UTF-8, and is read as %s: if its letters look wrong, give %s.",
              name, option);
    }
  }

  /** The separator and the quote that were found. */
  record Separator(Dialect dialect) implements ReadingNote {
    @Override
    public String text() {
      if (dialect.separator().equals(Dialect.NO_SEPARATOR)) {
        return "Each line is one cell.";
      }
      String quotes =
          switch (dialect.quote()) {
            case '\'' -> ", and may be in single quotes";
            case Dialect.NO_QUOTE -> ", and quotes are plain text";
            default -> "";
          };
      return "Cells are separated by " + dialect.separatorName() + quotes + ".";
    }
  }

  /** The sheet that was chosen; it is in doubt if another holds a table too. */
  record Sheet(String name, List<String> others, boolean isDoubtful, String option)
      implements ReadingNote {
    @Override
    public String text() {
      return Words.format(
          "The sheet '%s' is read, and not %s: %s chooses another.",
          name, Words.list(others, NAMES_SHOWN), option);
    }
  }

  /** Cells with the apostrophe that keeps a spreadsheet from running them. */
  record Escaped(String example) implements ReadingNote {
    @Override
    public String text() {
      return "An apostrophe that only marks a cell as text is dropped, as before " + example + ".";
    }
  }

  /** Formulas that were never worked out. */
  record EmptyFormulas(long count) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return "The sheet has "
          + Words.count(count, "formula")
          + " with no result, read as missing: recalculate the workbook in a spreadsheet (in"
          + " LibreOffice, with Ctrl+Shift+F9), and save it.";
    }
  }

  /** Cells that took the value of the merged range in which they lie. */
  record Merged(long count) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return "The sheet has merged cells, whose values are repeated in "
          + Words.count(count, "cell")
          + " that they cover: unmerge any that should be missing.";
    }
  }

  /** Rows that a filter or the user has hidden. */
  record HiddenRows(long count) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return "The sheet has "
          + Words.count(count, "hidden row")
          + ", read like the others: delete any that do not belong.";
    }
  }

  /** Lines above the names, or between them and the rows. */
  record Heading(int count, String first, boolean above, boolean isDoubtful, String option)
      implements ReadingNote {
    @Override
    public String text() {
      return Words.format(
          "Skipped %s %s, %s%s: %s says where the table begins.",
          Words.count(count, "line"),
          above ? "above the table" : "of units or further names below the header",
          count == 1 ? "" : "from ",
          first,
          option);
    }
  }

  /** A first line that is data. */
  record NoHeader(String first, String option) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return Words.format(
          "The first line, %s, is read as a row, and the columns are called x1, x2 and so on: if it"
              + " holds their names, give %s yes.",
          first, option);
    }
  }

  /**
   * A header with numbers in it; it is in doubt if no column of numbers has a word for its name.
   */
  record NumbersAsNames(String first, boolean isDoubtful, String option) implements ReadingNote {
    @Override
    public String text() {
      return Words.format(
          "The first line, %s, is read as the columns' names: if it is a row, give %s no.",
          first, option);
    }
  }

  /** Lines among or below the rows that are no rows, or may be none. */
  record OtherLines(Tally.Skip kind, long count, String place, String first, String option)
      implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return kind != Tally.Skip.BLANK && kind != Tally.Skip.COMMENT;
    }

    @Override
    public String text() {
      String where = (count == 1 ? "at " : "from ") + place + " (" + first + ")";
      return switch (kind) {
        case BLANK -> "Skipped " + Words.count(count, "empty line") + ".";
        case COMMENT -> Words.format("Skipped %s, %s.", Words.count(count, "comment"), where);
        case HEADER ->
            Words.format("Skipped %s of the header, %s.", Words.count(count, "repeat"), where);
        case TOTAL ->
            Words.format(
                "Set aside %s of totals or other summaries, %s: if that is data, give %s.",
                Words.count(count, "row"), where, option);
        case FOOTNOTE ->
            Words.format(
                "Skipped %s below the table, %s: if that is data, give %s.",
                Words.count(count, "footnote"), where, option);
        case KEPT_TOTAL ->
            Words.format(
                "Kept %s labelled as a total among the data, %s: delete any that add up other"
                    + " rows.",
                Words.count(count, "row"), where);
      };
    }
  }

  /** Columns with no name and no cell. */
  record EmptyColumns(int count) implements ReadingNote {
    @Override
    public String text() {
      return "Skipped " + Words.count(count, "empty column") + ".";
    }
  }

  /** Columns with no name: an index before the table, or remarks beside it. */
  record Unnamed(List<String> columns, boolean index, String option) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return Words.format(
          "Set aside %s as %s: if that is data, name it, or give %s.",
          Words.list(columns, NAMES_SHOWN),
          index ? "an unnamed index of the rows" : "unnamed remarks beside the table",
          option);
    }
  }

  /** The texts that were read as missing cells, and how many cells had each. */
  record Missing(Map<String, Long> counts, boolean isDoubtful) implements ReadingNote {
    @Override
    public String text() {
      return counts.entrySet().stream()
          .limit(NAMES_SHOWN)
          .map(entry -> Line.quote(entry.getKey()) + " in " + Words.count(entry.getValue(), "cell"))
          .collect(
              Collectors.joining(
                  ", ", "Read as missing: ", counts.size() > NAMES_SHOWN ? ", and others." : "."));
    }
  }

  /** A word for a missing cell that was taken for a level. */
  record KeptMarker(String column, String marker, String option) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return Words.format(
          "In column '%s', '%s' is read as a category: if it means a missing cell, give %s '%2$s'.",
          column, marker, option);
    }
  }

  /** A column that is nominal although most of its cells are numbers or dates. */
  record MostlyValues(String column, String stray, String place, String option)
      implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return true;
    }

    @Override
    public String text() {
      return Words.format(
          "Column '%s' is read as categories because of %s in %s: if that is a slip, correct it, or"
              + " give %s %2$s.",
          column, stray, place, option);
    }
  }

  /** How values were read that are not plain numbers. */
  enum Way {
    DECIMAL_COMMA("with a decimal comma, and any points between thousands"),
    GROUPED("with commas between thousands"),
    ASSUMED_POINT("with a decimal point, though every point could divide thousands"),
    CURRENCY("without the currency"),
    PERCENT("as fractions, so that 50% is 0.5"),
    DATES("as dates"),
    DAY_FIRST("as dates with the day first"),
    MONTH_FIRST("as dates with the month first"),
    TRUTHS("as true and false, in any letter case");

    private final String words;

    Way(String words) {
      this.words = words;
    }
  }

  /** Columns that were read in one such way. */
  record Read(Way way, List<String> columns, String decimalOption) implements ReadingNote {
    @Override
    public boolean isDoubtful() {
      return way == Way.ASSUMED_POINT;
    }

    @Override
    public String text() {
      String remedy = isDoubtful() ? ": if they do, give " + decimalOption + " comma" : "";
      return "Read " + Words.list(columns, NAMES_SHOWN) + " " + way.words + remedy + ".";
    }
  }
}
