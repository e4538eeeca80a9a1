package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the options of {@code fit} in groups, the common ones first. */
final class FitHelp {
  private static final String OTHERS = "Other options";

  private FitHelp() {}

  static void install(CommandLine fit) {
    fit.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, FitHelp::options);
  }

  private static String options(Help help) {
    CommandSpec command = help.commandSpec();
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    Set<OptionSpec> left = new LinkedHashSet<>(command.options());
    BiConsumer<String, Stream<OptionSpec>> group =
        (heading, options) ->
            groups.put(heading, options.filter(left::remove).collect(Collectors.toList()));
    Function<String, Stream<OptionSpec>> named =
        names -> Stream.of(names.split(" ", -1)).map(command::findOption);
    Function<String, Stream<OptionSpec>> mixin =
        name -> command.mixins().get(name).options().stream();
    group.accept(
        "Common options", named.apply("input formula family output overwrite strata fuse"));
    group.accept(
        "The model",
        named.apply(
            "link weights frequency subset levels covariance confidence firth theta variance-power baseline"));
    group.accept(
        "Repeated measures",
        named.apply("cluster time correlation equations strata-by-missingness"));
    group.accept("Reading the rows", mixin.apply("input"));
    group.accept("Sites and running totals", named.apply("request onto min-count"));
    group.accept("Fusion", mixin.apply("fusion"));
    group.accept(
        "Accuracy and the first pass",
        Stream.concat(mixin.apply("inference"), mixin.apply("method")));
    groups.put(OTHERS, new ArrayList<>(left));
    return groups.entrySet().stream()
        .map(
            entry ->
                System.lineSeparator()
                    + entry.getKey()
                    + ":"
                    + System.lineSeparator()
                    + help.optionListExcludingGroups(
                        entry.getValue(),
                        help.createDefaultLayout(),
                        null,
                        help.parameterLabelRenderer()))
        .collect(Collectors.joining());
  }
}
