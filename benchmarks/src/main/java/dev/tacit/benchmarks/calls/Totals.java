package dev.tacit.benchmarks.calls;

import dev.tacit.benchmarks.Cost;
import java.util.EnumMap;
import java.util.Map;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The calls that each contender made in one iteration, and their cost. JMH reads them by name. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Totals {
  public long calls;

  private final Map<Contender, Cost> costs = new EnumMap<>(Contender.class);

  @Setup(Level.Iteration)
  public void clear() {
    calls = 0;
    costs.clear();
  }

  void add(Contender contender, Cost cost) {
    costs.merge(contender, cost, Cost::plus);
  }

  public long floorNanos() {
    return of(Contender.FLOOR).nanos();
  }

  public long floorCpu() {
    return of(Contender.FLOOR).cpuNanos();
  }

  public long floorBytes() {
    return of(Contender.FLOOR).bytes();
  }

  public long tunedNanos() {
    return of(Contender.TUNED).nanos();
  }

  public long tunedCpu() {
    return of(Contender.TUNED).cpuNanos();
  }

  public long tunedBytes() {
    return of(Contender.TUNED).bytes();
  }

  public long springNanos() {
    return of(Contender.SPRING).nanos();
  }

  public long springCpu() {
    return of(Contender.SPRING).cpuNanos();
  }

  public long springBytes() {
    return of(Contender.SPRING).bytes();
  }

  public long apolloNanos() {
    return of(Contender.APOLLO).nanos();
  }

  public long apolloCpu() {
    return of(Contender.APOLLO).cpuNanos();
  }

  public long apolloBytes() {
    return of(Contender.APOLLO).bytes();
  }

  public long jdkNanos() {
    return of(Contender.JDK).nanos();
  }

  public long jdkCpu() {
    return of(Contender.JDK).cpuNanos();
  }

  public long jdkBytes() {
    return of(Contender.JDK).bytes();
  }

  public long tacitNanos() {
    return of(Contender.TACIT).nanos();
  }

  public long tacitCpu() {
    return of(Contender.TACIT).cpuNanos();
  }

  public long tacitBytes() {
    return of(Contender.TACIT).bytes();
  }

  private Cost of(Contender contender) {
    return costs.getOrDefault(contender, Cost.NONE);
  }
}
