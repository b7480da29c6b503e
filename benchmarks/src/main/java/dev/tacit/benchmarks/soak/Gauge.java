package dev.tacit.benchmarks.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A resource that must stay flat. The first quarter of its samples is the warm-up. */
final class Gauge {
  private final String unit;
  private final long tolerance;
  private final LongSupplier reading;
  private final List<Long> samples = new ArrayList<>();

  Gauge(String unit, long tolerance, LongSupplier reading) {
    this.unit = unit;
    this.tolerance = tolerance;
    this.reading = reading;
  }

  String sample() {
    long value = reading.getAsLong();
    samples.add(value);
    return String.format(Locale.ROOT, "%,d %s", value, unit);
  }

  void judge(Ledger ledger) {
    long early = medianOfQuarter(1);
    long late = medianOfQuarter(3);
    System.out.printf(
        Locale.ROOT, "%,d %s in the second quarter, and %,d in the last.%n", early, unit, late);
    ledger.check(
        late - early <= tolerance, "That is a growth of more than %d %s.", tolerance, unit);
  }

  private long medianOfQuarter(int index) {
    int size = samples.size() / 4;
    return samples.stream().skip((long) index * size).limit(size).sorted().toList().get(size / 2);
  }
}
