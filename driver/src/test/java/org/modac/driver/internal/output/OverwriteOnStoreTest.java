package org.modac.driver.internal.output;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.ObjectStore;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.driver.internal.output.OutputFolder.Existing;
import org.modac.solver.ModacException;

/** Breaks a commit at every request, on a store whose rename is a copy and a delete. */
public class OverwriteOnStoreTest {
  private static final Map<String, String> EARLIER = Map.of("a", "old a", "b", "old b");
  private static final Map<String, String> LATER = Map.of("b", "new b", "c", "new c");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private final Configuration conf = new Configuration();
  private ObjectStore store;
  private File output;

  @Before
  public void open() throws IOException {
    HadoopLog.silence();
    conf.set(ObjectStore.KEY, ObjectStore.class.getName());
    store = (ObjectStore) new Path("store:/").getFileSystem(conf);
  }

  @After
  public void mend() {
    store.fails = () -> false;
  }

  @Test
  public void oneFailedRequestLeavesAWholeResult() throws IOException {
    boolean broken = true;
    for (int request = 1; broken; request++) {
      start(EARLIER);
      broken = breaks(request, request, () -> write(LATER));
      assertWhole(EARLIER);
    }
    assertEquals(LATER, content());
  }

  @Test
  public void theNextRunRestoresAWholeResultEvenIfItIsKilledToo() throws IOException {
    for (Map<String, String> earlier : List.of(EARLIER, Map.<String, String>of())) {
      boolean killed = true;
      for (int first = 1; killed; first++) {
        boolean killedAgain = true;
        for (int second = 1; killedAgain; second++) {
          start(earlier);
          killed = breaks(first, Integer.MAX_VALUE, () -> write(LATER));
          abandon();
          killedAgain = breaks(second, Integer.MAX_VALUE, () -> Scratch.sweep(conf, store, path()));
          OutputFolder.claim(conf, path(), Existing.REPLACE).close();
          assertWhole(earlier);
          assertEquals(output.exists() ? 1 : 0, output.getParentFile().list().length);
        }
      }
    }
  }

  @Test
  public void aFileIsAddedToAFinishedFolder() throws IOException {
    start(Map.of("b", "old b"));
    FinishedFolder finished = new FinishedFolder(conf, path());
    for (Map.Entry<String, String> file : LATER.entrySet()) {
      finished.put(file.getKey(), file.getValue().getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(LATER, content());
    write(EARLIER);
  }

  private interface Step {
    void run() throws IOException;
  }

  /** Runs a step in which a range of requests fail, and tells whether it came to the first. */
  private boolean breaks(int first, int last, Step step) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    store.fails = () -> requests.incrementAndGet() >= first && requests.get() <= last;
    try {
      step.run();
    } catch (IOException | ModacException e) {
      assertTrue(e.toString(), requests.get() >= first);
    }
    mend();
    if (new File(output, Manifest.NAME).exists()) {
      assertWhole(EARLIER);
    }
    return requests.get() >= first;
  }

  private void start(Map<String, String> earlier) throws IOException {
    output = new File(folder.newFolder(), "new/out");
    if (!earlier.isEmpty()) {
      write(earlier);
    }
  }

  /** Gives what this process left the names of one that has ended. */
  private void abandon() throws IOException {
    for (File parent : List.of(output.getParentFile(), output.getParentFile().getParentFile())) {
      File[] left = parent.listFiles((unused, name) -> name.startsWith(".modac-"));
      for (File scratch : left == null ? new File[0] : left) {
        assertTrue(
            scratch.renameTo(new File(parent, Scratch.names(path()).next(Integer.MAX_VALUE))));
      }
    }
  }

  private void write(Map<String, String> files) throws IOException {
    try (OutputFolder result = OutputFolder.claim(conf, path(), Existing.REPLACE)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        try (OutputStream out = result.create(file.getKey())) {
          out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
        }
      }
      result.commit();
    }
  }

  private void assertWhole(Map<String, String> earlier) throws IOException {
    Map<String, String> found = content();
    assertTrue(found.toString(), found.equals(earlier) || found.equals(LATER));
    assertEquals(!found.isEmpty(), new File(output, Manifest.NAME).exists());
    if (output.exists()) {
      Manifest.requireOwn(store, path(), path());
    }
  }

  private Map<String, String> content() throws IOException {
    Map<String, String> files = new HashMap<>();
    for (File file : output.exists() ? output.listFiles() : new File[0]) {
      files.put(file.getName(), Files.readString(file.toPath()));
    }
    files.remove(Manifest.NAME);
    return files;
  }

  private Path path() {
    return store.makeQualified(new Path("store:" + output));
  }
}
