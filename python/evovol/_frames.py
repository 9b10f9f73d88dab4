"""Reshapes a user's DataFrames into plain tables, and the engine's outputs into DataFrames."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Number
from typing import Any, TypeAlias

import pandas as pd

MARKET = "market"
#: The engine puts an apostrophe before text that a spreadsheet would run as a formula.
_GUARD = r"^'(?='*[=+\-@\t\r])"

Pandas: TypeAlias = "pd.DataFrame | pd.Series[Any]"

_PRICE = re.compile(r"(adj(usted)?)?[ ._]?(close|price)", re.I)


def from_polars(value: Any) -> Any:
    """A polars frame or series as one of pandas, and any other value as it is."""
    if type(value).__module__.partition(".")[0] != "polars":
        return value
    # Its own to_pandas would need pyarrow.
    frame = value.to_frame() if hasattr(value, "to_frame") else value.lazy().collect()
    return pd.DataFrame(frame.to_dict(as_series=False))


def market_table(table: Pandas) -> Pandas:
    """The table with headings that the engine can go by.

    A lone column needs no name, as the engine tells prices from returns by their values. But
    pct_change() and diff() keep the name of the prices that they started from, so that is replaced.
    """
    if isinstance(table, pd.Series) and table.index.nlevels == 2:
        labels = [level for level in range(2) if not _holds_dates(table.index, level)]
        if len(labels) == 1:
            return table.unstack(labels[0])
    frame = table.to_frame() if isinstance(table, pd.Series) else table
    numbers = frame.select_dtypes("number")
    if numbers.shape[1] != 1:
        return table
    name, values = numbers.columns[0], numbers.iloc[:, 0].dropna()
    if not isinstance(name, str) or not name:
        return frame.rename(columns={name: "value"})
    if _PRICE.fullmatch(name) and (values < 0).mean() > 0.2:
        return frame.rename(columns={name: "return"})
    return table


def flat(table: Pandas) -> pd.DataFrame:
    """The table with its index among the columns, unless that only numbers the rows."""
    frame = table.to_frame() if isinstance(table, pd.Series) else table.copy(deep=False)
    if isinstance(frame.index, pd.PeriodIndex):
        frame.index = frame.index.to_timestamp()
    index = frame.index
    numbering = index.nlevels == 1 and index.name is None and index.dtype.kind in "iu"
    if not numbering:
        names = [
            name or ("date" if _holds_dates(index, i) else f"index_{i}")
            for i, name in enumerate(index.names)
        ]
        taken = {str(column).lower() for column in frame.columns}
        for level, name in enumerate(names):
            if str(name).lower() not in taken:
                frame.insert(0, name, index.get_level_values(level))
    if len(frame.columns) and all(isinstance(column, Number) for column in frame.columns):
        # The engine would take such headings for a row of data.
        raise ValueError("The data's columns have no names. Name them, such as Close for prices.")
    frame = frame.reset_index(drop=True)
    # A float32 is written with too few digits to give the same double.
    widened = [c for c, kind in frame.dtypes.items() if str(kind).lower() in ("float32", "bool")]
    return frame.astype(dict.fromkeys(widened, "float64")) if widened else frame


def _holds_dates(index: "pd.Index[Any]", level: int) -> bool:
    return index.nlevels == 1 or isinstance(index.get_level_values(level), pd.DatetimeIndex)


def by_ticker(frame: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The markets in a frame with two levels of columns, field and ticker, in either order."""
    # After reset_index() the dates are in a column that has a name on one level alone.
    for column in [c for c in frame.columns if c[-1] == ""]:
        frame = frame.loc[:, frame.columns != column].set_axis(
            pd.Index(frame[column], name=column[0])
        )
    fields = [
        level
        for level in range(frame.columns.nlevels)
        if any(_is_field(str(name)) for name in frame.columns.unique(level))
    ]
    if frame.columns.nlevels != 2 or len(fields) != 1:
        raise ValueError(
            "data has several levels of columns, but not one of tickers and one of fields such as "
            "Close. Pass a dict with a DataFrame for each market."
        )
    level = 1 - fields[0]
    return {
        # The rows that are wholly empty are other markets' trading days.
        str(ticker): pd.DataFrame(frame.xs(ticker, axis=1, level=level)).dropna(how="all")
        for ticker in frame.columns.unique(level)
    }


def _is_field(name: str) -> bool:
    return bool(_PRICE.fullmatch(name)) or name.lower() in ("rv", "return", "returns")


def zoned_stamps(table: Pandas) -> pd.DatetimeIndex | None:
    """The table's dates, if they have a time zone."""
    levels: list[Any] = [
        table.index.get_level_values(level) for level in range(table.index.nlevels)
    ]
    columns = [column for _, column in table.items()] if isinstance(table, pd.DataFrame) else []
    zoned = (v for v in levels + columns if isinstance(v.dtype, pd.DatetimeTZDtype))
    return next((pd.DatetimeIndex(values).dropna().unique() for values in zoned), None)


def restamped(dates: pd.DatetimeIndex, stamps: pd.DatetimeIndex, moved: bool) -> pd.DatetimeIndex:
    """The engine's dates as the stamps that it was given for them, so that they join to its input.

    The engine dates a late stamp by the next day if that is a midnight on another clock. Which it
    did shows in the dates or, where both readings fit them, in its note that it `moved` some.
    """
    written = stamps.tz_localize(None)
    readings = [written.normalize(), (written + pd.Timedelta(hours=14)).normalize()]
    days = max(readings[::-1] if moved else readings, key=lambda d: int(dates.isin(d).sum()))
    by_day = stamps.to_series(index=days).groupby(level=0).max()
    return pd.DatetimeIndex(by_day.reindex(dates), name=dates.name)


def are_file_names(names: Sequence[str]) -> bool:
    """Whether each can name a file of its own on any system, and in any locale."""
    plain = all(re.fullmatch(r"[\w^][\w^=.-]{0,99}", name, re.ASCII) for name in names)
    devices = any(re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", n, re.I) for n in names)
    return plain and not devices and len({name.lower() for name in names}) == len(names)


def are_unlabelled_series(tables: Iterable[Pandas]) -> bool:
    """Whether each is a Series whose name does not say what it holds."""
    return all(isinstance(t, pd.Series) and not _is_field(str(t.name)) for t in tables)


def stacked(markets: Mapping[str, Pandas]) -> pd.DataFrame:
    """One long table, in which the column MARKET names each row's market."""
    frames = {name: flat(table) for name, table in markets.items()}
    headings = {frozenset(frame.columns) for frame in frames.values()}
    if len(headings) > 1 or MARKET in headings.pop():
        raise ValueError(
            f"The markets {', '.join(frames)} must have the same columns, and none named {MARKET}, "
            "or else names made of letters, digits and .-_^= alone."
        )
    long = pd.concat([frame.assign(**{MARKET: name}) for name, frame in frames.items()])
    long.index = pd.Index(
        [
            f"{label} of {name}".replace(" 00:00:00", "")
            for name, table in markets.items()
            for label in table.index
        ],
        name=MARKET,
    )
    return long


def read_csv(text: str) -> pd.DataFrame:
    """A CSV file that the engine wrote, with every bit of each number and real dates."""
    frame = pd.read_csv(
        io.StringIO(text),
        float_precision="round_trip",
        keep_default_na=False,
        na_values=[""],
        dtype={"model": str} if text.startswith("date,model,days,") else None,
    )
    frame.columns = frame.columns.str.replace(_GUARD, "", regex=True)
    if frame["date"].dtype.kind != "i":
        frame["date"] = pd.to_datetime(frame["date"])
    return frame


def read_study(text: str) -> pd.DataFrame:
    """study.csv or seeds.csv. A swept key's column holds numbers if all its values are."""
    frame = pd.read_csv(
        io.StringIO(text),
        float_precision="round_trip",
        keep_default_na=False,
        na_values=[""],
        dtype={"market": str, "model": str},
    )
    return frame.replace(_GUARD, "", regex=True)


def records(rows: Iterable[Mapping[str, Any]], columns: Sequence[str] = ()) -> pd.DataFrame:
    """JSON objects as rows. A nested field is named like dieboldMariano.p, and null is NaN."""
    frame = pd.json_normalize([dict(row) for row in rows])
    frame = frame.reindex(columns=list(dict.fromkeys([*columns, *frame.columns])))
    empty = [column for column in frame.columns if frame[column].isna().all()]
    return frame.astype(dict.fromkeys(empty, "float64"))


def by_model(rows: Mapping[str, Mapping[str, Any]]) -> pd.DataFrame:
    """A row for each model."""
    return records(rows.values()).set_axis(pd.Index(list(rows), name="model"))


def by_market(frames: Mapping[str, pd.DataFrame], level: str = MARKET) -> pd.DataFrame:
    """The markets' tables, one below another, with the market as the first level of the index."""
    filled = {name: frame for name, frame in frames.items() if len(frame)}
    stack = pd.concat(filled or dict(frames), names=[level])
    return stack.droplevel(1) if stack.index.names[1] is None else stack


def data_checks(output: Mapping[str, Any]) -> pd.DataFrame:
    return records(output.get("dataChecks", []), ["date", "column", "value", "finding", "action"])
