package dev.tacit.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;

/** One figure, over the measured iterations of a run. */
public record Spread(double least, double median, double most) {
  public static Spread of(RunResult run, ToDoubleFunction<IterationResult> figure) {
    double[] values =
        run.getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .mapToDouble(figure)
            .toArray();
    Arrays.sort(values);
    int last = values.length - 1;
    return new Spread(values[0], (values[last / 2] + values[(last + 1) / 2]) / 2, values[last]);
  }

  /** The quotient of two of JMH's auxiliary counters. */
  public static Spread ofRatio(RunResult run, String dividend, String divisor) {
    return of(run, iteration -> counter(iteration, dividend) / counter(iteration, divisor));
  }

  /** The median, and the range in brackets. */
  public String text() {
    return String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", median, least, most);
  }

  /** The text, and whether the median is at most the target. */
  public String atMost(double target) {
    return verdict(median <= target, target);
  }

  /** The text, and whether the median is at least the target. */
  public String atLeast(double target) {
    return verdict(median >= target, target);
  }

  private String verdict(boolean met, double target) {
    return String.format(
        Locale.ROOT, "%s, %s the target of %.2f", text(), met ? "meets" : "MISSES", target);
  }

  /** One of JMH's auxiliary counters. */
  public static double counter(IterationResult iteration, String name) {
    return requireNonNull(iteration.getSecondaryResults().get(name), name).getScore();
  }
}
