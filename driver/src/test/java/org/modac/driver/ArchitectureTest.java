package org.modac.driver;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.Assert.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;

/** Keeps the layout of the modules and their packages. */
public class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("solver", "table", "formula", "avro-schemas", "tasks", "mapper", "reducer", "driver");

  /** Also matches comments and characters, so that a quote in one begins no string. */
  private static final Pattern STRING =
      Pattern.compile("//[^\n]*|(?s:/\\*.*?\\*/)|'\\\\?.'|\"((?:[^\"\\\\]++|\\\\.)*+)\"");

  private static final Pattern FLAG = Pattern.compile("--[a-zA-Z]");

  private static JavaClasses product;

  @BeforeClass
  public static void importClasses() {
    product =
        new ClassFileImporter()
            .withImportOption(ArchitectureTest::hasMainSource)
            .importPackages("org.modac");
  }

  @AfterClass
  public static void freeClasses() {
    product = null;
  }

  @Test
  public void packagesFormNoCycle() {
    slices()
        .matching("org.modac.(**)")
        .should()
        .beFreeOfCycles()
        // The public error type lies beside the Java API, and all that the API calls may throw it.
        .ignoreDependency(alwaysTrue(), belongToAnyOf(ModacException.class))
        .check(product);
  }

  @Test
  public void modulesUseOnlyThoseBelowThem() {
    LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : MODULES) {
      layers = layers.layer(module).definedBy("org.modac." + module.replace("-schemas", "") + "..");
    }
    layers
        .whereLayer("solver")
        .mayNotAccessAnyLayer()
        .whereLayer("table")
        .mayNotAccessAnyLayer()
        .whereLayer("formula")
        .mayOnlyAccessLayers("solver", "table")
        .whereLayer("avro-schemas")
        .mayOnlyAccessLayers("solver")
        .whereLayer("tasks")
        .mayOnlyAccessLayers("solver", "avro-schemas")
        .whereLayer("mapper")
        .mayOnlyAccessLayers("solver", "table", "formula", "avro-schemas", "tasks")
        .whereLayer("reducer")
        .mayOnlyAccessLayers("solver", "avro-schemas", "tasks")
        .ignoreDependency(
            resideInAPackage("org.modac.table.."),
            belongToAnyOf(ModacException.class, UsageException.class))
        .check(product);
  }

  @Test
  public void solverUsesNoHadoopAvroOrFiles() {
    noClasses()
        .that()
        .resideInAPackage("org.modac.solver..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.apache.hadoop..",
                    "org.apache.avro..",
                    "java.io..",
                    "java.nio.file..",
                    "java.nio.channels..",
                    "java.net..")
                .and(not(belongToAnyOf(Serializable.class))))
        .check(product);
  }

  @Test
  public void solverNamesNoFlag() throws IOException {
    List<String> flags = new ArrayList<>();
    for (Path source : sources("solver")) {
      Matcher string = STRING.matcher(Files.readString(source));
      while (string.find()) {
        if (string.group(1) != null && FLAG.matcher(string.group(1)).find()) {
          flags.add(source.getFileName() + ": " + string.group());
        }
      }
    }
    assertEquals(List.of(), flags);
  }

  @Test
  public void everyPackageIsDescribed() throws IOException {
    List<Path> sources = new ArrayList<>(sources("bench"));
    for (String module : MODULES) {
      sources.addAll(sources(module));
    }
    assertEquals(
        List.of(),
        sources.stream()
            .map(source -> source.resolveSibling("package-info.java"))
            .distinct()
            .filter(Files::notExists)
            .collect(Collectors.toList()));
  }

  /** Leaves out tests, whose jars share the product's packages, and keeps Avro's records. */
  private static boolean hasMainSource(Location location) {
    String source = location.asURI().toString().replaceAll(".*/(org/modac/[^$.]*).*", "$1.java");
    return source.startsWith("org/modac/avro/internal/records/")
        || MODULES.stream().anyMatch(module -> Files.exists(sourceRoot(module).resolve(source)));
  }

  private static List<Path> sources(String module) throws IOException {
    try (Stream<Path> files = Files.walk(sourceRoot(module))) {
      return files.filter(file -> file.toString().endsWith(".java")).collect(Collectors.toList());
    }
  }

  private static Path sourceRoot(String module) {
    return Path.of("..", module, "src/main/java");
  }
}
