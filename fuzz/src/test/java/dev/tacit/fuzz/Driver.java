package dev.tacit.fuzz;

import com.code_intelligence.jazzer.api.BugDetectors;

/** Jazzer's entry point. Its argument names the target. */
public final class Driver {
  private static Judge judge;

  private Driver() {}

  public static void fuzzerInitialize(String[] args) throws Exception {
    judge = new Judge(args[0]);
    BugDetectors.allowNetworkConnections(judge::isOwn); // any other connection is a finding
    judge.takes(new byte[0]); // instruments most classes, before the limit on time applies
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    judge.takes(input);
  }
}
