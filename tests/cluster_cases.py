"""What the tests of clusters share."""

import os
import shutil
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from seaworth.config.cluster import Tls
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from tests.builders import scenario, synthetic_climate


def certificate(folder, name):
    """One that is its own authority."""
    if not shutil.which("openssl"):
        pytest.skip("making a certificate needs openssl")
    cert, key = str(folder / f"{name}.pem"), str(folder / f"{name}.key")
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={name}"]
    subprocess.run([*command, "-keyout", key, "-out", cert], check=True, capture_output=True)
    return Tls(ca_file=cert, cert_file=cert, key_file=key)


@dataclass(frozen=True)
class Fatal(FarmExperiment):
    """Kills the first worker that computes a shard of it, before that is stored."""

    grave: Path = Path()
    spared_pid: int = 0

    def run(self, lives):
        arrays = super().run(lives)
        if os.getpid() != self.spared_pid and not self.grave.exists():
            self.grave.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return arrays


def check_lives(store, settings, kind=FarmExperiment):
    """The cluster gives what this process does, to the last bit."""
    experiment = kind(scenario(), synthetic_climate(), None, years=2, seed=5)
    with Runner(store, settings, 1, lambda done, due: None) as runner:
        (stored,) = runner.results(experiment, 3, 3)
    np.testing.assert_equal(dict(stored), experiment.run(range(3)))
