"""The fixtures `camera` and `golden`. Installing the package gives them to pytest."""

import shutil
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import pytest

from .camera import Camera
from .golden import UPDATE, Golden

_OPEN = pytest.StashKey[tuple[Camera, Path]]()
_FAILED = pytest.StashKey[bool]()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("c55").addoption(UPDATE, action="store_true", help="Rewrite the golden files, and do not compare.")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "camera(**arguments): what the camera fixture passes to c55.Camera")


@pytest.fixture
def camera(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Camera]:
    """A camera, of 640x480 unless `pytest.mark.camera` says otherwise. An error of the checker's fails the test."""
    arguments: dict[str, Any] = {}
    for mark in reversed(list(request.node.iter_markers("camera"))):
        arguments |= mark.kwargs
    arguments |= getattr(request, "param", {})
    own = None if "out" in arguments else tmp_path_factory.mktemp("c55")
    arguments = {"out": own, "no_preview": True} | ({} if "input" in arguments else {"size": (640, 480)}) | arguments
    with Camera(**arguments) as opened:
        request.node.stash[_OPEN] = opened, Path(arguments["out"], "client-1").absolute()
        yield opened
    if own and not request.node.stash.get(_FAILED, False):
        shutil.rmtree(own)


@pytest.fixture
def golden(request: pytest.FixtureRequest) -> Golden:
    """Its files are in `golden/MODULE`, beside the test's module."""
    return Golden(request.path.parent / "golden" / request.path.stem, request.config.getoption(UPDATE))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None, None, None]:
    yield
    if _OPEN in item.stash:
        opened, _ = item.stash[_OPEN]
        opened.close()
        errors = [f"{each['rule']}: {each['message']}" for each in opened.findings if each["severity"] == "error"]
        if errors:
            pytest.fail("\n".join(["the checker found errors:", *errors]), pytrace=False)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and _OPEN in item.stash:
        item.stash[_FAILED] = True
        report.sections.append(("c55", f"the report and the buffers are kept: {item.stash[_OPEN][1] / 'report.html'}"))
    return report
