package org.tfisher.spark;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Spark work that runs while the caller does other work, so that no core waits on one task. */
final class Alongside<T> implements AutoCloseable {
  private final FutureTask<T> task;

  Alongside(Callable<T> work) {
    task = new FutureTask<>(work);
    // A new thread, unlike a pool's, inherits the caller's session and job group.
    Thread thread = new Thread(task, "tfisher-alongside");
    thread.setDaemon(true);
    thread.start();
  }

  T result() {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while writing the output", e);
    } catch (ExecutionException e) {
      throw new IllegalStateException("part of the output could not be made", e);
    }
  }

  /**
   * Waits even after a failure elsewhere, so that nothing writes into a draft once it is removed.
   */
  @Override
  public void close() {
    try {
      task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      // It has been reported by result(), or another failure has.
    }
  }
}
