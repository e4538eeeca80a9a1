package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.ConditionException;

/** Makes sure that the replies are of one request, and that each of its sites has sent one. */
final class RollCall {
  private RollCall() {}

  /**
   * Returns the request that all replies answer; none in the first round.
   *
   * @throws ConditionException if they do not agree
   */
  static Optional<Request> requestOf(List<Reply> replies) {
    Reply latest = Collections.max(replies, Comparator.comparingInt(Reply::round));
    List<String> earlier =
        replies.stream()
            .filter(reply -> reply.round() < latest.round())
            .map(reply -> reply.place + " (round " + reply.round() + ")")
            .collect(Collectors.toList());
    if (!earlier.isEmpty()) {
      throw RoundCondition.OTHER_ROUND.refusal(latest.round(), earlier);
    }
    latest.request.ifPresent(
        request -> {
          for (Reply reply : replies) {
            if (!reply.request.orElseThrow().isSameAs(request)) {
              throw RoundCondition.OTHER_REQUEST.refusal(latest.place, reply.place, request.round);
            }
            if (reply.answers.size() != request.questions.size()) {
              throw RoundCondition.WRONG_ANSWERS.refusal(reply.place);
            }
          }
        });
    return latest.request;
  }

  /**
   * Returns the replies by their sites' names, in the request's order.
   *
   * @throws ConditionException unless each site has exactly one
   */
  static Map<String, Reply> bySite(Request request, List<Reply> replies) {
    Map<String, List<Site>> byFingerprint =
        request.sites.stream().collect(Collectors.groupingBy(site -> site.fingerprint));
    Map<String, Reply> found = new HashMap<>();
    List<Reply> unknown = new ArrayList<>();
    for (Reply reply : replies) {
      List<Site> alike = byFingerprint.get(reply.fingerprint);
      if (alike == null) {
        unknown.add(reply);
        continue;
      }
      String first = alike.get(0).name;
      Site site =
          alike.stream()
              .filter(each -> !found.containsKey(each.name))
              .findFirst()
              .orElseThrow(
                  () ->
                      RoundCondition.GIVEN_TWICE.refusal(
                          first, found.get(first).place, reply.place));
      found.put(site.name, reply);
    }
    List<String> missing =
        request.sites.stream()
            .map(site -> site.name)
            .filter(name -> !found.containsKey(name))
            .collect(Collectors.toList());
    if (!unknown.isEmpty()) {
      throw unknownRows(unknown, missing);
    }
    if (!missing.isEmpty()) {
      throw RoundCondition.MISSING_SITES.refusal(request.round, missing);
    }
    Map<String, Reply> ordered = new LinkedHashMap<>();
    request.sites.forEach(site -> ordered.put(site.name, found.get(site.name)));
    return ordered;
  }

  private static ConditionException unknownRows(List<Reply> unknown, List<String> missing) {
    List<String> labels = unknown.stream().map(reply -> reply.label).collect(Collectors.toList());
    if (missing.containsAll(labels)) {
      return RoundCondition.CHANGED_ROWS.refusal(labels);
    }
    return RoundCondition.UNKNOWN_ROWS.refusal(
        unknown.stream().map(reply -> reply.place).collect(Collectors.toList()),
        missing.isEmpty() ? "" : RoundCondition.NO_REPLY_FROM.of(missing));
  }
}
