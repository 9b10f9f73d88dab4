package evovol.formula.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import evovol.formula.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts other JVMs, since the choice is made once in each. */
class KernelChoiceTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** What each of those JVMs runs. */
  public static void main(String[] args) {
    System.out.print(Kernels.best().description() + "; " + digest(Kernels.best()));
  }

  private static int digest(Kernels kernels) {
    float[] x = KernelError.sample(1, 1 << 12);
    float[] out = new float[x.length];
    int digest = 0;
    for (Op op : Op.PAPER) {
      if (op.arity() == 1) {
        op.apply(kernels, x, x, out);
        digest = 31 * digest + Arrays.hashCode(out);
      }
    }
    float[] ordinary = Kernels.column(new Random(1).doubles(500).toArray());
    return digest
        + Double.hashCode(kernels.dot(ordinary, ordinary, Kernels.partialSums()))
        + kernels.moments(ordinary, 0.1f, ordinary, ordinary, Kernels.partialSums()).hashCode();
  }

  private static String inAnotherJvm(String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), KernelChoiceTest.class.getName()));
    Process java =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(java.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void withoutTheModuleLoopsAreChosenAndSayWhy() throws IOException {
    assertThat(inAnotherJvm())
        .isEqualTo(
            "plain loops: the JVM was started without " + MODULE + "; " + digest(Kernels.loops()));
  }

  @Test
  void theLaunchersExportChoosesAsTheModuleDoes() throws IOException {
    assertThat(inAnotherJvm("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
        .isEqualTo(Kernels.best().description() + "; " + digest(Kernels.loops()));
  }

  @Test
  void withoutTheOptimisingCompilerLoopsAreChosen() throws IOException {
    assertThat(inAnotherJvm(MODULE, "-XX:TieredStopAtLevel=1"))
        .startsWith("plain loops: the JVM's optimising compiler is off");
  }

  /** With AVX-512, one sum of a narrower width made a fit of gp-law three times as slow. */
  @Test
  void theVectorKernelsHaveOneWidth() {
    assertThat(VectorKernels.class.getDeclaredFields())
        .filteredOn(field -> field.getType().getSimpleName().equals("VectorSpecies"))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:UseAVX=2, vector kernels",
    "-XX:UseAVX=0, 'vector kernels, 4 lanes'",
    "-XX:MaxVectorSize=8, plain loops"
  })
  void narrowerRegistersGiveTheSameBits(String option, String choice) throws IOException {
    assumeTrue(List.of("amd64", "x86_64").contains(System.getProperty("os.arch")), "x86 options");
    assertThat(inAnotherJvm(MODULE, option))
        .startsWith(choice)
        .endsWith("; " + digest(Kernels.loops()));
  }
}
