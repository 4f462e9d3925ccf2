"""Memory and time just under each limit of size, and the refusal just over it. Inputs are synthetic.

    python benchmarks/limits.py [--share 0.1] [NAME...]

Each case is run at a tenth of its size and at the whole, in a process of its own. `growth` is the ratio of
the times for a unit of size: 1 is linear, and 10 quadratic. `--share` shrinks the inputs, for a quick look.
"""

import argparse
import os
import resource
import shutil
import sys
import tempfile
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # As the command does.

import limit_counts
import limit_detector
import limit_files
import limit_rupture
import limit_seismic
import limit_stored
import limit_together
from limit_case import Case

from monitor.errors import InputError
from monitor.service.admin.new_site import create_site

MOST_MB = 1024
MOST_GROWTH = 2.0
MOST_SECONDS = 7200
MOST_REFUSAL_SECONDS = 5
MODULES = (
    limit_files,
    limit_counts,
    limit_stored,
    limit_detector,
    limit_seismic,
    limit_rupture,
    limit_together,
)
CASES = {name: case for module in MODULES for name, case in module.CASES.items()}
DONE, CRASHED, REFUSED = 0, 1, 2


@dataclass(frozen=True)
class Cost:
    status: int
    seconds: float
    megabytes: float
    last_words: str


def in_own_process(folder: Path, job: Callable[[], object]) -> Cost:
    log = folder.parent / "log"
    child = os.fork()
    if not child:
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
        os.chdir(folder)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        os.dup2(os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC), sys.stderr.fileno())
        os._exit(status_of(job))
    _, status, usage = os.wait4(child, 0)
    last_words = log.read_text().strip().rpartition("\n")[2].replace(f"{folder}/", "")
    seconds = usage.ru_utime + usage.ru_stime
    return Cost(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss / 1024, last_words)


def status_of(job: Callable[[], object]) -> int:
    try:
        job()
    except InputError as error:
        print(error, file=sys.stderr)
        return REFUSED
    except SystemExit as ended:
        return ended.code or DONE
    except BaseException:
        traceback.print_exc()
        return CRASHED
    return DONE


def measure(case: Case, example: Path, size: float) -> Cost:
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(example, Path(scratch, "site"))
        prepared = in_own_process(folder, lambda: case.prepare(size))
        if prepared.status:
            raise SystemExit(f"The input could not be made: {prepared.last_words}")
        return in_own_process(folder, lambda: case.run(size))


def faults(case: Case, under: Cost, growth: float, over: Cost | None) -> list[str]:
    checks = {
        f"it stopped ({under.last_words[:150]})": under.status == DONE
        or (case.is_wrong and under.status == REFUSED),
        "memory": under.megabytes <= MOST_MB,
        "growth": growth <= MOST_GROWTH,
    }
    if over:
        checks[f"no refusal ({over.last_words[:150]})"] = (
            over.status == REFUSED and case.refusal in over.last_words
        )
        checks["slow refusal"] = over.seconds <= MOST_REFUSAL_SECONDS
    return [fault for fault, holds in checks.items() if not holds]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", default=list(CASES))
    parser.add_argument("--share", type=float, default=1.0)
    asked = parser.parse_args()
    all_hold = True
    with tempfile.TemporaryDirectory() as scratch:
        example = Path(scratch, "example")
        create_site(example, "tokai", None)
        print("| case | size | CPU, s | growth | peak, MB | refusal, s | faults |")
        print("|---" * 7 + "|", flush=True)
        for name in asked.names:
            case = CASES[name]
            size = case.limit * asked.share
            small, under = measure(case, example, size / 10), measure(case, example, size)
            over = measure(case, example, case.limit * case.over) if case.over else None
            growth = under.seconds / small.seconds / 10
            found = faults(case, under, growth, over)
            all_hold &= not found
            refusal = f"{over.seconds:.1f}" if over else ""
            cells = f"{under.seconds:.1f} | {growth:.1f} | {under.megabytes:.0f} | {refusal}"
            print(f"| {name} | {size:,.10g} {case.unit} | {cells} | {'; '.join(found)} |", flush=True)
    if not all_hold:
        raise SystemExit("Some limits do not hold.")


if __name__ == "__main__":
    main()
