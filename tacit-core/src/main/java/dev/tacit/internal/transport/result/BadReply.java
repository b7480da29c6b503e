package dev.tacit.internal.transport.result;

import java.io.IOException;

/** A fault in a reply's bytes. The message completes "The reply from the server ...". */
public final class BadReply extends IOException {
  private static final long serialVersionUID = 1;

  public BadReply(String problem) {
    super(problem);
  }

  static BadReply tooDeep(int limit) {
    return new BadReply(
        "is nested more than " + limit + " deep. Ask for less, or raise maxResponseDepth.");
  }

  public static BadReply tooLarge(long limit) {
    return new BadReply(
        "is larger than the limit of "
            + limit
            + " bytes. Ask for less, or raise maxResponseBytes.");
  }

  static BadReply tooManyTokens(long limit) {
    return new BadReply(
        "has more than "
            + limit
            + " JSON tokens. Ask for less, or raise maxResponseTokens and the heap.");
  }
}
