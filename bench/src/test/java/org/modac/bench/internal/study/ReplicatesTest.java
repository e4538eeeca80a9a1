package org.modac.bench.internal.study;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ReplicatesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final List<Long> made = new ArrayList<>();
  private Path folder;

  @Before
  public void findFolder() {
    folder = temporary.getRoot().toPath();
  }

  private void trial(long seed, Figures figures) {
    made.add(seed);
    figures.add("third", seed / 3.0);
    figures.add("share", true);
    figures.add("share", false);
    figures.add("none", Double.NaN);
  }

  private static Figures run(Replicates saved, int count, Cell.Trial trial) throws IOException {
    return saved.complete(List.of(new Cell("cell", 0, count, trial))).get(0);
  }

  private Figures run(int count, Cell.Trial trial) throws IOException {
    return run(new Replicates(folder, "a", false), count, trial);
  }

  @Test
  public void aStoppedStudyCarriesOnToTheSameFigures() throws IOException {
    Cell.Trial stopsAtTwo =
        (seed, figures) -> {
          if (seed == 2) {
            throw new ArithmeticException();
          }
          trial(seed, figures);
        };
    assertEquals(
        "Seed 2 of cell failed.",
        assertThrows(IllegalStateException.class, () -> run(4, stopsAtTwo)).getMessage());
    Figures resumed = run(4, this::trial);
    assertEquals(List.of(0L, 1L, 2L, 3L), made);
    assertEquals("0.500 (0.215)", resumed.format("third", 3));
    assertEquals("0.5 (0.0)", resumed.format("share", 1));
    assertEquals("–", resumed.format("none", 1));
    assertEquals(1.0 / 6, run(2, this::trial).get("third").mean(), 0);
  }

  @Test
  public void aFileThatWasCutShortIsMadeAgain() throws IOException {
    run(3, this::trial);
    Files.writeString(folder.resolve("cell/1"), "third\t7");
    Files.move(folder.resolve("cell/2"), folder.resolve("cell/2.partial"));
    assertEquals(1.0 / 3, run(3, this::trial).get("third").mean(), 1e-15);
    assertEquals(List.of(0L, 1L, 2L, 1L, 2L), made);
  }

  @Test
  public void replicatesOfOtherCodeCountOnlyOnRequest() throws IOException {
    run(2, this::trial);
    run(new Replicates(folder, "b", true), 2, this::trial);
    assertEquals(List.of(0L, 1L), made);
    run(new Replicates(folder, "b", false), 2, this::trial);
    assertEquals(List.of(0L, 1L, 0L, 1L), made);
  }

  @Test
  public void aChangedClassIsAnotherBuild() throws IOException {
    Path file = Files.writeString(folder.resolve("A.class"), "one");
    String before = Build.checksum(List.of(folder));
    Files.writeString(file, "two");
    assertNotEquals(before, Build.checksum(List.of(folder)));
    Files.writeString(file, "one");
    assertEquals(before, Build.checksum(List.of(folder)));
  }

  @Test
  public void cellsTakeEachSeedTogether() throws IOException {
    List<Figures> figures =
        new Replicates(folder, "a", false)
            .complete(
                List.of(new Cell("few", 5, 2, this::trial), new Cell("more", 5, 3, this::trial)));
    assertEquals(List.of(5L, 5L, 6L, 6L, 7L), made);
    assertEquals(2, figures.get(0).replicates());
    assertEquals(3, figures.get(1).replicates());
  }

  @Test
  public void processesShareTheWorkAndTakeOverFromOneThatIsKilled() throws IOException {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                HangsAtOne.class.getName(),
                folder.toString())
            .start();
    try {
      assertEquals('!', other.getInputStream().read());
      Figures figures =
          run(
              4,
              (seed, own) -> {
                trial(seed, own);
                if (seed == 3) {
                  other.destroyForcibly();
                }
              });
      assertEquals(List.of(2L, 3L, 1L), made);
      assertEquals(0.5, figures.get("third").mean(), 1e-15);
    } finally {
      other.destroyForcibly();
    }
  }

  /** A process that finishes seed 0, and then holds seed 1 until it is killed. */
  public static final class HangsAtOne {
    private HangsAtOne() {}

    public static void main(String[] arguments) throws IOException {
      run(new Replicates(Path.of(arguments[0]), "a", false), 4, HangsAtOne::trial);
    }

    private static void trial(long seed, Figures figures) {
      if (seed == 1) {
        System.out.print('!');
        System.out.flush();
        try {
          figures.add("input", System.in.read());
        } catch (IOException failure) {
          throw new UncheckedIOException(failure);
        }
      }
      figures.add("third", seed / 3.0);
    }
  }
}
