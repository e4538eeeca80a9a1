package org.modac.driver.internal.output;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names for temporary folders that tell the host and the process, so that a later run can clear up
 * after one that was killed.
 */
public final class ProcessNames {
  private final String prefix;
  private final Pattern pattern;

  /** Creates the names that start with the stem and serve one purpose on this host. */
  public ProcessNames(String stem, String purpose) throws UnknownHostException {
    String place = InetAddress.getLocalHost().getHostName() + " " + purpose;
    prefix =
        stem
            + UUID.nameUUIDFromBytes(place.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(24)
            + "-";
    pattern = Pattern.compile(Pattern.quote(prefix) + "([0-9]{1,18})-[0-9a-f-]{36,}");
  }

  /** Returns a new name that belongs to this process. */
  public String next() {
    return next(ProcessHandle.current().pid());
  }

  String next(long process) {
    return prefix + process + "-" + UUID.randomUUID();
  }

  /**
   * Tells whether the name is one of these, perhaps with digits added, and its process has ended.
   */
  public boolean isAbandoned(String name) {
    Matcher parts = pattern.matcher(name);
    return parts.matches() && ProcessHandle.of(Long.parseLong(parts.group(1))).isEmpty();
  }
}
