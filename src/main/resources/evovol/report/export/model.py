"""@TITLE@

Run: python3 model.py [daily.csv] > forecasts.csv

The table has a date and COLUMNS, oldest row first, in the units of the daily.csv beside this file.
Each line printed is the forecast made after that day. It needs NumPy and pandas.
"""
import pathlib
import re
import sys

import pandas as pd
@PREAMBLE@


COLUMNS = @COLUMNS@


def forecast(data):
    """One forecast for each row of a data frame: the mean of the runs that are finite."""
    data = data.reset_index(drop=True)
    dates = data["date"]
    x = {name: column(data, name) for name in COLUMNS}
@INPUTS@
    runs = [
@RUNS@
    ]
    return pd.DataFrame(dict(enumerate(map(finite, runs))), data.index).mean(axis=1)


def finite(v):
    return np.where(np.isfinite(v), v, np.nan) if np.ndim(v) else v


def column(data, name):
    """A gap is filled from the last value, for up to five rows."""
    return data[name].astype(float).ffill(limit=5).to_numpy()


def settled(v, data, columns):
    """An input is missing when one of its columns is. Its other gaps are filled like a column's."""
    alive = np.full(len(data), True)
    for name in columns:
        alive &= ~np.isnan(column(data, name))
    return pd.Series(np.where(alive & np.isfinite(v), v, np.nan)).ffill(limit=5).where(alive).to_numpy()


def past_lag(v, n, dates):
    return pd.Series(v).shift(n).to_numpy()


def past_mean(v, n, dates):
    return sum(past_lag(v, age, dates) for age in range(n)) / n


def weighted(v, weights):
    total = np.convolve(np.nan_to_num(v), weights) / np.convolve(~np.isnan(v), weights)
    return total[: len(v)] + 0 * v


def past_fade(v, n, dates):
    return weighted(v, np.arange(n, 0, -1.0) ** 2)


def past_ema(v, n, dates):
    return weighted(v, (1 - 1 / n) ** np.arange(len(v)))


def past_detrend(v, n, dates):
    return v - past_ema(v, n, dates)


def past_memory(v, n, dates):
    return weighted(v, np.arange(1.0, n + 1) ** (-4 / 3))


def past_drawdown(v, n, dates):
    fall = deepest = 0 * v
    for age in range(n - 1):
        fall = fall - np.nan_to_num(past_lag(v, age, dates))
        deepest = np.maximum(deepest, fall)
    return deepest


def usual(v, n, kinds, zeros):
    """The shrunk mean of v, n rows after each earlier day with the same key as this one."""
    total, count = 0 * v, np.full(len(v), zeros)
    for keys in map(list, kinds):
        seen = {}
        for t in range(len(v)):
            if t >= n and not np.isnan(v[t]):
                seen.setdefault(keys[t - n], []).append(v[t])
            total[t] += sum(seen.get(keys[t], []))
            count[t] += len(seen.get(keys[t], []))
    return total / count


def like_days(v, keys, n, zeros):
    """The same for one series of keys. It is 0 where the key is 0 or missing."""
    means, seen = np.zeros(len(v)), {}
    for t in range(n, len(v)):
        if abs(keys[t - n]) > 0 and not np.isnan(v[t]):
            total, count = seen.get(keys[t - n], (0, 0))
            seen[keys[t - n]] = total + v[t], count + 1
        total, count = seen.get(keys[t], (0, 0))
        means[t] = total / (count + zeros)
    return means


def past_yearly(v, n, dates):
    d = pd.DatetimeIndex(dates)
    nth = zip(d.month, d.weekday, (d.day - 1) // 7)
    nth_last = zip(d.month, d.weekday, (d.days_in_month - d.day) // 7)
    return usual(v, n, [zip(d.month, d.day), nth, nth_last], 9)


def past_quarterly(v, n, dates):
    d = pd.DatetimeIndex(dates)
    return usual(v, n, [zip(d.month % 3, d.weekday, (d.day - 1) // 7)], 10)


def date_weekday(dates):
    return pd.DatetimeIndex(dates).weekday.to_numpy() + 1.0


def date_month(dates):
    return pd.DatetimeIndex(dates).month.to_numpy(float)


def date_day(dates):
    return pd.DatetimeIndex(dates).day.to_numpy(float)


def date_days_left(dates):
    d = pd.DatetimeIndex(dates)
    return (d.days_in_month - d.day).to_numpy(float)


def date_after_easter(dates):
    d = pd.DatetimeIndex(dates)
    easter = {y: (pd.Timestamp(y, 1, 1) + pd.offsets.Easter()).dayofyear for y in set(d.year)}
    return (d.dayofyear - d.year.map(easter)).to_numpy(float)


if __name__ == "__main__":
    file = sys.argv[1] if len(sys.argv) > 1 else pathlib.Path(__file__).with_name("daily.csv")
    table = pd.read_csv(file, encoding="utf-8", float_precision="round_trip")
    # A heading that a spreadsheet would run as a formula has an apostrophe in front.
    table.columns = [re.sub(r"^'(?='*[-=+@\t\r])", "", name) for name in table.columns]
    lacking = [name for name in ["date"] + COLUMNS if name not in table.columns]
    if lacking:
        sys.exit(f"{file} lacks {', '.join(lacking)}. Lay it out like daily.csv.")
    with np.errstate(all="ignore"):
        result = pd.DataFrame({"after": table["date"], "forecast": forecast(table)})
    result.to_csv(sys.stdout, index=False)
