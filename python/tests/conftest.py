"""The command line, which the package must agree with."""

import json
import os
import shlex
import subprocess
import warnings
from pathlib import Path

import pytest

import orbitone

ROOT = Path(__file__).parents[2]


class Command:
    def output(self, line):
        program = Path(os.environ.get("CARGO_TARGET_DIR", "target"), "debug", "orbitone")
        return subprocess.run([ROOT / program, *shlex.split(line)], capture_output=True, cwd=ROOT)

    def bytes(self, line):
        done = self.output(line)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def text(self, line):
        return self.bytes(line).decode()

    def json(self, line):
        return [json.loads(one) for one in self.text(line + " --format json").splitlines()]


@pytest.fixture
def command():
    return Command()


@pytest.fixture(autouse=True)
def in_the_checkout_and_without_remarks(monkeypatch):
    monkeypatch.chdir(ROOT)
    warnings.simplefilter("error", orbitone.Remark)
