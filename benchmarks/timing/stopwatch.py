"""Run a command, and write its exit status, seconds, CPU seconds and peak kilobytes to a file.

    python stopwatch.py FILE COMMAND...

A process inherits the peak memory of the one that starts it, so a small one must do that.
"""

import os
import sys
import time


def main() -> None:
    report, *command = sys.argv[1:]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - start
    with open(report, "w") as file:
        print(
            os.waitstatus_to_exitcode(status),
            seconds,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss,
            file=file,
        )


if __name__ == "__main__":
    main()
