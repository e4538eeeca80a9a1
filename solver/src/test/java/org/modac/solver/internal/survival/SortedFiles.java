package org.modac.solver.internal.survival;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;

/** Passes whose sorted copy lies in several files of small blocks, as it does on a cluster. */
final class SortedFiles implements Passes {
  private final Passes rows;
  private final int files;
  private final int blockRows;
  int filled;

  SortedFiles(Passes rows, int files, int blockRows) {
    this.rows = rows;
    this.files = files;
    this.blockRows = blockRows;
  }

  @Override
  public Summaries run(PassPlan plan) {
    return rows.run(plan);
  }

  @Override
  public Passes sort(SortPlan order) {
    Map<Integer, List<byte[][]>> byTask = new TreeMap<>(Comparator.reverseOrder());
    rows.run(
        sink ->
            order.scatter(
                    (key, value) ->
                        byTask
                            .computeIfAbsent(
                                SortPlan.taskOf(ByteBuffer.wrap(key).getInt(), files),
                                task -> new ArrayList<>())
                            .add(new byte[][] {key, value}))
                ::accept);
    byTask.values().forEach(file -> file.sort((a, b) -> Arrays.compareUnsigned(a[0], b[0])));
    filled = byTask.size();
    return new Passes() {
      @Override
      public Summaries run(PassPlan plan) {
        Summaries sums = new Summaries();
        byTask.values().forEach(file -> read(file, order, plan.start(sums::add)));
        return sums;
      }

      @Override
      public Passes sort(SortPlan plan) {
        // Ending a block early would cut a cluster in two.
        return new SortedFiles(this, files, Integer.MAX_VALUE).sort(plan);
      }
    };
  }

  private void read(List<byte[][]> file, SortPlan order, Summariser summariser) {
    SortPlan.Gatherer gatherer = order.gather(summariser::accept);
    for (int i = 0; i < file.size(); i++) {
      gatherer.accept(ByteBuffer.wrap(file.get(i)[0]), ByteBuffer.wrap(file.get(i)[1]));
      if ((i + 1) % blockRows == 0 || i + 1 == file.size()) {
        gatherer.finish();
      }
    }
    summariser.finish();
  }
}
