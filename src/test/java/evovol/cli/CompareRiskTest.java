package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareRiskTest {
  private static final Market MARKET = Markets.full(500, 1);

  @TempDir Path folder;

  @Test
  void riskFileOfARunGivesThatRunsBacktests() throws IOException {
    Run run = Run.of(market("a", 1), folder, "models=har,ewma", "risk.days=1,10");

    JsonNode result = compare(run.folder().resolve("risk.csv")).json();

    assertThat(result.at("/models/ewma/risk")).hasSize(4).isEqualTo(run.model("ewma").get("risk"));
    assertThat(result.get("warnings")).isEmpty();
    String page = Files.readString(folder.resolve("out/report.html"));
    evovol("report", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/report.html")).hasContent(page);
  }

  @Test
  void bareVarOfEitherSignIsTested() throws IOException {
    Path file =
        Files.writeString(folder.resolve("v.csv"), "return,VaR\n" + "1,-2\n-3,-2\n".repeat(20));

    Invocation compared = compare(file, "--probability", "0.05");

    assertThat(compared.json().at("/models/var/risk/0/breaches").asInt()).isEqualTo(20);
    assertThat(compared.err()).contains("var is negative");
    assertThat(compare(file).err()).contains("taken as a 1% VaR");
  }

  @Test
  void badRiskFilesAreRefusedByLine() throws IOException {
    Map<String, String> faults =
        Map.of(
            "return,var,probability\n1,2,0.01\n1,2,0.99\n", "v.csv:3: probability is 0.99",
            "return,var,es\n1,2,3\n1,3,2\n", "v.csv:3: es is a smaller loss than var",
            "return,var,days\n1,2,1.5\n1,2,1\n", "v.csv:2: days is 1.5",
            "pnl,var\n1,2\n1,2\n", "--returns");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Path file = Files.writeString(folder.resolve("v.csv"), fault.getKey());
      assertThat(compare(file).refusal()).contains(fault.getValue());
    }
  }

  @Test
  void columnOfReturnsGivesEachForecastAVarFromItsEarlierErrors() {
    double[] rv = MARKET.data().columns().get("rv");
    double[] lagged = new double[rv.length];
    System.arraycopy(rv, 0, lagged, 1, rv.length - 1);
    lagged[0] = Double.NaN;
    Map<String, double[]> columns =
        Map.of("actual", rv, "mine", lagged, "return", MARKET.data().columns().get("return"));
    Path file = Markets.write(Markets.of(columns), folder.resolve("f.csv"));

    JsonNode result = compare(file, "--scale", "variance", "--probability", "0.1").json();

    assertThat(result.get("ranking")).hasSize(1);
    assertThat(result.at("/models/mine/risk/0/periods").asInt()).isEqualTo(500 - 21);
    assertThat(result.at("/models/mine/risk/0/rate").asDouble()).isBetween(0.06, 0.14);
    assertThat(compare(file).err()).contains("look like variances");
  }

  @Test
  void horizonAndScaleComeFromTheResultBesideTheFile() throws IOException {
    Run run =
        Run.of(
            market("a", 1),
            folder,
            "models=har,ewma",
            "horizon=21",
            "target.scale=variance",
            "target.mean=true");
    Path file = run.folder().resolve("forecasts.csv");

    assertThat(compare(file).json().get("tests")).isEqualTo(run.result().get("tests"));
    assertThat(compare(file, "--horizon", "1").err()).contains("the flags overrule");
    assertThat(compare(Files.copy(file, folder.resolve("alone.csv"))).err())
        .contains("set --horizon", "set --scale variance");
  }

  @Test
  void marketsOfARunGiveItsStandingsAndABadFileStopsNothing() throws IOException {
    Path out = folder.resolve("run");
    JsonNode run =
        evovol(
                "run",
                market("a", 1),
                market("b", 2),
                "-p",
                "models=har,ewma",
                "--out",
                out,
                "--json")
            .json();
    Path bad = Files.createDirectory(folder.resolve("c")).resolve("forecasts.csv");
    Files.writeString(bad, "date,actual,har\n2020-01-02,1,1\n2020-01-03,1,2\n");

    Invocation some =
        compare(
            out.resolve("markets/a/forecasts.csv"), out.resolve("markets/b/forecasts.csv"), bad);
    JsonNode risk =
        compare(out.resolve("markets/a/risk.csv"), out.resolve("markets/b/risk.csv")).json();

    assertThat(some.refusal()).contains("c was not run. It has har (volatility at horizon 1)");
    for (String field : List.of("/models/ewma/ratio", "/models/ewma/panelTest")) {
      assertThat(new ObjectMapper().readTree(some.out()).at(field))
          .isEqualTo(run.requiredAt(field));
    }
    assertThat(risk.at("/standings/har")).isEqualTo(run.requiredAt("/models/har/risk"));
  }

  @Test
  void symbolsInOneFileAreMarkets() throws IOException {
    String text =
        "date,symbol,actual,mine\n2020-01-02,A,1,2\n2020-01-03,A,1,2\n2020-01-02,B,1,4\n2020-01-03,B,1,4\n";

    JsonNode result = compare(Files.writeString(folder.resolve("f.csv"), text)).json();

    assertThat(result.at("/markets/A/models/mine/loss/rmse").asDouble()).isEqualTo(1);
    assertThat(result.at("/markets/B/models/mine/loss/rmse").asDouble()).isEqualTo(3);
  }

  private Path market(String name, long seed) {
    return Markets.write(Markets.full(500, seed), folder.resolve(name + ".csv"));
  }

  private Invocation compare(Object... args) {
    List<Object> all =
        new ArrayList<>(List.of("compare", "--json", "--out", folder.resolve("out")));
    all.addAll(List.of(args));
    return evovol(all.toArray());
  }
}
