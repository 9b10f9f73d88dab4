import numpy as np
import pandas as pd
import pytest
import sympy
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

from evovol import EvovolWarning, SymbolicRegressor


def small(start: str | None = None) -> SymbolicRegressor:
    return SymbolicRegressor(population=100, generations=4, runs=1, size=15, start=start)


@pytest.fixture
def inputs() -> pd.DataFrame:
    values = np.random.default_rng(5).uniform(1, 4, size=(60, 3))
    return pd.DataFrame(values, columns=["x1", "bid ask", "y"])


@pytest.mark.filterwarnings("ignore")
def test_it_passes_every_estimator_check() -> None:
    check_estimator(small())


def test_it_works_in_a_pipeline_under_cross_validation(inputs: pd.DataFrame) -> None:
    target = 3 * inputs["y"] - 2
    scores = cross_val_score(make_pipeline(StandardScaler(), small()), inputs, target, cv=3)
    assert scores.min() > 0.999999


def test_the_formula_has_the_columns_names_and_the_engines_error(inputs: pd.DataFrame) -> None:
    noise = np.random.default_rng(6).normal(scale=0.01, size=len(inputs))
    target = 2.5 * inputs["x1"] / inputs["bid ask"] + noise
    model = small(start='x1 / "bid ask"').fit(inputs, target)
    assert model.to_sympy().free_symbols == {sympy.Symbol("x1"), sympy.Symbol("bid ask")}
    chosen = list(model.front_["formula"]).index(model.formula_)
    rmse = np.sqrt(np.mean((model.predict(inputs) - target) ** 2))
    assert rmse == pytest.approx(model.front_["training.rmse"][chosen], rel=1e-11)
    assert rmse < 0.012


def test_a_row_outside_the_formulas_domain_is_counted(inputs: pd.DataFrame) -> None:
    model = small(start="ln(y)").fit(inputs, np.log(inputs["y"]))
    with pytest.warns(EvovolWarning, match="not finite on 1 of 2 rows"):
        values = model.predict(inputs.head(2).assign(y=[-1.0, 2.0]))
    assert np.isfinite(values[0])
    assert values[1] == pytest.approx(np.log(2))


def test_a_bad_setting_is_a_value_error(inputs: pd.DataFrame) -> None:
    with pytest.raises(ValueError, match="population is 0"):
        SymbolicRegressor(population=0).fit(inputs, inputs["y"])
