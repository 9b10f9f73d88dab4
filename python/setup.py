"""Puts the Java engine in the package: the jar that EVOVOL_JAR names, or one that Maven builds."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

PACKAGE = Path(__file__).resolve().parent / "evovol"
PROJECT = PACKAGE.parent.parent


def built_jar() -> Path:
    if os.environ.get("EVOVOL_JAR"):
        return Path(os.environ["EVOVOL_JAR"])
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building evovol needs Maven and JDK 17 or later. Put mvn on the PATH.")
    command = [maven, "-B", "-q", "-Dmaven.test.skip", "-Dassembly.skipAssembly", "package"]
    if subprocess.run(command, cwd=PROJECT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("Maven failed. It needs JDK 17 or later and, at first, the network.")
    return PROJECT / "target" / "evovol.jar"


def add_engine() -> None:
    if (PACKAGE.parent / "PKG-INFO").exists():
        return  # A source distribution, which came with its jar.
    if not (PROJECT / "pom.xml").exists():
        raise SystemExit(f"There is no pom.xml in {PROJECT}. Build from a whole clone of evovol.")
    shutil.copyfile(built_jar(), PACKAGE / "evovol.jar")
    for name in ("LICENSE", "NOTICE"):
        shutil.copyfile(PROJECT / name, PACKAGE / name)


class BuildWithEngine(build_py):  # type: ignore[misc]
    def run(self) -> None:
        add_engine()
        super().run()


class SourceWithEngine(sdist):  # type: ignore[misc]
    def run(self) -> None:
        add_engine()
        super().run()


setup(cmdclass={"build_py": BuildWithEngine, "sdist": SourceWithEngine})
