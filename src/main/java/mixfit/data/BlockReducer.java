package mixfit.data;

import java.io.Serializable;

/**
 * An additive reduction over blocks. Blocks may be added on several threads or machines at once.
 */
public interface BlockReducer extends Serializable {

  /** Returns the length of the sums. */
  int size();

  /** Adds a block's part to the sums. */
  void add(Block block, double[] sums);
}
