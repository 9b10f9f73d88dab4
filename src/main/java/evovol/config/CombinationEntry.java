package evovol.config;

import evovol.model.Combination;
import java.util.List;

/** A model that is fitted to the forecasts of others. */
public record CombinationEntry(
    String name, Combination combination, List<String> of, int refitEvery) {}
