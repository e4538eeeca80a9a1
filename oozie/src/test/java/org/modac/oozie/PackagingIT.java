package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PackagingIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void everyLibraryIsRelocated() throws IOException {
    try (JarFile jar = new JarFile(new File(HadoopJar.ROOT, "driver/target/modac.jar"))) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("org/modac/"))
              .collect(Collectors.toList()));
    }
  }

  @Test
  public void theEntryPointsLoadOnJava8() throws IOException {
    try (JarFile jar = new JarFile(new File(HadoopJar.ROOT, "driver/target/modac.jar"))) {
      for (String name : List.of("Modac", "OozieAction", "JavaVersion")) {
        try (InputStream in =
            jar.getInputStream(jar.getEntry("org/modac/driver/" + name + ".class"))) {
          assertEquals("The class file version of " + name, 52, in.readNBytes(8)[7]);
        }
      }
    }
  }

  @Test
  public void theProductIsNotOnTheTestClassPath() {
    assertThrows(ClassNotFoundException.class, () -> Class.forName("org.modac.driver.Modac"));
    assertThrows(
        ClassNotFoundException.class, () -> Class.forName("org.modac.solver.ModacException"));
  }

  @Test
  public void theJarRunsAlone() throws IOException, InterruptedException {
    HadoopJar run = HadoopJar.run(folder.getRoot(), List.of("--version"));
    assertEquals(run.err, 0, run.status);
    assertTrue(run.out, run.out.startsWith("modac "));
  }

  @Test
  public void theJarReadsSnappyAndZstandardOfAvroAndParquet()
      throws IOException, InterruptedException {
    File copies = new File(HadoopJar.ROOT, "driver/src/test/resources/copies");
    HadoopJar run =
        HadoopJar.run(
            folder.getRoot(),
            List.of(
                "fit",
                "--input",
                copies.toURI().toString(),
                "--family",
                "gaussian",
                "--formula",
                "y ~ x + smoker + day + cost",
                "--output",
                "out"));
    assertEquals(run.err, 0, run.status);
    // Five copies of 120 rows.
    assertTrue(run.out, run.out.contains("600 rows"));
  }

  @Test
  public void theJarReadsOrc() throws IOException, InterruptedException {
    File files = new File(HadoopJar.ROOT, "table/src/test/resources/arrow");
    HadoopJar run =
        HadoopJar.run(
            folder.getRoot(),
            List.of(
                "fit",
                "--input",
                files.toURI() + "*.orc",
                "--family",
                "gaussian",
                "--formula",
                "id ~ 1",
                "--output",
                "out"));
    assertEquals(run.err, 0, run.status);
    // Five copies of 150 rows.
    assertTrue(run.out, run.out.contains("750 rows"));
  }
}
