package evovol.model;

import evovol.params.Parameters;
import java.util.function.Function;

/**
 * A line of the catalogue.
 *
 * @param factory makes the model from the keys under model.NAME. It asks for every key each time,
 *     and reports a bad value through {@link Parameters#reject} rather than by throwing.
 */
public record Kind(String name, String description, Function<Parameters, Model> factory) {}
