package dev.tacit.devtools;

/** A request to the page's server that gets a failing status, with this message as its body. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }
}
