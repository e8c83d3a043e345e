"""`python run.py bench [NAME ...]`: prints each figure beside its goal. It asserts nothing."""

import os
import platform
import sys
from importlib import import_module
from pathlib import Path

available = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
if unknown := set(sys.argv[1:]) - set(available):
    sys.exit(f"No benchmark {', '.join(unknown)}. There are: {', '.join(available)}.")
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for name in sys.argv[1:] or available:
    print(f"\n{name}")
    import_module(f"{__package__}.bench_{name}").main()
