"""@TITLE@

Run: python3 model.py [--close-to-close] [daily.csv] > forecasts.csv

The table has a date and COLUMNS, oldest row first, in the units of the daily.csv beside this file.
Each line printed is the forecast made after that day. It needs NumPy and pandas.
--close-to-close adds the next day's annual volatility with the night, which positions are sized by.
"""
import pathlib
import re
import sys

@FORECAST@


# The log return, the whole day's variance, and the part of it that is forecast.
RETURN_COLUMNS = @RETURNS@


def close_to_close(data, forecasts):
    """The annual volatility of the next return. The table needs the columns in RETURN_COLUMNS."""
    returns, whole, measured = (data[name].astype(float) for name in RETURN_COLUMNS)
    value = pd.Series(np.asarray(forecasts, dtype=float), data.index)
    nights = (whole - measured).clip(lower=0).ewm(alpha=0.4, ignore_na=True).mean().fillna(0)
    variance = @VARIANCE@ + 0.1 * nights
    # The mean of past squared returns over their forecasts supplies all else that the target lacks.
    level = (returns**2 / variance.shift()).clip(upper=100).rolling(1250, min_periods=20).mean()
    return np.sqrt(@YEAR@ * level * variance)



if __name__ == "__main__":
    whole_day = "--close-to-close" in sys.argv
    files = [word for word in sys.argv[1:] if word != "--close-to-close"]
    file = files[0] if files else pathlib.Path(__file__).with_name("daily.csv")
    table = pd.read_csv(file, encoding="utf-8", float_precision="round_trip")
    # A heading that a spreadsheet would run as a formula has an apostrophe in front.
    table.columns = [re.sub(r"^'(?='*[-=+@\t\r])", "", name) for name in table.columns]
    needed = ["date"] + COLUMNS + (RETURN_COLUMNS if whole_day else [])
    lacking = [name for name in dict.fromkeys(needed) if name not in table.columns]
    if lacking:
        sys.exit(f"{file} lacks {', '.join(lacking)}. Lay it out like daily.csv.")
    with np.errstate(all="ignore"):
        result = pd.DataFrame({"after": table["date"], "forecast": forecast(table)})
        if whole_day:
            result["volatility"] = close_to_close(table, result["forecast"])
    result.to_csv(sys.stdout, index=False)
