"""The commands of the same names, on DataFrames."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from . import _result
from ._call import Call, Data, PathLike, Positions
from ._forecast import Forecast
from ._result import Result, StudyResult


def run(
    data: Data,
    *,
    portfolio: "Positions | None" = None,
    params: Mapping[str, Any] | None = None,
    name: str = "data",
    out: PathLike | None = None,
    threads: int | None = None,
    progress: bool = True,
    **settings: Any,
) -> Result:
    """Forecasts each test day with each model, from earlier days alone, and compares the models.

    >>> result = evovol.run(prices, models=["har", "gp"], test_from="2020-01-02")
    >>> result.losses

    Args:
        data: A DataFrame of pandas or polars with a row for each day, a Series of closes or
            returns, a dict of them by market, or the path of a daily table or a parameter file.
            Several paths, or a pattern with *, are a market each.
        portfolio: Weights by market, in a dict or a Series. Or a DataFrame or a file as for
            portfolio.file, which may hold money, dates and several books.
        params: Parameters by their keys, as in {"model.gp-formula.population": 500}. A DataFrame
            may stand wherever a parameter names a file.
        name: The market's name, if data is one DataFrame.
        out: A folder to keep the outputs in. A run that was stopped resumes from there.
        threads: By default, one for each core. The result is the same on any number.
        progress: Whether to show progress on standard error.
        **settings: More parameters, with _ for each dot: test_from= is test.from.

    Returns:
        A Result, which for many markets is a MarketsResult, and with sweep keys a StudyResult.

    Raises:
        ValueError: The data or a setting is wrong. The message says where, and what to do.
        EngineError: Java is missing, or the engine failed.
    """
    with Call.of("run") as call:
        call.data(data, name)
        call.portfolio(portfolio)
        call.settings(params, settings)
        call.flag("threads", threads)
        folder = _output_folder(call, out)
        return _result.read(folder, call.execute(progress), call.stamps)


def study(data: Data, sweep: Mapping[str, Any] | None = None, **arguments: Any) -> pd.DataFrame:
    """Runs an experiment for each combination of some keys' values, and gives all their losses.

    >>> table = evovol.study(prices, {"horizon": [1, 5, 22]}, models=["har", "garch"])
    >>> table.query("loss == 'qlike'").pivot(index="model", columns="horizon", values="ratio")

    Args:
        sweep: The values of each key, beyond those that a parameter file sweeps. A value may be a
            list, or None for the key's default.
        **arguments: Those of `run`, which takes sweep keys too and also gives each cell's result.

    Returns:
        A column for each swept key, then `market`, `model`, `loss`, `value`, `ratio` and `p`.
    """
    swept = {f"sweep.{key}": values for key, values in (sweep or {}).items()}
    result = run(data, params={**(arguments.pop("params", None) or {}), **swept}, **arguments)
    if not isinstance(result, StudyResult):
        raise ValueError('A study needs a key to sweep, as in {"horizon": [1, 5, 22]}.')
    return result.study


def forecast(
    data: Data,
    *,
    term: int | Sequence[int] | None = None,
    saved: PathLike | None = None,
    portfolio: "Positions | None" = None,
    covariance: bool = False,
    history: PathLike | None = None,
    params: Mapping[str, Any] | None = None,
    name: str = "data",
    threads: int | None = None,
    progress: bool = True,
    **settings: Any,
) -> Forecast:
    """Fits each model up to the last row, and forecasts the days after it.

    >>> evovol.forecast(prices, models=["har", "gp"], term=[1, 10]).risk

    Args:
        term: The numbers of days to look ahead; by default 1, 5, 10 and 22.
        saved: A model or a folder of them that `evovol fit --save` stored, in place of fitting.
        covariance: Whether to work out the markets' covariance matrix too.
        history: A CSV file to add the figures to, which also gains the outcomes of earlier ones.

    The other arguments, and the errors, are those of `run`.
    """
    with Call.of("forecast") as call:
        call.data(data, name)
        call.portfolio(portfolio)
        call.settings(params, settings)
        call.flag("term", term)
        call.flag("saved", saved)
        call.flag("threads", threads)
        call.flag("json", True)
        call.flag("history", history)
        matrix = call.folder / "covariance.csv" if covariance else None
        call.flag("covariance", matrix)
        output = json.loads(call.execute(progress))
        result = Forecast(output, matrix.read_text("utf-8") if matrix else None)
    if result.failed and not result.markets:
        raise ValueError("\n".join(result.failed.values()))
    return result


def compare(
    data: Data,
    *,
    actual: str | None = None,
    models: Sequence[str] | None = None,
    scale: str | None = None,
    horizon: int | None = None,
    dated: str | None = None,
    out: PathLike | None = None,
    **flags: Any,
) -> Result:
    """Gives every loss and test for forecasts that were made anywhere.

    >>> evovol.compare(result.forecasts.assign(mine=my_forecasts)).ratios

    Args:
        data: A row for each day, with the outcome and a column for each model, the baseline first.
            Or the columns `return` and `var`, to backtest VaRs. Its forms are those of `run`.
        actual: The column of outcomes; by default "actual".
        models: The columns to score, the baseline first; by default all the others.
        scale: What the numbers are: "volatility", the default, "variance" or "log".
        horizon: How many days ahead the forecasts were made; by default 1.
        dated: "origin" if each forecast is dated by the day it was made, as those of arch are; by
            default "target", the day that it is for.
        out: A folder to keep the outputs in.
        **flags: Any other flag of the command: probability= is --probability.
    """
    with Call.of("compare") as call:
        call.data(data, "data")
        stated = {"actual": actual, "models": models, "scale": scale, "horizon": horizon}
        for flag, value in {**stated, "dated": dated, **flags}.items():
            call.flag(flag, value)
        folder = _output_folder(call, out)
        return _result.read(folder, call.execute(progress=False), call.stamps)


def _output_folder(call: Call, out: PathLike | None) -> Path:
    folder = call.folder / "out" if out is None else Path(out).expanduser()
    call.flag("out", folder)
    return folder
