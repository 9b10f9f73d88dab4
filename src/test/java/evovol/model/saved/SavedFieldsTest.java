package evovol.model.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.params.Attachment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFieldsTest {
  private static final String LEAST =
      """
      {"format": 1, "model": "m", "kind": "formula", "parameters": {}, "unit": "decimal",
       "firstRow": "1", "from": "2", "to": "9", "inputs": {}, "formulas": ["rv"]}
      """;

  @TempDir Path folder;

  private SavedModel read(String json) throws IOException {
    return SavedModel.read(Attachment.read(Files.writeString(folder.resolve("m.json"), json)));
  }

  @Test
  void partsThatAModelNeedNotHaveAreEmpty() throws IOException {
    SavedModel saved = read(LEAST);

    assertThat(saved.proxy() + saved.checksum()).isEmpty();
    assertThat(saved.rowsPerYear()).isZero();
    assertThat(saved.state()).isEmpty();
    assertThat(saved.members()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"model", "kind", "parameters", "unit", "firstRow", "from", "to", "inputs"})
  void anyOtherThatIsMissingIsRefused(String field) throws IOException {
    ObjectNode json = (ObjectNode) new ObjectMapper().readTree(LEAST);
    json.remove(field);

    assertThatThrownBy(() -> read(json.toString())).hasMessageContaining("is damaged");
  }

  @Test
  void aCoefficientThatIsNullIsRefused() {
    String json = LEAST.replace("\"inputs\"", "\"coefficients\": {\"a\": null}, \"inputs\"");

    assertThatThrownBy(() -> read(json)).hasMessageContaining("is damaged");
  }
}
