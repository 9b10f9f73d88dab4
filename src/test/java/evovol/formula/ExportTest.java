package evovol.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.error.BadInputException;
import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ExportTest {
  private static final Expression FORMULA =
      Expression.parse("-a^2 / ln(\"b_\"\"é%\") + 1.23456e-7");

  @Test
  void eachLanguageHasItsOwnSpelling() {
    assertThat(Export.PYTHON.write(FORMULA))
        .isEqualTo("-x[\"a\"] ** 2.0 / np.log(x[\"b_\\\"\\u00e9%\"]) + 1.23456e-7");
    assertThat(Export.R.write(FORMULA))
        .isEqualTo("-x[[\"a\"]]^2 / log(x[[\"b_\\\"\\u00e9%\"]]) + 1.23456e-7");
    assertThat(Export.cell(FORMULA, FORMULA.variables()))
        .isEqualTo("=-(A2^2) / LN(B2) + 1.23456E-7");
    assertThat(Export.LATEX.write(FORMULA))
        .isEqualTo(
            "\\frac{-\\text{a}^{2}}{\\ln\\left(\\text{b\\_\"é\\%}\\right)} + 1.235 \\times 10^{-7}");
  }

  @Test
  void tanhIsSpeltInEachLanguage() {
    Expression formula = Expression.parse("tanh(a + 1)^2");
    assertThat(Export.PYTHON.write(formula)).isEqualTo("np.tanh(x[\"a\"] + 1.0) ** 2.0");
    assertThat(Export.R.write(formula)).isEqualTo("tanh(x[[\"a\"]] + 1)^2");
    assertThat(Export.cell(formula, formula.variables())).isEqualTo("=TANH(A2 + 1)^2");
    assertThat(Export.LATEX.write(formula)).isEqualTo("\\tanh\\left(\\text{a} + 1\\right)^{2}");
  }

  @Test
  void spreadsheetColumnsRunPastZ() {
    List<String> columns = IntStream.range(0, 60).mapToObj(i -> "c" + i).toList();
    assertThat(Export.cell(Expression.parse("c25 + c26 + c52"), columns))
        .isEqualTo("=Z2 + AA2 + BA2");
  }

  @Test
  void aFormulaTooLongForACellIsRefused() {
    Expression roots = Expression.parse("cbrt(".repeat(60) + "x" + ")".repeat(60));
    assertThatThrownBy(() -> Export.cell(roots, roots.variables()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("8192 characters");
  }

  @Test
  void typesetNameThatLooksLikeASumIsBracketed() {
    Expression formula = Expression.parse("\"bid-ask\" * \"ema(a - b, 5)\"");
    assertThat(Export.LATEX.write(formula))
        .isEqualTo("\\left(\\text{bid-ask}\\right) \\cdot \\text{ema(a - b, 5)}");
    assertThat(Export.MATHML.write(formula)).containsOnlyOnce(">(</mo>");
  }

  @Test
  void mathMlIsWellFormedAndNamesStayText() throws Exception {
    DocumentBuilder xml = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    Random random = new Random(6);
    for (int trial = 0; trial < 200; trial++) {
      Expression formula = RandomFormulas.next(random, 4);
      InputSource source = new InputSource(new StringReader(Export.MATHML.write(formula)));
      String text = xml.parse(source).getDocumentElement().getTextContent();
      assertThat(formula.variables()).allMatch(text::contains);
    }
  }
}
