package org.modac.solver.internal.pass;

import org.modac.solver.internal.block.Block;

/** Turns the blocks of one task into summaries. */
public interface Summariser {
  /** Takes the next block, whose values it may overwrite. */
  void accept(Block block);

  /** Hands over whatever it still holds. */
  default void finish() {}
}
