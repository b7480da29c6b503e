package dev.tacit.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** An example, which the launcher starts from a jar of its own. This jar only points there. */
@SuppressWarnings("NullAway.Init") // picocli sets the field
abstract class ExampleCommand implements Callable<Integer> {
  @Command(name = "demo", description = "Start a bookstore, and show readers with their queries.")
  static final class Demo extends ExampleCommand {}

  @Command(name = "movies", description = "Serve the movie app, an example with live pages.")
  static final class Movies extends ExampleCommand {}

  @Spec private CommandSpec spec;

  @CommandLine.Unmatched String[] options = {};

  @Override
  public Integer call() {
    spec.commandLine()
        .getErr()
        .println(
            "error: This jar holds no examples. In a checkout of Tacit, run ./tacit %s."
                .formatted(spec.name()));
    return CommandLine.ExitCode.USAGE;
  }
}
