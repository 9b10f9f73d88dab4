import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import evovol
from evovol import _engine

pytestmark = pytest.mark.filterwarnings("ignore::evovol.EvovolWarning")


def engine_id(_: object = None) -> int:
    assert _engine.execute(["--version"], progress=False).out.split()[1] == evovol.__version__
    return _engine._own_idle()[-1].process.pid


def test_calls_share_one_engine_even_after_bad_input() -> None:
    first = engine_id()
    with pytest.raises(ValueError, match="not a file"):
        evovol.run("lost.csv")
    assert engine_id() == first


def test_a_forked_child_and_a_second_thread_start_their_own(prices: pd.DataFrame) -> None:
    first = engine_id()
    with multiprocessing.get_context("fork").Pool(1) as children:
        assert children.apply(engine_id) != first
    assert engine_id() == first
    with ThreadPoolExecutor(2) as threads:
        rankings = threads.map(lambda m: evovol.run(prices, models=m).ranking, ["har", "ewma"])
    assert list(rankings) == [["har"], ["ewma"]]


def test_paths_follow_the_current_folder_and_environment(
    prices: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    engine_id()
    prices.to_csv(tmp_path / "spy.csv", index_label="Date")
    (tmp_path / "study.params").write_text("data.file = ${TICKER}.csv\nmodels = har\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TICKER", "spy")
    assert evovol.run("study.params").json["inputs"][0]["name"] == "spy.csv"


def test_ctrl_c_stops_a_run_that_shows_progress(prices: pd.DataFrame, tmp_path: Path) -> None:
    prices.to_csv(tmp_path / "prices.csv", index_label="Date")
    script = f"""
import os, signal, evovol
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    evovol.run({str(tmp_path / "prices.csv")!r}, models="gp", refit_every=1, threads=1)
except KeyboardInterrupt:
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        print("no engine is left")
"""
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", script], stdout=pipe, stderr=pipe) as python:
        assert python.stderr is not None
        assert b" tasks" in python.stderr.readline()
        python.send_signal(signal.SIGINT)
        assert python.communicate(timeout=30)[0] == b"no engine is left\n"


def test_a_missing_or_old_java_says_what_to_install(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(evovol.EngineError, match=r"none is on the PATH\. Install Java 17"):
        evovol.run("prices.csv")
    old = tmp_path / "java"
    old.write_text("#!/bin/sh\necho 'UnsupportedClassVersionError'; exit 1\n")
    old.chmod(0o755)
    with pytest.raises(evovol.EngineError, match=r"cannot run evovol\. Install Java 17"):
        evovol.run("prices.csv")


def test_importing_needs_neither_java_nor_the_extras() -> None:
    script = """
import sys
sys.modules["sklearn"] = sys.modules["sympy"] = None
from evovol import *
try:
    from evovol import SymbolicRegressor
except ImportError as error:
    print(error)
"""
    bare = {**os.environ, "PATH": "", "JAVA_HOME": ""}
    said = subprocess.check_output([sys.executable, "-c", script], env=bare, text=True)
    assert "pip install scikit-learn" in said
