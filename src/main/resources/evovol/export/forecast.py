import pandas as pd
@PREAMBLE@


COLUMNS = @COLUMNS@


def forecast(data):
    """One forecast for each row of a data frame: the mean of the runs that are finite."""
    data = data.reset_index(drop=True)
    dates = data.get("date")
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
    totals_and_counts = np.zeros((len(v), 2))
    for keys in map(list, kinds):
        seen = {}
        for t in range(n, len(v)):
            if not np.isnan(v[t]):
                seen[keys[t - n]] = seen.get(keys[t - n], 0) + np.array([v[t], 1])
            totals_and_counts[t] += seen.get(keys[t], 0)
    total, count = totals_and_counts.T
    return total / (count + zeros)


def like_days(v, keys, n, zeros):
    """The same for one series of keys. It is 0 where the key is 0 or missing."""
    return np.where(np.abs(keys) > 0, usual(v, n, [keys], zeros), 0)


def past_yearly(v, n, dates):
    d = pd.DatetimeIndex(dates)
    nth = zip(d.month, d.weekday, (d.day - 1) // 7)
    nth_last = zip(d.month, d.weekday, (d.days_in_month - d.day) // 7)
    return usual(v, n, [zip(d.month, d.day), nth, nth_last], 9) + 0 * v


def past_quarterly(v, n, dates):
    d = pd.DatetimeIndex(dates)
    return usual(v, n, [zip(d.month % 3, d.weekday, (d.day - 1) // 7)], 10) + 0 * v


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


def previous_values(data, x, names, formula, *memories):
    """The formula's own value on the row before. With none, it is where the row would settle it."""

    def value(row, previous):
        row["previous"] = previous
        for memory in memories:
            memory(row, False)
        return formula(row)

    previous, last = np.zeros(len(data)), np.nan
    for t in range(len(data)):
        row = {name: x[name][t] for name in names}
        if not np.isfinite(last):
            last = np.float64(1)
            for _ in range(200):
                last = value(row, last) if np.isfinite(last) else last
        previous[t] = last
        last = value(row, last)
        for memory in memories:
            memory(row, True)
    return previous


def running_ema(name, argument, n):
    """An ema of something that holds previous. It keeps a row's value only once the row has ended."""
    total = weight = 0

    def memory(row, ended):
        nonlocal total, weight
        today = argument(row)
        row[name] = (total + today) / (weight + 1)
        if ended:
            known = bool(np.isfinite(today))
            total, weight = (1 - 1 / n) * (total + (today if known else 0)), (1 - 1 / n) * (weight + known)

    return memory


def running_lag(name, argument, n):
    seen = []

    def memory(row, ended):
        today = argument(row)
        row[name] = seen[-n] if len(seen) >= n and np.isfinite(seen[-n]) else today
        if ended:
            seen.append(today)

    return memory
