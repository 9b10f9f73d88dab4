package evovol.risk;

import org.jspecify.annotations.Nullable;

/**
 * How often the 80% interval for the volatility over so many days held what was realised.
 *
 * @param share of the periods
 */
public record Cover(int days, int periods, double share, @Nullable String reason) {}
