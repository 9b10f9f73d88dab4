package evovol.execute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Threads that work through a list in order, and give up at the first failure. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool;

  Workers(int threads) {
    this.threads = threads;
    this.pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "evovol-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Works through a list on threads that last for it alone. */
  public static <T> void forEach(List<T> items, int threads, Consumer<T> action) {
    try (Workers workers = new Workers(threads)) {
      workers.forEach(items, action);
    }
  }

  /** Returns when every item is done, or throws what the first to fail threw. */
  <T> void forEach(List<T> items, Consumer<T> action) {
    AtomicInteger next = new AtomicInteger();
    Runnable loop =
        () -> {
          for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
            action.accept(items.get(i));
          }
        };
    CompletionService<Boolean> ended = new ExecutorCompletionService<>(pool);
    List<Future<Boolean>> loops = new ArrayList<>();
    try {
      while (loops.size() < Math.min(threads, items.size())) {
        loops.add(ended.submit(loop, true));
      }
      for (int i = 0; i < loops.size(); i++) {
        ended.take().get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw ExceptionUtils.asRuntimeException(e.getCause());
    } finally {
      next.set(items.size());
      loops.forEach(running -> running.cancel(true));
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
