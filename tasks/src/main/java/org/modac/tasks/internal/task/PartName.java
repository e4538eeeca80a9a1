package org.modac.tasks.internal.task;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * The name of a file that a task wrote, such as {@code part-r-00003} or {@code part-3}. A committer
 * may add to it: S3A's staging committers put the job's id after the number.
 */
public final class PartName {
  private static final Pattern NAME = Pattern.compile("part-(?:[mr]-)?(\\d+).*");

  private PartName() {}

  public static boolean matches(Path file) {
    return NAME.matcher(file.getName()).matches();
  }

  public static int number(Path file) {
    Matcher name = NAME.matcher(file.getName());
    if (!name.matches()) {
      throw new IllegalArgumentException("No task wrote " + file);
    }
    return Integer.parseInt(name.group(1));
  }
}
