"""A run frame by frame, for tests of a control loop. docs/camera.md lists the measures."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from .model import File, look_up

#: A value has settled only if it is seen to stay for this many frames.
LEAST_STEADY_FRAMES = 3
#: An error that is larger shows on which side the change put the measure.
CLEAR_ERROR = 0.1


@dataclass(frozen=True)
class StepResponse:
    """How a measure moves towards a target. Errors are shares of the target, or plain differences if that is 0."""

    measure: str
    start: int
    values: dict[int, float]
    target: float

    def towards(self, target: float) -> Self:
        return replace(self, target=target)

    def frames_to_settle(self, tolerance: float) -> int | None:
        """The frames that pass before it stays within a tolerance to the end of the log; None if it never does."""
        errors = self._errors()
        first = max((i + 1 for i, error in enumerate(errors) if abs(error) > tolerance), default=0)
        return None if len(errors) - first < LEAST_STEADY_FRAMES else list(self.values)[first] - self.start

    def overshoot(self) -> float:
        """How far it goes past the target, on the other side from where the change put it."""
        errors = self._errors()
        side = next((error for error in errors if abs(error) > CLEAR_ERROR), max(errors, key=abs))
        return max(0.0, *(error if side < 0 else -error for error in errors))

    def assert_settles_within(self, frames: int, tolerance: float) -> Self:
        __tracebackhide__ = True
        taken = self.frames_to_settle(tolerance)
        if taken is None or taken > frames:
            cause = "never does" if taken is None else f"takes {taken}"
            raise self._failure(f"should stay within {tolerance:.3f} of its target after {frames} frames, but {cause}")
        return self

    def assert_overshoot_under(self, limit: float) -> Self:
        __tracebackhide__ = True
        if self.overshoot() >= limit:
            raise self._failure(f"should overshoot by less than {limit:.3f}, but goes past by {self.overshoot():.3f}")
        return self

    def _errors(self) -> list[float]:
        return [(value - self.target) / (abs(self.target) or 1) for value in self.values.values()]

    def _failure(self, cause: str) -> AssertionError:
        shown = " ".join(f"{value:.3f}" for value in list(self.values.values())[:60])
        course = f"The target is {self.target:.3f}, and from frame {self.start} it is {shown}"
        return AssertionError(f"{self.measure} {cause}. {course}")


@dataclass(frozen=True)
class FrameLog:
    """Each frame is a dict with its number under `frame`, and each measure that is known of it."""

    frames: list[dict[str, Any]]

    @classmethod
    def read(cls, run_json: File) -> Self:
        """The log in the `run.json` of `c55 run`, `serve` or `linux`."""
        frames = json.loads(Path(run_json).read_bytes()).get("frames")
        if frames is None:
            raise ValueError(f"{run_json}: has no frame log; a run keeps one if it has a scene or a moved control")
        return cls(frames)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.frames)

    def at(self, frame: int) -> dict[str, Any]:
        for each in self.frames:
            if each["frame"] == frame:
                return each
        raise IndexError(f"the log has no frame {frame}")

    def until(self, frame: int) -> Self:
        """The frames before one."""
        return replace(self, frames=[each for each in self.frames if each["frame"] < frame])

    def after(self, frame: int, measure: str) -> StepResponse:
        """How a measure moves from the frame at which something changed. The target is its last value."""
        later = [each for each in self.frames if each["frame"] >= frame]
        if not later:
            raise IndexError(f"the log has no frame from {frame} on")
        name = look_up(measure, {key: key for each in later for key in each}, "measure")
        values = {each["frame"]: each[name] for each in later if name in each}
        return StepResponse(name, frame, values, list(values.values())[-1])
