"""Starts the `alg` that was installed with this file. A wheel cannot know its path, and it need not be on PATH."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path


def main() -> int:
    # This file is PREFIX/share/jupyter/kernels/alg/launch.py.
    prefix = Path(__file__).absolute().parent.parent.parent.parent.parent
    folders = [str(prefix / "bin"), str(prefix / "Scripts"), sysconfig.get_path("scripts", f"{os.name}_user")]
    name = "alg.exe" if os.name == "nt" else "alg"
    installed = (path for folder in folders if os.path.isfile(path := os.path.join(folder, name)))
    alg = next(installed, None) or shutil.which(name)
    if alg is None:
        print(f"Error: `alg` is neither in {prefix} nor on PATH; install it again", file=sys.stderr)
        return 1
    if os.name != "nt":
        os.execv(alg, [alg, *sys.argv[1:]])
    # On Windows, `exec` ends this process, which Jupyter would take for the kernel's death.
    return subprocess.call([alg, *sys.argv[1:]])


sys.exit(main())
