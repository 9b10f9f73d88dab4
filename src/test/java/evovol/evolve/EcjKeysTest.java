package evovol.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;
import evovol.error.BadInputException;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.params.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public, since ECJ makes the nested pipeline by name. */
public class EcjKeysTest {
  private static final TrainingSet DATA = FormulaSearchTest.table("sin(3 * a) * b + c * c");

  private static SearchSettings settings(String... assignments) {
    Parameters keys = Parameters.of(assignments);
    SearchSettings small = SearchKeys.defaults("population=200", "generations=8");
    SearchSettings settings = SearchKeys.read(keys, small);
    keys.check();
    return settings;
  }

  private static SearchResult run(SearchSettings settings) {
    return FormulaSearchTest.run(settings, DATA);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ecj.select=ec.select.RandomSelection",
        "ecj.select=ec.select.TournamentSelection; ecj.select.tournament.size=2",
        "ecj.select=ec.select.FitProportionateSelection",
        "ecj.select=ec.select.SUSSelection",
        "ecj.select=ec.select.SigmaScalingSelection",
        "ecj.select=ec.select.BestSelection; ecj.select.best.n=20; ecj.select.best.size=2",
        "ecj.select=ec.select.GreedyOverselection; ecj.select.greedy.top=0.2; ecj.select.greedy.gets=0.8",
        "ecj.select=ec.select.BoltzmannSelection; ecj.select.boltzmann.starting-temperature=4; ecj.select.boltzmann.cooling-rate=1",
        "ecj.select=ec.parsimony.LexicographicTournamentSelection",
        "ecj.select=ec.parsimony.DoubleTournamentSelection; ecj.select.double-tournament.size=7; ecj.select.double-tournament.size2=1.4",
        "ecj.breed=ec.simple.SimpleBreeder; elites=3"
      })
  void aNamedComponentChangesTheSearchAndRepeatsItself(String keys) {
    SearchSettings named = settings(keys.split("; "));
    assertThat(run(named)).isEqualTo(run(named)).isNotEqualTo(run(settings()));
  }

  @Test
  void randomSelectionLeavesAWorseLastGenerationThanATournament() {
    SearchSettings random = settings("elites=0", "ecj.select=ec.select.RandomSelection");
    assertThat(run(random).convergence().get(7))
        .isGreaterThan(run(settings("elites=0")).convergence().get(7));
  }

  @Test
  void statisticsAndTheirChildrenWriteEachSearchAndChangeNothing(@TempDir Path folder)
      throws IOException {
    Path full = Files.writeString(folder.resolve("full.stat"), "an older run");
    Path brief = folder.resolve("brief.stat");
    SearchSettings watched =
        settings(
            "ecj.stat=ec.simple.SimpleStatistics",
            "ecj.stat.file=$" + full,
            "ecj.stat.num-children=1",
            "ecj.stat.child.0=ec.simple.SimpleShortStatistics",
            "ecj.stat.child.0.file=" + brief);
    assertThat(full).hasContent("an older run");
    SearchResult result = run(watched);
    assertThat(result).isEqualTo(run(settings()));

    List<String> lines = Files.readAllLines(full);
    assertThat(lines).contains("Generation: 0", "Generation: 7", "Best Individual of Run:");
    assertThat(lines).doesNotContain("an older run");
    Expression best = Expression.parse(lines.get(lines.size() - 1));
    assertThat((float) DATA.rmse(DATA.evaluate(best)))
        .isCloseTo((float) result.best().rmse(), within(1e-5f));
    assertThat(Files.readAllLines(brief)).hasSize(8);
    run(watched);
    assertThat(Files.readAllLines(brief)).hasSize(16);
  }

  @Test
  void ecjsNamesForOurKeysSetThem() {
    assertThat(settings("ecj.pop.subpop.0.size=30", "ecj.generations=3"))
        .isEqualTo(settings("population=30", "generations=3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ecj.select=no.Such | ecj.select is no.Such, but there is no such class
          ecj.stat=java.lang.String | ecj.stat is java.lang.String, but ECJ cannot use
          ecj.selct=ec.select.RandomSelection | ecj.selct is ec.select.RandomSelection, but no comp
          ecj.select=ec.select.BestSelection | select.best.n
          ecj.stat=ec.simple.SimpleStatistics; ecj.stat.gzip=no | ecj.stat.gzip is no, but
          ecj.stat.num-children=two | It must be a whole number
          ecj.stat=ec.simple.SimpleStatistics; ecj.stat.file=no/such/x | a folder that exists
          ecj.stat=ec.gp.koza.KozaShortStatistics; ecj.stat.do-depth=true | ecj.stat is ec.gp.koza
          ecj.pop.subpop.0.species.pipe.source.0=ec.gp.koza.CrossoverPipeline | CrossoverPipeline, but
          ecj.breedthreads=4 | ecj.breedthreads is 4, but evovol fixes
          ecj.generations=4; generations=5 | they are one setting
          """)
  void whatCannotWorkIsRefusedByName(String keys, String message) {
    assertThatThrownBy(() -> run(settings(keys.split("; "))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aUsersOwnOperatorBreedsOurTrees() {
    SearchSettings wrapping =
        settings(
            "functions=+",
            "ecj.pop.subpop.0.species.pipe.source.0=" + WrapInTanh.class.getName(),
            "ecj.wrap.source.0=ec.select.TournamentSelection");
    TrainingSet data = FormulaSearchTest.table("tanh(a + b)");
    assertThat(FormulaSearchTest.run(wrapping, data).best().rmse()).isZero();
  }

  @Test
  void theChecksumTellsNamedClassesApart() {
    assertThat(UserClasses.checksum("population=5", "ecj.stat.file=x")).isEmpty();
    assertThat(UserClasses.checksum("ecj.select=" + WrapInTanh.class.getName()))
        .isNotEmpty()
        .isNotEqualTo(UserClasses.checksum("ecj.select=ec.select.RandomSelection"));
  }

  /** A mutation as a user would write one. */
  public static final class WrapInTanh extends BreedingPipeline {
    private static final long serialVersionUID = 1L;

    @Override
    public int produce(
        int min,
        int max,
        int at,
        int subpop,
        Individual[] trees,
        EvolutionState state,
        int thread) {
      sources[0].produce(1, 1, at, subpop, trees, state, thread);
      Tree parent = (Tree) trees[at];
      trees[at] = parent.with(Expression.call(Op.TANH, parent.expression()));
      return 1;
    }

    @Override
    public int numSources() {
      return 1;
    }

    @Override
    public Parameter defaultBase() {
      return new Parameter("wrap");
    }
  }
}
