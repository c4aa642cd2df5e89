"""Running cases on Dask: a local cluster of our own, or an existing one."""

import logging
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.metadata import version
from itertools import islice
from typing import Any
from uuid import uuid4

from ...frames import EngineError, GroundMotion
from ...springs import InputError
from .worker import Outcome, run_guarded

Job = tuple[str, dict[str, Any], GroundMotion | None]

_LOOPBACK = "127.0.0.1"


@contextmanager
def connect(scheduler: str | None, workers: int | None) -> Iterator[Any]:
    try:
        import distributed
        from dask.system import CPU_COUNT
    except ImportError:
        raise InputError('sweeps need Dask; install boxjoint with its extra, as pip install ".[sweep]"') from None
    with ExitStack() as stack:
        target = scheduler or stack.enter_context(
            # The workers only wait on their own interpreters, so they can share this process.
            distributed.LocalCluster(
                n_workers=workers or CPU_COUNT,
                threads_per_worker=1,
                processes=False,
                protocol="tcp://",
                host=_LOOPBACK,
                dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=None,
                local_directory=stack.enter_context(
                    tempfile.TemporaryDirectory(prefix="boxjoint-", ignore_cleanup_errors=True)
                ),
                silence_logs=logging.CRITICAL,
            )
        )
        try:
            client = stack.enter_context(distributed.Client(target, timeout=10))
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"no Dask scheduler answers there ({error}); check the address", "scheduler", scheduler
            ) from None
        if scheduler and not client.nthreads():
            print("The scheduler has no workers yet; waiting for them.", file=sys.stderr)
        yield client


def outcomes(client: Any, jobs: Iterator[Job], timeout: float) -> Iterator[tuple[str, Outcome]]:
    """Each job's outcome as it arrives. Only a few are in flight at once, so memory stays flat."""
    import distributed

    pending: dict[Any, str] = {}
    wanted = version("boxjoint")
    while True:
        for name, data, motion in islice(
            jobs, max(3 * sum(client.nthreads().values()), 4, len(pending)) - len(pending)
        ):
            pending[client.submit(partial(run_guarded, data, motion, timeout, wanted), key=f"case-{uuid4().hex}")] = (
                name
            )
        if not pending:
            return
        for future in distributed.wait(list(pending), return_when="FIRST_COMPLETED").done:
            try:
                outcome = future.result()
            except distributed.KilledWorker:
                outcome = Outcome("crashed", "several workers died while running it")
            except InputError:
                raise
            except Exception as error:
                raise EngineError(f"the cluster failed ({error!r}); the same command resumes the sweep") from None
            yield pending.pop(future), outcome
