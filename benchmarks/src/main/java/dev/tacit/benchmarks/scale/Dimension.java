package dev.tacit.benchmarks.scale;

/** What grows, and the smaller of its two sizes. */
public enum Dimension {
  LIST("books in a list", 1_000),
  STORE("books fetched one by one", 500),
  WATCHES("watches", 500),
  PARTITIONS("partitions", 500),
  FIELDS("root fields in a reader", 100),
  PAGES("pages of a cursor loop", 5);

  final String unit;
  final int size;

  Dimension(String unit, int size) {
    this.unit = unit;
    this.size = size;
  }
}
