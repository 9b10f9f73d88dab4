package evovol.spark;

import evovol.market.Panel;
import evovol.walk.Outcome;
import evovol.walk.Runner;
import evovol.walk.Task;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Each market, or each panel, is one Spark job. Its rows are broadcast and the outcomes come back
 * to the driver as they end, so executors need no file.
 */
final class SparkRunner implements Runner {
  private static final int CORES_PER_MARKET = 16;
  private static final int FEWEST_MARKETS = 8;

  private final JavaSparkContext spark;
  private final Set<String> kernels = new ConcurrentSkipListSet<>();

  SparkRunner(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public void run(Panel panel, List<Task> tasks, BiConsumer<Task, List<Outcome>> finished) {
    List<Batch> batches = Batch.of(tasks);
    if (batches.isEmpty()) {
      return;
    }
    Function2<Object, Batch.Done, BoxedUnit> receive =
        (index, done) -> {
          kernels.add(done.kernels());
          List<Task> own = batches.get((Integer) index).tasks();
          for (int i = 0; i < own.size(); i++) {
            finished.accept(own.get(i), Outcome.decode(done.outcomes().get(i)));
          }
          return BoxedUnit.UNIT;
        };
    Broadcast<SharedPanel> shared = spark.broadcast(new SharedPanel(panel));
    try {
      ClassTag<Batch.Done> type = ClassTag.apply(Batch.Done.class);
      spark
          .sc()
          .runJob(
              spark.parallelize(batches, batches.size()).rdd(), new Perform(shared), receive, type);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(
              String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
    shared.destroy();
  }

  @Override
  public int marketsAtOnce() {
    return Math.max(FEWEST_MARKETS, spark.defaultParallelism() / CORES_PER_MARKET);
  }

  @Override
  public String kernels() {
    return kernels.isEmpty()
        ? "Spark, with no task left to run"
        : "Spark executors with " + String.join("; ", kernels);
  }

  @Override
  public void close() {
    spark.stop();
  }

  /** What an executor does with a partition, which is one batch. */
  private static final class Perform extends AbstractFunction1<Iterator<Batch>, Batch.Done>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<SharedPanel> shared;

    Perform(Broadcast<SharedPanel> shared) {
      this.shared = shared;
    }

    @Override
    public Batch.Done apply(Iterator<Batch> partition) {
      return partition.next().perform(shared.value().panel());
    }
  }
}
