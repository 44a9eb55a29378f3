"""The cylperm command: it hands over to the program that the package carries."""

import os
import sys
from pathlib import Path


def main() -> None:
    program = str(Path(__file__).parent / "bin" / "cylperm")
    try:
        os.execv(program, [program, *sys.argv[1:]])
    except OSError as error:
        print(f"cylperm: cannot run {program}: {error.strerror}", file=sys.stderr)
        # The status 1 would say that a solver failed its check.
        sys.exit(2)


if __name__ == "__main__":
    main()
