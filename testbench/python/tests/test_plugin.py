"""The pytest plugin, and the other ways to get the package."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import c55

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "testbench/python"


def python(folder, *words, **variables):
    run = [sys.executable, *words]
    return subprocess.run(run, cwd=folder, env=os.environ | variables, text=True, capture_output=True, check=False)


def test_the_walk_throughs_suite_passes_and_a_failure_keeps_its_report(tmp_path):
    suite = Path(shutil.copy(ROOT / "examples/python/test_exposure.py", tmp_path))
    pytest_in_folder = ["-m", "pytest", "-q", f"--basetemp={tmp_path / 'kept'}", suite.name]
    assert len(suite.read_text().splitlines()) < 40

    assert "2 passed" in python(tmp_path, *pytest_in_folder, "--c55-update-golden").stdout
    assert list((tmp_path / "kept").glob("*/client-1")) == []
    suite.write_text(suite.read_text().replace("undefined_bits=1", "undefined_bits=2"))
    assert "1 passed" in python(tmp_path, *pytest_in_folder, "-k", "grey").stdout

    suite.write_text(suite.read_text().replace("zone_weights=1", "zone_weights=2").replace("(6, 0.05)", "(1, 0.05)"))
    failed = python(tmp_path, *pytest_in_folder).stdout
    assert "2 failed" in failed and "ae_1024bin_hist.bins[384]: " in failed and "after 1 frames, but takes" in failed
    reports = re.findall(r"are kept: (.*)", failed)
    assert len(reports) == 2 and all(Path(report).is_file() for report in reports)


def test_an_error_of_the_checker_fails_a_test(tmp_path):
    (tmp_path / "test_it.py").write_text(
        "def test_it(camera):\n    camera.write('fr_gamma_rgb.enable', 1)\n    camera.frame()\n"
    )

    assert "gamma-table-empty" in python(tmp_path, "-m", "pytest", "-q").stdout


def test_settling_and_overshoot_by_hand():
    log = c55.FrameLog([{"frame": n, "lux": lux} for n, lux in enumerate([7, 50, 120, 104, 99, 101, 100])])

    response = log.after(1, "lux")

    assert (response.frames_to_settle(0.05), response.frames_to_settle(0.005)) == (2, None)
    assert (response.overshoot(), response.towards(110).overshoot()) == pytest.approx((0.2, 10 / 110))
    with pytest.raises(AssertionError, match="goes past by 0.200"):
        response.assert_overshoot_under(0.2)


def test_it_imports_from_the_checkout_and_installs_as_editable_and_from_an_sdist(tmp_path):
    show = ["-B", "-c", "import c55; print(c55.__file__, c55.block('digital_gain', gain=1.0)['gain'])"]
    assert python(PACKAGE, *show).stdout == f"{PACKAGE}/c55/__init__.py 256\n"

    sdist = python(PACKAGE, "-B", "-c", f"import backend; print(backend.build_sdist({str(tmp_path)!r}))").stdout.strip()
    for name, source in {"editable": ["-e", PACKAGE], "sdist": [tmp_path / sdist]}.items():
        subprocess.run(
            [ROOT / "target/tools/bin/python", "-m", "venv", "--system-site-packages", tmp_path / name], check=True
        )
        subprocess.run([tmp_path / name / "bin/pip", "install", "--quiet", "--no-index", *source], check=True)
        shown = subprocess.check_output([tmp_path / name / "bin/python", *show], text=True, cwd=tmp_path)
        assert shown.startswith(str(PACKAGE if name == "editable" else tmp_path)) and shown.endswith(" 256\n")
        assert subprocess.check_output([tmp_path / name / "bin/c55", "--version"], text=True).startswith("c55 ")
