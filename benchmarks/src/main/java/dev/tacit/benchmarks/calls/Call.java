package dev.tacit.benchmarks.calls;

import java.util.List;

/** The calls that are compared. */
public enum Call {
  ONE("One book", 100, 300, 1.10),
  LIST("1,000 books", 5, 120, 1.10),
  CHANGING("1,000 books, every value changed since the last call", 5, 120, 1.10),
  CACHED("1,000 books from Tacit's cache, the floor from the server", 20, 100, 0.05);

  final String title;

  /** How many calls a contender makes before it is the next one's turn. */
  final int turn;

  /** How many turns each takes before the measuring starts. */
  final int warmUp;

  /** Tacit's target, as a multiple of the floor's time. */
  final double target;

  Call(String title, int turn, int warmUp, double target) {
    this.title = title;
    this.turn = turn;
    this.warmUp = warmUp;
    this.target = target;
  }

  List<Contender> contenders() {
    return this == CACHED ? List.of(Contender.FLOOR, Contender.TACIT) : List.of(Contender.values());
  }
}
