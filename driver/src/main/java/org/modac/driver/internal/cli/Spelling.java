package org.modac.driver.internal.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses which name was meant. Picocli's own guess looks only at the first two letters. */
final class Spelling {
  private Spelling() {}

  static Optional<String> nearest(String word, Collection<String> names) {
    String typed = word.split("=", 2)[0];
    ToIntFunction<String> distance =
        name ->
            typed.length() > 3 && name.startsWith(typed)
                ? 1
                : LevenshteinDistance.getDefaultInstance().apply(typed, name);
    return names.stream()
        .filter(name -> distance.applyAsInt(name) <= Math.min(3, (typed.length() + 1) / 2))
        .filter(name -> name.length() > 2)
        .min(Comparator.comparingInt(distance));
  }
}
