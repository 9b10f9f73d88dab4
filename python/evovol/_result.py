"""What run and compare return: the engine's output files, held in memory and read as DataFrames."""

import hashlib
import html
import json
import re
from collections.abc import Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import quote_plus

import pandas as pd

from . import _frames
from ._formula import Formula

_TABLES = ("forecasts.csv", "risk.csv", "close-to-close.csv", "baselines.csv")
_FILES = ("result.json", "details.json", "report.html", "study.csv", "seeds.csv", *_TABLES)

#: The zoned dates that each market was given with. Under None, those of any market.
Stamps: TypeAlias = Mapping[str | None, pd.DatetimeIndex | None]


class Result:
    """The models' forecasts of one market, and how well each did.

    In a notebook it shows its report, and elsewhere the summary that the command prints.
    """

    def __init__(
        self, folder: Path, summary: str = "", stamps: pd.DatetimeIndex | None = None
    ) -> None:
        self._stamps = stamps
        found = [folder / name for name in _FILES if (folder / name).is_file()]
        self._files = {file.name: file.read_bytes() for file in found}
        self._summary = summary
        #: Every figure, as in result.json.
        self.json: dict[str, Any] = json.loads(self._files["result.json"])
        books = (Result(file.parent) for file in sorted(folder.glob("portfolios/*/result.json")))
        #: Each portfolio's own result, which has `risk`, `backtests` and a `report`.
        self.portfolios: dict[str, Result] = {own.json["portfolio"]["name"]: own for own in books}
        self._folder_name = folder.name

    @cached_property
    def forecasts(self) -> pd.DataFrame:
        """A row for each test day: the `actual` value, and each model's forecast of it."""
        if "forecasts.csv" not in self._files:
            raise ValueError("Only VaRs were compared, so there are no forecasts. See .backtests.")
        return self._csv("forecasts.csv").set_index("date").astype(float)

    @cached_property
    def losses(self) -> pd.DataFrame:
        """A row for each model: `rmse`, `qlike`, `mae` and the other measures of its error."""
        return self._by_model("loss")

    @cached_property
    def ratios(self) -> pd.DataFrame:
        """Each model's losses over the baseline's. Below 1 is better than the baseline."""
        return self._by_model("ratio")

    @cached_property
    def tests(self) -> pd.DataFrame:
        """The tests of each pair of models, `a` and `b`. A positive statistic favours `b`."""
        index = ["a", "b", "loss"]
        return _frames.records(self.json.get("tests", []), index).set_index(index)

    @cached_property
    def risk(self) -> pd.DataFrame:
        """Each model's value at risk and expected shortfall, beside the return that followed."""
        if "risk.csv" not in self._files:
            columns = ["date", "model", "days", "probability", "return", "var", "es"]
            return _frames.records([], columns)
        tables = [self._csv(name) for name in ("risk.csv", "baselines.csv") if name in self._files]
        return pd.concat(tables, ignore_index=True)

    @cached_property
    def close_to_close(self) -> pd.DataFrame:
        """Each model's annual `volatility` for the periods of `risk`, night included."""
        if "close-to-close.csv" not in self._files:
            return _frames.records([], ["date", "model", "days", "volatility"])
        return self._csv("close-to-close.csv")

    @cached_property
    def backtests(self) -> pd.DataFrame:
        """By model, `days` and `probability`: how often the VaR was breached, and the tests."""

        def table(output: Mapping[str, Any]) -> pd.DataFrame:
            models, index = output["models"].items(), ["model", "days", "probability"]
            rows = [{"model": name, **test} for name, m in models for test in m.get("risk", [])]
            return _frames.records(rows, index).set_index(index)

        if "markets" not in self.json:
            return table(self.json)
        return _frames.by_market({name: table(m) for name, m in self.json["markets"].items()})

    @cached_property
    def data_checks(self) -> pd.DataFrame:
        """The flaws that were found in the data, and what was done about each."""
        return _frames.data_checks(self.json)

    @property
    def ranking(self) -> list[str]:
        """The models, from the lowest loss up. That loss is `ranked_by`."""
        return list(self.json.get("ranking", []))

    @property
    def ranked_by(self) -> str:
        """The column of `losses` that ranks: "rmse", or "qlike" if the outcomes are noisy."""
        return str(self.json.get("rankedBy", "rmse"))

    @property
    def warnings(self) -> list[str]:
        return list(self.json["warnings"])

    @property
    def report(self) -> str:
        """The report, as a page of HTML that needs no other file."""
        return self._files["report.html"].decode()

    def formula(self, model: str) -> Formula:
        """The best formula of a model's last fit."""
        having = [name for name, fit in self.json["models"].items() if fit.get("formulas")]
        if model not in having:
            raise ValueError(f"{model} has no formula. These do: {', '.join(having) or 'none'}.")
        best = self.json["models"][model]["formulas"][0]
        return Formula(best["formula"], best["readable"], best["inputs"])

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes the files that the command would have written, report.html among them."""
        Path(folder).mkdir(parents=True, exist_ok=True)
        for name, content in self._files.items():
            Path(folder, name).write_bytes(content)
        for book in self.portfolios.values():
            book.save(Path(folder, "portfolios", book._folder_name))

    def _csv(self, name: str) -> pd.DataFrame:
        frame = _frames.read_csv(self._files[name].decode())
        if self._stamps is not None and frame["date"].dtype.kind == "M":
            moved = any("mark the start of the next day" in line for line in self.warnings)
            frame["date"] = _frames.restamped(pd.DatetimeIndex(frame["date"]), self._stamps, moved)
        return frame

    def _by_model(self, field: str) -> pd.DataFrame:
        models = self.json.get("models", {})
        frame = _frames.by_model({name: model.get(field, {}) for name, model in models.items()})
        return frame.drop(columns="reason", errors="ignore")

    def __repr__(self) -> str:
        return self._summary or repr(self.losses)

    def _repr_html_(self) -> str:
        # A frame keeps the report's styles and scripts apart from the notebook's. The links between
        # the reports of many markets lead to files, which a frame cannot reach.
        page = re.sub(r'<a href="(markets|portfolios|cells|tables)/[^"]*"', "<a", self.report)
        page = re.sub(r'<p class="back">.*', "", page)
        page = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="evovol report" sandbox="allow-scripts allow-downloads" '
            f'style="width:100%;height:800px;border:0" srcdoc="{html.escape(page)}"></iframe>'
        )


class _Stack(Result):
    """Results whose tables are those of their parts, one below another."""

    @cached_property
    def forecasts(self) -> pd.DataFrame:
        return self._stacked("forecasts")

    @cached_property
    def losses(self) -> pd.DataFrame:
        return self._stacked("losses")

    @cached_property
    def ratios(self) -> pd.DataFrame:
        return self._stacked("ratios")

    @cached_property
    def tests(self) -> pd.DataFrame:
        return self._stacked("tests")

    @cached_property
    def risk(self) -> pd.DataFrame:
        return self._stacked("risk")

    @cached_property
    def close_to_close(self) -> pd.DataFrame:
        return self._stacked("close_to_close")

    @cached_property
    def data_checks(self) -> pd.DataFrame:
        return self._stacked("data_checks")

    def _stacked(self, table: str) -> pd.DataFrame:
        raise NotImplementedError


class MarketsResult(_Stack):
    """The same for many markets. Each table has the market as the first level of its index."""

    def __init__(self, folder: Path, summary: str, stamps: Stamps) -> None:
        super().__init__(folder, summary)
        written = {name: _market_folder(folder, name) for name in self.json["markets"]}
        #: Each market's own result.
        self.markets = {
            name: Result(own, stamps=stamps.get(name, stamps.get(None)))
            for name, own in written.items()
        }
        #: Why each of the other markets could not be run.
        self.failed: Mapping[str, str] = self.json["failed"]

    @cached_property
    def overall(self) -> pd.DataFrame:
        """A row for each model: the geometric mean of its ratios, and the markets that it wins."""
        return _frames.by_model(self.json["models"])

    @property
    def ranking(self) -> list[str]:
        return list(self.overall[f"ratio.{self.ranked_by}"].sort_values(kind="stable").index)

    def formula(self, model: str) -> Formula:
        """The formula of a model that has the same one in every market."""
        formulas = {result.formula(model) for result in self.markets.values()}
        if len(formulas) > 1:
            raise ValueError(f"{model} differs by market. Ask .markets[NAME].formula({model!r}).")
        return formulas.pop()

    def save(self, folder: str | PathLike[str]) -> None:
        for result in self.markets.values():
            result.save(Path(folder, "markets", result._folder_name))
        super().save(folder)

    def _stacked(self, table: str) -> pd.DataFrame:
        return _frames.by_market({name: getattr(r, table) for name, r in self.markets.items()})


class StudyResult(_Stack):
    """A run with sweep keys. Each table has the cell's name as the first level of its index."""

    def __init__(self, folder: Path, summary: str, stamps: Stamps) -> None:
        super().__init__(folder, summary)
        names = [cell["name"] for cell in self.json["cells"]]
        #: Each cell's own result, by a name such as "horizon=5_seed=2".
        self.cells = {name: read(folder / "cells" / name, "", stamps) for name in names}
        #: The text of each table for a paper, by its file's name.
        self.tables = {f.name: f.read_text("utf-8") for f in sorted(folder.glob("tables/[!.]*"))}

    @cached_property
    def study(self) -> pd.DataFrame:
        """A column for each swept key, then `market`, `model`, `loss`, `value`, `ratio` and `p`."""
        return _frames.read_study(self._files["study.csv"].decode())

    @cached_property
    def seeds(self) -> pd.DataFrame:
        """The same with the mean, least and most over the seeds."""
        if "seeds.csv" not in self._files:
            raise ValueError("This study has one seed. Sweep them, as with sweep_seed=[1, 2, 3].")
        return _frames.read_study(self._files["seeds.csv"].decode())

    @cached_property
    def backtests(self) -> pd.DataFrame:
        return self._stacked("backtests")

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(line for cell in self.cells.values() for line in cell.warnings))

    @property
    def ranking(self) -> list[str]:
        raise ValueError("Each cell has its own ranking. Ask .cells[NAME].ranking.")

    def formula(self, model: str) -> Formula:
        raise ValueError(f"Each cell has its own formula. Ask .cells[NAME].formula({model!r}).")

    def save(self, folder: str | PathLike[str]) -> None:
        for name, cell in self.cells.items():
            cell.save(Path(folder, "cells", name))
        Path(folder, "tables").mkdir(exist_ok=True)
        for name, text in self.tables.items():
            Path(folder, "tables", name).write_bytes(text.encode())
        super().save(folder)

    def _stacked(self, table: str) -> pd.DataFrame:
        tables = {name: getattr(cell, table) for name, cell in self.cells.items()}
        if len({own.index.nlevels for own in tables.values() if len(own)}) > 1:
            raise ValueError(f"Only some cells have many markets. Ask .cells[NAME].{table}.")
        return _frames.by_market(tables, "cell")


def _market_folder(folder: Path, market: str) -> Path:
    """As the engine names it: escaped as in a URL, or else ending in a hash of that."""
    escaped = re.sub(r"^\.|\.$", "%2E", quote_plus(market).replace("~", "%7E"))
    digest = hashlib.sha256(escaped.encode()).hexdigest()[:12]
    return next(folder.glob(f"markets/*~{digest}"), folder / "markets" / escaped)


def read(folder: Path, summary: str, stamps: Stamps) -> Result:
    """The outputs in a folder, of one market, of many, or of a study."""
    result = Result(folder, summary, stamps.get(None))
    if "swept" in result.json:
        return StudyResult(folder, summary, stamps)
    if "markets" not in result.json:
        return result
    if not result.json["markets"]:
        raise ValueError("\n".join(result.json["failed"].values()))
    # Backtests of VaRs alone are all in the one file.
    return MarketsResult(folder, summary, stamps) if "baseline" in result.json else result
