"""The vector kernels against the portable one, on one page."""

import os
import subprocess
import tempfile

from ..options import Options
from ..report import note, progress
from ..server import Session
from ..workload import ROOT

FLAGS = ["-O2", "-ffp-contract=off", "-fno-math-errno", "-fno-strict-aliasing", "-fwrapv"]


def run(session: Session, options: Options) -> None:
    progress("compiling")
    sources = [ROOT / "bench/kernel.c",
               *(path for folder in ("bounds", "packing", "plane")
                 for path in sorted(ROOT.glob(f"src/{folder}/*.c")))]
    with tempfile.TemporaryDirectory() as folder:
        program = os.path.join(folder, "kernel")
        subprocess.run([os.environ.get("CC", "gcc"), *FLAGS, "-I", str(ROOT / "src"), "-o", program,
                        *map(str, sources), "-lm"], check=True)
        note(subprocess.run([program], check=True, stdout=subprocess.PIPE, text=True).stdout)
