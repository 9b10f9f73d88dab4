package evovol.config;

import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.catalogue.Catalogue;
import evovol.params.Parameters;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A named model as text, from which another machine can make the same one. */
public final class ModelSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String kind;
  private final String[] assignments;
  private transient @Nullable Model model;

  /** Makes the model from the keys under model.NAME. */
  public ModelSpec(String name, Kind kind, Parameters keys) {
    this.name = name;
    this.kind = kind.name();
    this.model = kind.factory().apply(keys);
    this.assignments =
        keys.resolved().entrySet().stream()
            .filter(entry -> keys.stated(entry.getKey()))
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .toArray(String[]::new);
  }

  public String name() {
    return name;
  }

  public String kind() {
    return kind;
  }

  public synchronized Model model() {
    if (model == null) {
      model = Catalogue.kind(kind).orElseThrow().factory().apply(Parameters.of(assignments));
    }
    return model;
  }

  /** Everything that tells this model from another. */
  @Override
  public String toString() {
    return name + "\n" + kind + "\n" + String.join("\n", assignments);
  }
}
