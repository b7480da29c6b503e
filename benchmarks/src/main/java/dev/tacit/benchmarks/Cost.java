package dev.tacit.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * What some work took of this process, on whichever threads it ran, those that have ended too.
 *
 * @param nanos the time on the clock
 * @param cpuNanos the processor's time, with that of the garbage collector
 * @param bytes the bytes allocated on the heap
 */
public record Cost(long nanos, long cpuNanos, long bytes) {
  public static final Cost NONE = new Cost(0, 0, 0);

  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private static final ObjectName THREADS = ManagementFactory.getThreadMXBean().getObjectName();

  public static Cost of(Runnable work) {
    long bytes = allocated();
    long cpu = SYSTEM.getProcessCpuTime();
    long start = System.nanoTime();
    work.run();
    return new Cost(
        System.nanoTime() - start, SYSTEM.getProcessCpuTime() - cpu, allocated() - bytes);
  }

  public Cost plus(Cost other) {
    return new Cost(nanos + other.nanos, cpuNanos + other.cpuNanos, bytes + other.bytes);
  }

  /** By name, because the method is not in the API of every release of Java 17. */
  private static long allocated() {
    try {
      return (Long)
          ManagementFactory.getPlatformMBeanServer()
              .getAttribute(THREADS, "TotalThreadAllocatedBytes");
    } catch (JMException e) {
      throw new IllegalStateException("Counting allocated bytes needs JDK 17.0.9 or later.", e);
    }
  }
}
