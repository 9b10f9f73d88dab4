package evovol.formula.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Tells whether vectors will pay. Only HotSpot's optimising compiler turns the Vector API into
 * vector instructions; anywhere else each operation allocates, and plain loops are many times
 * faster.
 */
final class KernelChoice {
  private KernelChoice() {}

  /** Why vectors cannot be used, found without loading a class that needs their module. */
  static Optional<String> obstacle() {
    if (!VectorModule.load()) {
      return Optional.of("the JVM was started without --add-modules=jdk.incubator.vector");
    }
    if (option("UseCompiler").isEmpty()) {
      return Optional.of("this JVM is not known to compile vector operations");
    }
    if (is("UseCompiler", "false")
        || (is("TieredCompilation", "true") && !is("TieredStopAtLevel", "4"))
        || is("CompilationMode", "quick-only")
        || is("NeverActAsServerClassMachine", "true")) {
      return Optional.of("the JVM's optimising compiler is off");
    }
    if (is("UseJVMCICompiler", "true") || is("EnableVectorSupport", "false")) {
      return Optional.of("this JVM's compiler is not known to compile vector operations");
    }
    if (option("UseSSE").filter(level -> !level.equals("4")).isPresent()) {
      return Optional.of("the processor lacks SSE4");
    }
    return Optional.empty();
  }

  private static boolean is(String name, String value) {
    return option(name).equals(Optional.of(value));
  }

  private static Optional<String> option(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(hotSpot -> hotSpot.getVMOption(name).getValue());
    } catch (IllegalArgumentException noSuchOption) {
      return Optional.empty();
    }
  }
}
