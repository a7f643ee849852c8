package org.tfisher.spark.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a scan's options in --help under headings, by the hundreds of their {@code order}. */
final class OptionHeadings {
  private static final List<String> HEADINGS =
      List.of(
          "Input",
          "Traits and covariates",
          "",
          "Genotype files",
          "",
          "Genes and variants",
          "Calibration",
          "The test",
          "Output",
          "Spark and help");

  private OptionHeadings() {}

  static void addTo(CommandLine command) {
    command
        .getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionHeadings::render);
  }

  private static String render(Help help) {
    Map<Integer, List<OptionSpec>> groups = new TreeMap<>();
    for (OptionSpec option : help.commandSpec().options()) {
      groups.computeIfAbsent(order(option) / 100, any -> new ArrayList<>()).add(option);
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (hundreds, options) ->
            text.append("\n" + HEADINGS.get(hundreds) + ":\n")
                .append(
                    help.optionListExcludingGroups(
                        options,
                        help.createDefaultLayout(),
                        Comparator.comparingInt(OptionHeadings::order),
                        help.parameterLabelRenderer())));
    return text.toString();
  }

  /** The options that picocli adds have no order, and go last. */
  private static int order(OptionSpec option) {
    return option.order() < 0 ? 999 : option.order();
  }
}
