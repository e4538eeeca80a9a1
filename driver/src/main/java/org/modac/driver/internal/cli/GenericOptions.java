package org.modac.driver.internal.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.SecurityUtil;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.UserGroupInformation.AuthenticationMethod;
import org.apache.hadoop.util.GenericOptionsParser;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Separates Hadoop's generic options from ours. Hadoop's parser stops at the command word, and
 * would take the value of one of our options for an option of its own.
 */
final class GenericOptions {
  private static final Set<String> NAMES =
      Set.of("-D", "-conf", "-fs", "-jt", "-files", "-libjars", "-archives", "-tokenCacheFile");

  private final List<String> generic = new ArrayList<>();
  private final List<String> remaining = new ArrayList<>();

  GenericOptions(CommandLine root, String[] args) {
    Deque<String> words = new ArrayDeque<>(Arrays.asList(args));
    CommandLine command = root;
    while (!words.isEmpty() && !words.peek().equals("--")) {
      String word = words.pop();
      if (NAMES.contains(word)) {
        generic.add(word);
        generic.add(words.isEmpty() ? "" : words.pop());
      } else if (word.startsWith("-D")) {
        generic.add("-D");
        generic.add(word.substring(2));
      } else {
        remaining.add(word);
        OptionSpec option = command.getCommandSpec().optionsMap().get(word);
        if (option != null && option.arity().min() > 0 && !words.isEmpty()) {
          remaining.add(words.pop());
        }
        command = command.getSubcommands().getOrDefault(word, command);
      }
    }
    remaining.addAll(words);
  }

  String[] remaining() {
    return remaining.toArray(new String[0]);
  }

  void applyTo(Configuration conf) throws IOException {
    for (int i = 0; i < generic.size(); i += 2) {
      check(generic.get(i), generic.get(i + 1));
    }
    if (!generic.isEmpty()
        && !new GenericOptionsParser(conf, generic.toArray(new String[0])).isParseSuccessful()) {
      throw new UsageException(
          "Hadoop cannot read the options "
              + String.join(" ", generic)
              + "; give each one a value.");
    }
    logInAsConfigured(conf);
  }

  /** Hadoop takes the method of authentication from the files on its class path alone. */
  private static void logInAsConfigured(Configuration conf) throws IOException {
    if (SecurityUtil.getAuthenticationMethod(conf) == AuthenticationMethod.KERBEROS
        && !UserGroupInformation.isSecurityEnabled()) {
      Credentials tokens = UserGroupInformation.getLoginUser().getCredentials();
      UserGroupInformation.setConfiguration(conf);
      UserGroupInformation.loginUserFromSubject(null);
      UserGroupInformation.getLoginUser().addCredentials(tokens);
    }
  }

  /** Refuses what Hadoop would ignore without a word. */
  private static void check(String name, String value) {
    if (name.equals("-D") && value.indexOf('=') < 1) {
      throw new UsageException("-D takes KEY=VALUE, not '" + value + "'.");
    }
    if (value.isEmpty() || value.startsWith("-")) {
      throw new UsageException(name + " needs a value.");
    }
    if (name.equals("-conf") && !new File(new Path(value).toUri().getPath()).isFile()) {
      throw new UsageException("The configuration file " + value + " does not exist; check -conf.");
    }
  }
}
