package dev.tacit.examples.movies;

/** A request that the app turns down. Its message is for the visitor. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }
}
