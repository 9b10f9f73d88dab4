"""Volatility forecasts from readable formulas, tested out of sample, on pandas DataFrames."""

from typing import TYPE_CHECKING

from ._commands import compare, forecast, run, study
from ._engine import EngineError, EvovolWarning
from ._forecast import Forecast
from ._formula import Formula
from ._result import MarketsResult, Result, StudyResult

if TYPE_CHECKING:
    from ._regressor import SymbolicRegressor as SymbolicRegressor

__version__ = "0.1.0"

# SymbolicRegressor is left out, so that "import *" works without scikit-learn.
__all__ = [
    "EngineError",
    "EvovolWarning",
    "Forecast",
    "Formula",
    "MarketsResult",
    "Result",
    "StudyResult",
    "compare",
    "forecast",
    "run",
    "study",
]


def __getattr__(name: str) -> object:
    if name != "SymbolicRegressor":
        raise AttributeError(f"module 'evovol' has no attribute {name!r}")
    try:
        from ._regressor import SymbolicRegressor
    except ModuleNotFoundError as error:
        raise ImportError(
            "SymbolicRegressor needs scikit-learn: pip install scikit-learn"
        ) from error
    return SymbolicRegressor
