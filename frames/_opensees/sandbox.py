"""A sandbox is a second interpreter to call functions in, which may crash or hang without harm.

Unlike multiprocessing it never imports the user's script again, so scripts need no ``__main__`` guard.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar

from ...springs._core import EngineError

T = TypeVar("T")

_LAST_WORDS = 300  # characters

# A thread listens even while a call runs, so the process ends with its parent, however that ends.
_SERVE = """
import os, pickle, queue, shutil, sys, threading
questions = os.fdopen(os.dup(0), "rb")
answers = os.fdopen(os.dup(1), "wb")
asked = queue.SimpleQueue()
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
sys.path[:] = pickle.load(questions)

def listen():
    try:
        while True:
            asked.put(pickle.load(questions))
    finally:
        shutil.rmtree(sys.argv[1], ignore_errors=True)
        os._exit(0)

threading.Thread(target=listen, daemon=True).start()
while True:
    function, arguments = pickle.loads(asked.get())
    try:
        answer = True, function(*arguments)
    except Exception as error:
        answer = False, error
    pickle.dump(answer, answers)
    answers.flush()
"""


class Sandbox:
    """Making one starts the process. ``close`` ends it, and so does the sandbox's own end."""

    def __init__(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="boxjoint-", ignore_cleanup_errors=True)
        self._log = Path(folder.name, "log")
        environment = os.environ | {"TMPDIR": folder.name, "TEMP": folder.name, "OPENBLAS_NUM_THREADS": "1"}
        with self._log.open("wb") as log:
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-c", _SERVE, folder.name],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=environment,
                start_new_session=True,  # so that Ctrl-C does not reach it, and is not taken for a crash
            )
        self.close = weakref.finalize(self, _close, self._child, folder)
        self._greeting = pickle.dumps(sys.path)

    def call(self, function: Callable[..., T], *arguments: Any, timeout: float | None = None) -> T:
        """Call a function there. Raise its error, EngineError if the process dies, or TimeoutError when it is late."""
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self._child.kill()

        timer = threading.Timer(timeout or 0, give_up)
        timer.daemon = True
        if timeout:
            timer.start()
        try:
            succeeded, value = self._ask(function, arguments)
        except (EOFError, OSError, pickle.UnpicklingError):
            if late.is_set():
                raise TimeoutError(f"it did not finish in {timeout:g} s") from None
            raise self._death() from None
        finally:
            timer.cancel()
        if not succeeded:
            raise value
        return value  # type: ignore[no-any-return]

    def _ask(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        assert self._child.stdin and self._child.stdout
        # Pickled twice, so that the listening thread imports nothing.
        question = pickle.dumps(pickle.dumps((function, arguments)))
        self._child.stdin.write(self._greeting + question)
        self._child.stdin.flush()
        self._greeting = b""
        return pickle.load(self._child.stdout)

    def _death(self) -> EngineError:
        status = self._child.wait()
        said = self._log.read_text(errors="replace")[-_LAST_WORDS:].strip()
        return EngineError(f"the OpenSees process died with status {status}. {said}".strip())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


def _close(child: "subprocess.Popen[bytes]", folder: "tempfile.TemporaryDirectory[str]") -> None:
    child.kill()
    with suppress(OSError), child:
        pass
    folder.cleanup()
