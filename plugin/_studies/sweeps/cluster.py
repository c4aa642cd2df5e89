"""Cases run on Dask, in a local cluster of our own or in an existing one."""

import logging
import sys
import tempfile
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib.metadata import version
from itertools import islice
from typing import Any, NamedTuple
from uuid import uuid4

from ....frames._input import GroundMotion
from ....springs._core import EngineError, InputError
from .worker import Outcome, end_sweep, run_guarded

_LOOPBACK = "127.0.0.1"
_SECONDS_TO_ANSWER = 10
# Only so many cases are in flight at once, for each of the cluster's threads or in all, so that memory stays flat.
_IN_FLIGHT_PER_THREAD = 3
_FEWEST_IN_FLIGHT = 4


class Job(NamedTuple):
    """A ``Job`` is a case with all that a worker needs, since a worker may not see the user's files."""

    name: str
    model: dict[str, Any]
    motion: GroundMotion | None


@contextmanager
def connect(scheduler: str | None, workers: int | None) -> Iterator[Any]:
    """Yield a client of the cluster at the address ``scheduler``, or of a local one with so many ``workers``."""
    try:
        import distributed
    except ImportError:
        raise InputError('sweeps need Dask; install boxjoint with its extra, as pip install ".[sweep]"') from None
    with ExitStack() as stack:
        target = scheduler or stack.enter_context(_local_cluster(workers))
        try:
            client = stack.enter_context(distributed.Client(target, timeout=_SECONDS_TO_ANSWER))
        except (OSError, ValueError, TypeError) as error:
            remedy = f"no Dask scheduler answers there ({error}); check the address"
            raise InputError(remedy, "scheduler", scheduler) from None
        if scheduler and not client.nthreads():
            print("The scheduler has no workers yet; waiting for them.", file=sys.stderr)
        yield client


@contextmanager
def _local_cluster(workers: int | None) -> Iterator[Any]:
    from dask.system import CPU_COUNT
    from distributed import LocalCluster

    with (
        tempfile.TemporaryDirectory(prefix="boxjoint-", ignore_cleanup_errors=True) as folder,
        LocalCluster(
            n_workers=workers or CPU_COUNT,
            threads_per_worker=1,
            processes=False,  # the workers only wait on their own interpreters, so they can share this process
            protocol="tcp://",
            host=_LOOPBACK,
            dashboard_address=f"{_LOOPBACK}:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=None,
            local_directory=folder,
            silence_logs=logging.CRITICAL,
        ) as cluster,
    ):
        yield cluster


def outcomes(client: Any, jobs: Iterator[Job], timeout: float) -> Generator[tuple[str, Outcome]]:
    """Yield each job's name and outcome as it arrives. Closing the generator ends the cases that still run."""
    sweep = uuid4().hex
    run = partial(run_guarded, timeout=timeout, wanted_version=version("boxjoint"), sweep=sweep)
    try:
        yield from _outcomes(client, jobs, run)
    except (InputError, EngineError):
        raise
    except Exception as error:  # a lost scheduler shows as any of several kinds, by what the client was doing
        lost = client.status != "running" or isinstance(error, OSError | CancelledError)
        cause = "the Dask scheduler was lost" if lost else f"the cluster failed ({error!r})"
        raise EngineError(f"{cause}; the finished cases are saved, and the same command does the rest") from None
    finally:
        end_sweep(sweep)
        if client.cluster is None and client.status == "running":
            with suppress(Exception):  # workers that cannot be reached end their processes when they end
                client.run(end_sweep, sweep, callback_timeout=_SECONDS_TO_ANSWER)


def _outcomes(client: Any, jobs: Iterator[Job], run: Callable[..., Outcome]) -> Iterator[tuple[str, Outcome]]:
    import distributed

    pending: dict[Any, str] = {}
    while True:
        in_flight = max(_IN_FLIGHT_PER_THREAD * sum(client.nthreads().values()), _FEWEST_IN_FLIGHT)
        for name, data, motion in islice(jobs, max(in_flight - len(pending), 0)):
            pending[client.submit(partial(run, data, motion), key=f"case-{uuid4().hex}")] = name
        if not pending:
            return
        for future in distributed.wait(list(pending), return_when="FIRST_COMPLETED").done:
            try:
                outcome = future.result()
            except distributed.KilledWorker:
                outcome = Outcome("crashed", "several workers died while running it")
            yield pending.pop(future), outcome
