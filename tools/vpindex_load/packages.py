"""Libraries and programs that only some feeds need.

In a checkout, the scripts name a command in VPINDEX_INSTALLER that installs a Debian package.
"""

import importlib
import os
import shutil
import subprocess
import sys
from functools import cache
from typing import Any

from .errors import FeedError


def install(package: str) -> None:
    if installer := os.environ.get("VPINDEX_INSTALLER"):
        subprocess.run([installer, package], stdin=subprocess.DEVNULL, stdout=sys.stderr)
        importlib.invalidate_caches()


@cache
def need_module(name: str, purpose: str, package: str, on_pypi: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        install(package)
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise FeedError(f"{purpose} needs the Debian package {package}, "
                        f"or {on_pypi} from pip") from error


def need_program(name: str, purpose: str, package: str) -> str:
    if not shutil.which(name):
        install(package)
    if not (path := shutil.which(name)):
        raise FeedError(f"{purpose} needs {name}, from the Debian package {package}")
    return path
