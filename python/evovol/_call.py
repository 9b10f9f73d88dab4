"""One command line in the making: DataFrames become files, and settings become -p flags."""

import datetime
import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Protocol, TypeAlias

import numpy as np
import pandas as pd

from . import _engine, _frames


class Polars(Protocol):
    """A frame or a series of polars, which need not be installed."""

    def to_pandas(self) -> Any: ...


PathLike: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = "pd.DataFrame | pd.Series[Any] | Polars"
Data: TypeAlias = "Table | Mapping[Any, Table] | PathLike | Sequence[PathLike]"
Positions: TypeAlias = "Table | Mapping[Any, float] | PathLike"

_BAD_INPUT = 2
#: Other keys that are given dates, such as those of events, name a file of them.
_LISTS_OF_DAYS = ("data.accept", "data.reject")
_LISTS = (list, tuple, range, np.ndarray, pd.Index)
_SWEEP = "sweep."
_WARNING = "Warning: "


class Call:
    """The arguments of a command, and a temporary folder for the files that they name."""

    def __init__(self, command: str, folder: Path) -> None:
        self.folder = folder
        #: The dates of the data that have a time zone, by market. Under None, those of any market.
        self.stamps: dict[str | None, pd.DatetimeIndex | None] = {}
        self._arguments = [command]
        self._files: list[str] = []
        self._row_labels: dict[str, pd.Index[Any]] = {}

    @staticmethod
    @contextmanager
    def of(command: str) -> Iterator["Call"]:
        with TemporaryDirectory(prefix="evovol-") as folder:
            yield Call(command, Path(folder))

    def flag(self, name: str, value: object) -> None:
        """Adds --name=value, or --name alone for True. None and False add nothing."""
        flag = "--" + name.replace("_", "-")
        if value is True:
            self._arguments.append(flag)
        elif value is not None and value is not False:
            self._arguments.append(f"{flag}={self._text(name, value)}")

    def settings(self, params: Mapping[str, object] | None, keywords: Mapping[str, object]) -> None:
        """Adds parameters. In a keyword an underscore stands for a dot."""
        stated = {key: value for key, value in (params or {}).items() if value is not None}
        for keyword, value in keywords.items():
            key = keyword.replace("_", ".")
            if value is not None:
                if key in stated:
                    raise ValueError(f"{key} is set both in params and as {keyword}=. Keep one.")
                stated[key] = value
        for key, value in stated.items():
            text = self._swept(key, value) if key.startswith(_SWEEP) else self._text(key, value)
            self._arguments += ["-p", f"{key}={text}"]

    def data(self, data: Data, name: str) -> None:
        """Adds the files that the command reads: the user's own, or one for each DataFrame."""
        data = _frames.from_polars(data)
        if isinstance(data, pd.DataFrame) and data.columns.nlevels > 1:
            data = _frames.by_ticker(data)
        if isinstance(data, pd.DataFrame | pd.Series):
            if not _frames.are_file_names([name]):
                raise ValueError(f"name is {name!r}, but may hold only letters, digits and .-_^=")
            self.stamps[None] = _frames.zoned_stamps(data)
            table = _frames.market_table(data)
            self._files.append(str(self._write(table, self.folder / f"{name}.csv")))
        elif isinstance(data, Mapping):
            self._markets(data)
        else:
            paths: Sequence[Any] = data if isinstance(data, list | tuple) else [data]
            if not paths or not all(isinstance(path, str | os.PathLike) for path in paths):
                raise ValueError(
                    f"data is of type {type(data).__name__}, but must be a DataFrame, "
                    "a dict of DataFrames by market, a path or a list of paths."
                )
            self._files += [str(Path(path).expanduser()) for path in paths]

    def portfolio(self, positions: "Positions | None") -> None:
        """Adds portfolio.file. A Series holds weights, unless it is named "value"."""
        given: Any = _frames.from_polars(positions)
        if isinstance(given, Mapping | pd.Series):
            amounts = pd.Series(given)
            column = "value" if amounts.name == "value" else "weight"
            given = pd.DataFrame({"symbol": amounts.index, column: amounts.to_numpy()})
        self.settings({"portfolio.file": given}, {})

    def _markets(self, data: Mapping[Any, Table]) -> None:
        markets = {str(name): _frames.from_polars(table) for name, table in data.items()}
        if not markets or len(markets) < len(data):
            raise ValueError("data must hold at least one market, and a different name for each.")
        for name, table in markets.items():
            if not isinstance(table, pd.DataFrame | pd.Series):
                raise ValueError(
                    f"data[{name!r}] is of type {type(table).__name__}, but must be a DataFrame."
                )
            self.stamps[name] = _frames.zoned_stamps(table)
        if _frames.are_file_names(list(markets)):
            for name, table in markets.items():
                self._write(_frames.market_table(table), self.folder / "markets" / f"{name}.csv")
            self._files.append(str(self.folder / "markets" / "*.csv"))
        elif _frames.are_unlabelled_series(markets.values()):
            wide = pd.concat(markets, axis=1, sort=True)
            self._files.append(str(self._write(wide, self.folder / "data.csv")))
            self.settings({"data.markets": "all"}, {})
        else:
            self._files.append(str(self._write(_frames.stacked(markets), self.folder / "data.csv")))
            self.settings({"data.symbol": _frames.MARKET}, {})

    def _write(self, table: _frames.Pandas, file: Path) -> Path:
        file.parent.mkdir(exist_ok=True)
        _frames.flat(table).to_csv(file, index=False, lineterminator="\n")
        self._row_labels[file.name] = table.index
        return file

    def _swept(self, key: str, values: object) -> str:
        """Each value ends in a bar, as it may be a list with commas. None is the key's default."""
        if not isinstance(values, _LISTS):
            return self._text(key, values)
        own = key.removeprefix(_SWEEP)
        return "".join(
            ("unset" if value is None else self._text(own, value, f"-{place}")) + "|"
            for place, value in enumerate(values, 1)
        )

    def _text(self, key: str, value: object, suffix: str = "") -> str:
        value = _frames.from_polars(value)
        if isinstance(value, pd.DatetimeIndex) and key not in _LISTS_OF_DAYS:
            value = pd.DataFrame({"date": value})
        if isinstance(value, pd.DataFrame | pd.Series):
            name = re.sub(r"[^\w.-]", "_", key, flags=re.A) + suffix
            return _item(str(self._write(value, self.folder / "settings" / f"{name}.csv")))
        if isinstance(value, bool | np.bool_):
            return "true" if value else "false"
        if isinstance(value, datetime.date | np.datetime64):
            return pd.Timestamp(value).date().isoformat()
        if isinstance(value, os.PathLike):
            return str(os.fspath(value))
        if isinstance(value, _LISTS):
            return ",".join(_item(self._text(key, item)) for item in value)
        return str(value)

    def execute(self, progress: bool) -> str:
        """The command's output. Its warnings become one EvovolWarning, and its errors raise.

        A command that could not read some of many markets ends as bad input, yet has an output for
        the rest, and so returns.
        """
        answer = _engine.execute([*self._arguments, "--", *self._files], progress)
        lines = self._in_callers_terms(answer.err).splitlines()
        noted = [line.removeprefix(_WARNING) for line in lines if line.startswith(_WARNING)]
        if noted:
            warnings.warn("\n".join(noted), _engine.EvovolWarning, stacklevel=3)
        if answer.exit == 0 or (answer.exit == _BAD_INPUT and answer.out):
            return answer.out
        message = "\n".join(line for line in lines if not line.startswith(_WARNING))
        raise ValueError(message) if answer.exit == _BAD_INPUT else _engine.EngineError(message)

    def _in_callers_terms(self, message: str) -> str:
        """Names a DataFrame's row by its label, where the engine gives a temporary file's line."""
        message = re.sub(
            re.escape(str(self.folder)) + r"[\\/]((markets|settings)[\\/])?", "", message
        )
        if not self._row_labels:
            return message

        def place(match: re.Match[str]) -> str:
            name, labels = match[1].removesuffix(".csv"), self._row_labels[match[1]]
            row = int(match[2] or 0) - 2
            if not 0 <= row < len(labels):
                return name
            return f"{name}, row {str(labels[row]).removesuffix(' 00:00:00')}"

        files = "|".join(map(re.escape, self._row_labels))
        return re.sub(rf"(?<![\w./\\-])({files})(?::(\d+))?", place, message)


def _item(text: str) -> str:
    """An item of a list, as a parameter file writes it."""
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
