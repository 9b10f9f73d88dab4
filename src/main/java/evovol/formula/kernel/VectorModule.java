package evovol.formula.kernel;

/**
 * Finds or loads the module of the Vector API.
 *
 * <p>The JVM warns at every start if that module is named on its command line, and then cannot use
 * its archived module graph either. So the launchers export {@code jdk.internal.module} instead,
 * through which the JVM itself loads a module of the JDK late, as for an agent. If a later JDK
 * closes that way, the search runs on plain loops.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Whether the module's classes can be used from now on. */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException | SecurityException notExportedOrNotThere) {
      return false;
    }
  }
}
