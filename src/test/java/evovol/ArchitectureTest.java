package evovol;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import evovol.cli.Main;
import evovol.execute.Workers;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "error",
          "file",
          "params",
          "stats",
          "table",
          "formula",
          "evolve",
          "feature",
          "regress",
          "market",
          "data.vendor",
          "data.check",
          "measure.records",
          "measure.intraday",
          "measure.options",
          "measure",
          "simulate",
          "model",
          "score",
          "risk",
          "config",
          "data.load",
          "walk",
          "execute",
          "forecast",
          "portfolio",
          "result",
          "study",
          "experiment",
          "store",
          "verify",
          "export",
          "report",
          "publish",
          "api",
          "spark",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packageImportsOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(SOURCE);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .check(SOURCE);
    }
  }

  /** Workers is a plain loop on threads, which knows nothing of what it runs. */
  @Test
  void planningAndRunningTakeDataAndNeverCallBack() {
    noCodeUnits()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideInAnyPackage("evovol.walk", "evovol.execute", "evovol.forecast")
        .and()
        .areNotDeclaredIn(Workers.class)
        .should()
        .haveRawParameterTypes(
            DescribedPredicate.anyElementThat(
                JavaClass.Predicates.resideInAPackage("java.util.function")))
        .check(SOURCE);
  }

  @Test
  void modelFamiliesFormNoCycle() {
    slices().matching("evovol.model.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void topLevelClassesFormNoCycleButForASealedTypeAndItsCases() {
    SliceAssignment byClass =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("evovol")
                ? SliceIdentifier.of(family(type.reflect()).getName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "top-level classes";
          }
        };
    slices().assignedFrom(byClass).should().beFreeOfCycles().check(SOURCE);
  }

  /** The outermost class round a type, or the sealed type that it is a case of. */
  private static Class<?> family(Class<?> type) {
    Class<?> top = type.getNestHost();
    return Stream.concat(Stream.ofNullable(top.getSuperclass()), Stream.of(top.getInterfaces()))
        .filter(
            parent ->
                parent.isSealed()
                    && parent.getName().startsWith("evovol")
                    && parent.getNestHost() != top)
        .findFirst()
        .<Class<?>>map(ArchitectureTest::family)
        .orElse(top);
  }

  @Test
  void noTwoTopLevelTypesShareAName() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyEvolveKnowsEcj() {
    noClasses()
        .that()
        .resideOutsideOfPackage("evovol.evolve..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ec..")
        .check(SOURCE);
  }

  @Test
  void scoreSeesNoModel() {
    noClasses()
        .that()
        .resideInAPackage("evovol.score..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("evovol.model..")
        .check(SOURCE);
  }

  @Test
  void modelsNeverHoldAWholeMarket() {
    noClasses()
        .that()
        .resideInAPackage("evovol.model..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("evovol\\.market\\.(Market|MarketData|Panel)|.*\\.FeatureValues")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("evovol.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(SOURCE);
  }

  @Test
  void nothingCallsAFunctionWhoseBitsDependOnTheMachine() {
    String functions = "exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)h?|atan2|random";
    DescribedPredicate<JavaMethodCall> varies =
        DescribedPredicate.describe(
            "its result may vary",
            call ->
                (call.getTargetOwner().isEquivalentTo(Math.class)
                        && call.getName().matches(functions))
                    || (call.getTargetOwner().isEquivalentTo(DoubleStream.class)
                        && call.getName().matches("sum|average"))
                    || call.getName().equals("reduceLanes"));
    noClasses().should().callMethodWhere(varies).check(SOURCE);
  }

  /** A layer takes in its subpackages, but those of measure are layers themselves. */
  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(layer -> "evovol." + layer + (layer.equals("measure") ? "" : ".."))
        .toArray(String[]::new);
  }
}
