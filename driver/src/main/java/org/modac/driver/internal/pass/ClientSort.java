package org.modac.driver.internal.pass;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.modac.driver.internal.job.JobRunner;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.tasks.internal.blocks.BlockFiles;
import org.modac.tasks.internal.blocks.Chunk;
import org.modac.tasks.internal.blocks.ChunkMerge;
import org.modac.tasks.internal.blocks.SortedRun;

/**
 * Writes the files of a {@link SortJob} without a job, if the rows fit in the client's heap. The
 * runs and the merge are the job's; only the shuffle between them stays in memory.
 */
final class ClientSort {
  /** One split's blocks, which can be read on any thread. */
  interface Split {
    void read(Consumer<Block> action) throws IOException;
  }

  /** Beyond this the shuffle's files cost less than the heap would. */
  private static final long MOST_BYTES = 512L << 20;

  private final JobRunner runner;
  private final SortPlan order;
  private final int parts;
  private final AtomicLong room;

  private ClientSort(JobRunner runner, SortPlan order, long inputBytes) {
    this.runner = runner;
    this.order = order;
    parts = SortJob.reducers(runner, inputBytes);
    long heap = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 3);
    room = new AtomicLong(Math.min(heap, runner.clientBytes()));
  }

  /** Returns the folder of the sorted copy, or nothing if the rows are too many. */
  static Optional<Path> run(JobRunner runner, SortPlan order, List<Split> splits, long inputBytes)
      throws IOException {
    ClientSort sort = new ClientSort(runner, order, inputBytes);
    // Rows with their keys take about twice the bytes of their text.
    if (2 * inputBytes > sort.room.get()) {
      return Optional.empty();
    }
    try {
      return Optional.of(sort.gather(sort.scatter(splits)));
    } catch (NoRoom full) {
      return Optional.empty();
    }
  }

  /** Returns the chunks of each part, by their keys. */
  private List<NavigableMap<BytesWritable, byte[]>> scatter(List<Split> splits) throws IOException {
    List<Callable<List<byte[]>>> tasks = new ArrayList<>();
    splits.forEach(split -> tasks.add(() -> chunksOf(split)));
    List<List<byte[]>> bySplit = new ArrayList<>();
    runner.runInClient("Sorting", tasks, bySplit::add);
    List<NavigableMap<BytesWritable, byte[]>> byPart = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      byPart.add(new TreeMap<>());
    }
    for (int split = 0; split < bySplit.size(); split++) {
      long number = 0;
      for (byte[] chunk : bySplit.get(split)) {
        byPart
            .get(SortPlan.taskOf(Chunk.position(chunk, 0), parts))
            .put(Chunk.keyOf(chunk, split, number++), chunk);
      }
    }
    return byPart;
  }

  private List<byte[]> chunksOf(Split split) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    SortedRun run =
        new SortedRun(
            Chunk.MOST_BYTES,
            parts,
            chunk -> {
              if (room.addAndGet(-chunk.length) < 0) {
                throw new NoRoom();
              }
              chunks.add(chunk);
            });
    split.read(order.scatter(run::add));
    run.flush();
    return chunks;
  }

  private Path gather(List<NavigableMap<BytesWritable, byte[]>> byPart) throws IOException {
    Path folder = runner.newPath("sorted");
    List<Callable<Path>> tasks = new ArrayList<>();
    for (NavigableMap<BytesWritable, byte[]> chunks : byPart) {
      Path file = new Path(folder, "part-" + tasks.size());
      tasks.add(() -> merge(chunks, file));
    }
    runner.runInClient("Merging", tasks, written -> {});
    return folder;
  }

  private Path merge(NavigableMap<BytesWritable, byte[]> chunks, Path file) throws IOException {
    try (BlockFiles.Writing out = new BlockFiles.Writing(runner.configuration(), file)) {
      ChunkMerge merge = new ChunkMerge(order.gather(block -> write(block, out)));
      chunks.forEach((key, chunk) -> merge.add(Chunk.originOf(key), chunk));
      merge.finish();
    }
    chunks.clear();
    return file;
  }

  private static void write(Block block, BlockFiles.Writing out) {
    try {
      out.add(block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class NoRoom extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
