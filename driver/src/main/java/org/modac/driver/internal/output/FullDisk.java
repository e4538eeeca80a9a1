package org.modac.driver.internal.output;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises a full disk, under whatever failure it has caused. */
public final class FullDisk {
  private static final int DEEPEST_CAUSE = 20;

  /** The operating system's words, and Hadoop's where no local folder has room for a spill. */
  private static final Pattern SYMPTOM =
      Pattern.compile(
          "No space left on device|Disk quota exceeded|No space available in any of the local"
              + "|Could not find any valid local directory");

  private FullDisk() {}

  public static Optional<String> explain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .filter(cause -> cause instanceof IOException)
        .filter(cause -> SYMPTOM.matcher(String.valueOf(cause.getMessage())).find())
        .findFirst()
        .map(
            cause ->
                "A disk is full, or your quota on it; make room beside the output and in "
                    + System.getProperty("java.io.tmpdir")
                    + ", or choose other places with --output and MODAC_OPTS=-Djava.io.tmpdir=DIR.");
  }
}
