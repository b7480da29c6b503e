package dev.tacit.cli;

import dev.tacit.TacitException;
import dev.tacit.codegen.GeneratorException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.ResourceBundle;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tacit} command. */
@Command(
    name = "tacit",
    description = "The GraphQL client for Java in which you never write a query.",
    subcommands = {
      SchemaCommand.class,
      GenerateCommand.class,
      ShellCommand.class,
      ExampleCommand.Demo.class,
      ExampleCommand.Movies.class
    },
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footer = "%nExit codes: 0 done, 1 failed, 2 wrong usage.")
final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof GeneratorException
                  || failure instanceof ShellException
                  || failure instanceof TacitException
                  || failure instanceof InvalidPathException)) {
                throw failure;
              }
              command.getErr().println("error: " + failure.getMessage());
              return CommandLine.ExitCode.SOFTWARE;
            });
  }

  private static int misused(ParameterException misuse, String[] args) {
    CommandLine command = misuse.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
      return CommandLine.ExitCode.USAGE;
    }
    err.println("error: " + withoutHeaders(misuse, args));
    UnmatchedArgumentException.printSuggestions(misuse, err);
    err.println("Run '" + command.getCommandSpec().qualifiedName() + " --help' for the options.");
    return CommandLine.ExitCode.USAGE;
  }

  /** The parser repeats the arguments that it cannot place, and those may be parts of a header. */
  private static String withoutHeaders(ParameterException misuse, String[] args) {
    if (misuse instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (first.matches("--?[a-z].*|-[A-Z].*")) {
        return "There is no option "
            + (first.startsWith("--") ? first.split("=", 2)[0] : first.substring(0, 2))
            + ".";
      } else if (misuse.getCommandLine().getParent() == null) {
        return "There is no command " + first + ".";
      }
      return "There are too many arguments. Put quotes around a value with spaces, like --header 'Name: value'.";
    }
    String message = String.valueOf(misuse.getMessage());
    for (String arg : args) {
      message = message.replace(arg, arg.replaceFirst("(?s)^(--header=|-H).+", "$1..."));
    }
    return message;
  }

  /** The version that the build wrote into the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "tacit " + ResourceBundle.getBundle("dev.tacit.cli.version").getString("version")
      };
    }
  }
}
