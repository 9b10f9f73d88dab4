from pathlib import Path

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import evovol

pytestmark = pytest.mark.filterwarnings("ignore::evovol.EvovolWarning")


def test_a_study_is_a_frame_of_the_losses_that_each_run_has_alone(prices: pd.DataFrame) -> None:
    sweep = {"horizon": [1, 5], "models": [["har", "ewma"]]}
    table = evovol.study(prices, sweep, refit_every=250, name="007")
    alone = evovol.run(prices, horizon=5, models=["har", "ewma"], refit_every=250)

    assert list(table) == ["horizon", "models", "market", "model", "loss", "value", "ratio", "p"]
    assert set(table["market"]) == {"007"}
    row = table.query("horizon == 5 and model == 'ewma' and loss == 'qlike'").iloc[0]
    assert row["value"] == alone.losses.loc["ewma", "qlike"]
    assert row["ratio"] == alone.ratios.loc["ewma", "qlike"]


def test_run_gives_each_cell_and_the_seeds_of_a_sweep(prices: pd.DataFrame, tmp_path: Path) -> None:
    result = evovol.run(
        prices, models="har", refit_every=250, sweep_seed=range(1, 3), sweep_window_size=[None, 99]
    )

    assert isinstance(result, evovol.StudyResult)
    name = "seed=2_window.size=unset"
    assert result.cells[name].json["parameters"]["window"] == "expanding"
    stacked = result.forecasts.query("cell == @name").droplevel("cell")
    assert_frame_equal(stacked, result.cells[name].forecasts)
    assert set(result.seeds["seeds"]) == {2}
    result.save(tmp_path)
    assert (tmp_path / "cells" / name / "result.json").is_file()
    assert len(pd.read_csv(tmp_path / "study.csv")) == len(result.study) == 4 * 5


def test_an_empty_list_is_refused(prices: pd.DataFrame) -> None:
    with pytest.raises(ValueError, match=r"sweep\.horizon has no values"):
        evovol.study(prices, {"horizon": []})
