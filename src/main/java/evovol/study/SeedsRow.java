package evovol.study;

import java.util.Map;

/**
 * The rows of study.csv that differ only in their seed, summed up: a row of seeds.csv.
 *
 * @param values those of the other swept keys
 * @param seeds how many seeds have such a row
 */
public record SeedsRow(
    Map<String, String> values,
    String market,
    String model,
    String loss,
    int seeds,
    Spread value,
    Spread ratio) {}
