"""The exceptions and warnings of cosched."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._workload import Workload
    from ._worst import WorstCase


class CoschedError(Exception):
    """The base of cosched's errors."""


class InputError(CoschedError, ValueError):
    """A workload, schedule, result or sweep is not valid. The message names the place and the cause."""


class OptionError(CoschedError, ValueError):
    """An argument is out of range, or does not suit the method or the workload."""


class WriteError(CoschedError, OSError):
    """A file or folder cannot be written."""


class VerificationError(CoschedError, ValueError):
    """The checker does not accept a result or its certificate."""


class UndecidedError(CoschedError):
    """The checker reached its work limit. The certificate may be right or wrong."""


class HeuristicError(CoschedError):
    """A heuristic crashed, hung or broke a rule in `worst_case`.

    `workload` shows the fault. `result` is the worst case found until then, if there is one.
    """

    def __init__(self, message: str, workload: Workload | None = None, result: WorstCase | None = None) -> None:
        super().__init__(message)
        self.workload = workload
        self.result = result


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a call. `result`, like `cosched.last_result()`, is what it would have returned so far."""

    def __init__(self, result: Any = None) -> None:  # noqa: ANN401
        super().__init__(*([] if result is None else ["the result so far is cosched.last_result()"]))
        self.result = result


class ReadWarning(UserWarning):
    """The data may mean something other than what it was read as."""


class HeuristicWarning(UserWarning):
    """A heuristic failed in `compare`, or a cell in `sweep`. All other results are there."""
