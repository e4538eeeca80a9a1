package org.modac.solver.internal.disclosure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lists of texts as one text. Each is preceded by its length, since a label may hold anything. */
final class Keys {
  private Keys() {}

  static String join(List<String> parts) {
    return parts.stream().map(part -> part.length() + ":" + part).collect(Collectors.joining());
  }

  static List<String> split(String key) {
    List<String> parts = new ArrayList<>();
    for (int at = 0; at < key.length(); ) {
      int start = key.indexOf(':', at) + 1;
      at = start + Integer.parseInt(key.substring(at, start - 1));
      parts.add(key.substring(start, at));
    }
    return parts;
  }
}
