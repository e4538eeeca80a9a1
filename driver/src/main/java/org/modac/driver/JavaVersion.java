package org.modac.driver;

/**
 * Tells whether this JVM can load the product. This class and the two entry points are compiled for
 * Java 8, and must load no other class of the product before they have asked.
 */
final class JavaVersion {
  private static final double CLASS_VERSION_OF_JAVA_11 = 55;

  private JavaVersion() {}

  static boolean isTooOld() {
    return Double.parseDouble(System.getProperty("java.class.version")) < CLASS_VERSION_OF_JAVA_11;
  }

  static String refusal(String cure) {
    return "Java 11 or later is needed, but "
        + System.getProperty("java.home")
        + " is Java "
        + System.getProperty("java.version")
        + "; "
        + cure
        + ".";
  }
}
