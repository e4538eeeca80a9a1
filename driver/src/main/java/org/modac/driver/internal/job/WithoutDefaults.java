package org.modac.driver.internal.job;

import java.net.URL;

/**
 * Hides Hadoop's files of default settings. The local runner parses them anew for each copy of a
 * job's configuration, although the job's own file already holds every value. The core defaults
 * stay, because the runner also makes fresh configurations that need them.
 */
final class WithoutDefaults extends ClassLoader {
  WithoutDefaults(ClassLoader parent) {
    super(parent);
  }

  @Override
  public URL getResource(String name) {
    return name.matches("(mapred|yarn|hdfs)-default\\.xml") ? null : super.getResource(name);
  }
}
