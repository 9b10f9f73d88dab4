package evovol.execute;

import evovol.error.BadInputException;
import java.util.ServiceLoader;

/** A source of runners on other machines. The optional Spark build provides one. */
public interface Cluster {
  Runner runner(String master);

  static Runner connect(String master) {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--spark is %s, but this build of evovol has no Spark. Use the launcher of a clone, or see docs/performance.md."
                        .formatted(master)))
        .runner(master);
  }
}
