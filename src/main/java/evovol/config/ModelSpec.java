package evovol.config;

import evovol.evolve.UserClasses;
import evovol.file.InputFile;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.catalogue.Catalogue;
import evovol.params.Attachment;
import evovol.params.Parameters;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A named model as text, from which another machine can make the same one. */
public final class ModelSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String kind;
  private final String[] assignments;
  private final TreeMap<String, Attachment> attachments;
  private final TreeMap<String, String> keys;
  private final String identity;
  private transient @Nullable Model model;

  /** Makes the model from the keys under model.NAME. */
  public ModelSpec(String name, Kind kind, Parameters keys) {
    this.name = name;
    this.kind = kind.name();
    this.model = kind.factory().apply(keys).named(name);
    this.assignments =
        keys.resolved().entrySet().stream()
            .filter(entry -> keys.stated(entry.getKey()))
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .toArray(String[]::new);
    this.keys = new TreeMap<>(keys.resolved());
    this.keys.remove("kind");
    this.attachments = new TreeMap<>(keys.attachments());
    this.identity =
        String.join("\n", name, this.kind, String.join("\n", assignments), files().toString())
            + UserClasses.checksum(assignments);
  }

  public String name() {
    return name;
  }

  public String kind() {
    return kind;
  }

  /** The value of each of the model's own keys, stated or by default. */
  public Map<String, String> keys() {
    return Collections.unmodifiableMap(keys);
  }

  /** The files that its keys name. */
  public List<InputFile> files() {
    return attachments.values().stream().map(Attachment::described).toList();
  }

  public synchronized Model model() {
    if (model == null) {
      model =
          Catalogue.kind(kind)
              .orElseThrow()
              .factory()
              .apply(Parameters.of(assignments).attach(attachments))
              .named(name);
    }
    return model;
  }

  /** Everything that tells this model from another. */
  @Override
  public String toString() {
    return identity;
  }
}
