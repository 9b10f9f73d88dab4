import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from evovol import _engine


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call() -> None:
    """This variable changes with each test, and a new environment would start a new engine."""
    os.environ.pop("PYTEST_CURRENT_TEST", None)


def simulated_prices(days: int, seed: int) -> pd.DataFrame:
    """Daily bars whose log volatility follows an AR(1), with all 17 digits in use."""
    random = np.random.default_rng(seed)
    log_volatility = np.zeros(days)
    for day in range(1, days):
        log_volatility[day] = 0.97 * log_volatility[day - 1] + 0.1 * random.normal()
    steps = random.normal(size=(days, 40)) * 0.0016 * np.exp(log_volatility)[:, None]
    path = 100 * np.exp(steps.cumsum().reshape(days, 40))
    bars = {"Open": path[:, 0], "High": path.max(1), "Low": path.min(1), "Close": path[:, -1]}
    return pd.DataFrame(bars, index=pd.bdate_range("2015-01-05", periods=days))


@pytest.fixture
def prices() -> pd.DataFrame:
    return simulated_prices(500, 1)


@pytest.fixture
def other_prices() -> pd.DataFrame:
    return simulated_prices(480, 2)


@pytest.fixture
def command(tmp_path: Path) -> Callable[..., str]:
    """Runs the command line in a Java process of its own, in tmp_path, and gives its output."""

    def run(*arguments: str) -> str:
        java = [
            _engine._java(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            _engine._jar(),
            "evovol.cli.Main",
        ]
        return subprocess.check_output([*java, *arguments], cwd=tmp_path, text=True)

    return run
