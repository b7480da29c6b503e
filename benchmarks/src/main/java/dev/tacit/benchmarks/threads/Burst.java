package dev.tacit.benchmarks.threads;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.api.Api;
import dev.tacit.benchmarks.library.api.Query;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * Starts many calls at once, each on a virtual thread, and prints how many were right and the time.
 */
public final class Burst {
  static final int CALLS = 10_000;

  private Burst() {}

  public static void main(String[] args)
      throws ReflectiveOperationException, InterruptedException, ExecutionException {
    try (Tacit<Query> client = Tacit.builder(Api.SCHEMA, URI.create(args[0])).build()) {
      // A few threads go first, so that the server has each answer in memory.
      call(client, Executors.newFixedThreadPool(4));
      ExecutorService virtual =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      long start = System.nanoTime();
      int right = call(client, virtual);
      System.out.println(right + " " + (System.nanoTime() - start));
    }
  }

  private static int call(Tacit<Query> client, ExecutorService threads)
      throws InterruptedException, ExecutionException {
    CountDownLatch gate = new CountDownLatch(1);
    try {
      List<Future<BookRow>> calls =
          IntStream.range(0, CALLS)
              .mapToObj(String::valueOf)
              .map(
                  id ->
                      threads.submit(
                          () -> {
                            gate.await();
                            return client.resolve(q -> BookRow.read(q.book(id)));
                          }))
              .toList();
      gate.countDown();
      int right = 0;
      for (int id = 0; id < CALLS; id++) {
        right += calls.get(id).get().equals(Edition.FIRST.book(id)) ? 1 : 0;
      }
      return right;
    } finally {
      threads.shutdownNow();
    }
  }
}
