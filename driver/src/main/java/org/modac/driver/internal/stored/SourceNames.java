package org.modac.driver.internal.stored;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Short names that tell several fits apart. */
public final class SourceNames {
  private SourceNames() {}

  /** Returns, by place, the fewest last parts of its path that no other place ends with. */
  public static Map<String, String> of(List<String> places) {
    Map<String, List<String>> parts = new HashMap<>();
    places.forEach(
        place ->
            parts.put(place, List.of(place.replaceFirst("(/summaries)?\\.avro$", "").split("/+"))));
    int longest = parts.values().stream().mapToInt(List::size).max().orElse(1);
    for (int kept = 1; kept <= longest; kept++) {
      Map<String, String> names = new HashMap<>();
      for (Map.Entry<String, List<String>> place : parts.entrySet()) {
        List<String> path = place.getValue();
        names.put(
            place.getKey(),
            String.join("/", path.subList(Math.max(0, path.size() - kept), path.size())));
      }
      if (new HashSet<>(names.values()).size() == names.size() && !names.containsValue("")) {
        return names;
      }
    }
    return parts.keySet().stream().collect(Collectors.toMap(place -> place, place -> place));
  }
}
