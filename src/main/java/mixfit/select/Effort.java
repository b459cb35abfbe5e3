package mixfit.select;

/** The passes over the rows that one proposal may spend. A cycle of SQUAREM takes three. */
enum Effort {
  /** One iteration from each start. */
  STEP(0, 0),
  /** For passes over many rows. */
  BRIEF(0, 6),
  SHORT(0, 15),
  /** Each of several starts gets a cycle between halvings. */
  RIVALS(3, 45),
  /** As a rule, enough to settle. */
  LONG(0, 150),
  /** Every start settles before any is dropped. */
  EACH(150, 150);

  private final int between;
  private final int last;

  Effort(int between, int last) {
    this.between = between;
    this.last = last;
  }

  /** Returns the passes for each remaining start, between two halvings. */
  int between() {
    return between;
  }

  /** Returns the passes for the start that is left. */
  int last() {
    return last;
  }
}
