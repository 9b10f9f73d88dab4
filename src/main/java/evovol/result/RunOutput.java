package evovol.result;

import evovol.score.Forecasts;

/** All that is found about one market: result.json, forecasts.csv and details.json. */
public record RunOutput(Result result, Forecasts forecasts, Details details) {}
