"""measure.py OUTPUT PROGRAM [ARGUMENT...]: runs a program, and prints its time and peak memory as JSON."""

import json
import resource
import subprocess
import sys
import time


def peak_megabytes() -> float:
    """The most memory that this process or any one child has held."""
    most = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return most / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main(output: str, *command: str) -> None:
    with open(output, "wb") as file:
        started = time.perf_counter()
        subprocess.run(command, stdout=file, check=True)
        seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds, "megabytes": peak_megabytes()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
