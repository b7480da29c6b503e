package dev.tacit.benchmarks;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Weighs the heap. */
public final class Heap {
  /** The JVM's option under which a full collection leaves no dead object in place. */
  public static final String EXACT = "-XX:MarkSweepDeadRatio=0";

  private Heap() {}

  /** The bytes of all reachable objects: the total of the JVM's class histogram. */
  public static long live() {
    try {
      String histogram =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "gcClassHistogram",
                  new Object[] {null},
                  new String[] {String[].class.getName()})
              .toString()
              .strip();
      return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    } catch (JMException e) {
      throw new IllegalStateException("This JVM gives no class histogram.", e);
    }
  }
}
