package mixfit.report.text;

import java.util.ArrayList;
import java.util.List;

/** A titled part of the account of a fit, which the panel and the web page each lay out. */
public record Section(String title, List<Block> blocks) {

  static final String WARNINGS = "Warnings";

  /** A piece of a section. */
  public sealed interface Block {}

  /** Running text. */
  public record Paragraph(String text) implements Block {}

  /** A list of remarks. */
  public record Bullets(List<String> items) implements Block {}

  /** Named figures, one a line. */
  public record Figures(List<Figure> figures) implements Block {}

  /** A figure, with a remark that may be empty. */
  public record Figure(String name, String value, String remark) {}

  /**
   * A table whose first column holds labels. A row with a label alone heads the rows below it,
   * whose labels begin with {@link #INDENT}.
   */
  public record Grid(List<String> header, List<List<String>> rows) implements Block {
    static final String INDENT = "  ";
  }

  public Section(String title) {
    this(title, new ArrayList<>());
  }

  public boolean isWarnings() {
    return title.equals(WARNINGS);
  }

  public Section add(Block block) {
    blocks.add(block);
    return this;
  }

  public Section say(String text) {
    return add(new Paragraph(text));
  }

  /** Says how many of something a table leaves out, if any, and where to find them. */
  public void sayLeftOut(int count, String noun) {
    if (count > 0) {
      say("Not shown: " + Numbers.plural(count, "more " + noun) + ". The -json file has them all.");
    }
  }
}
