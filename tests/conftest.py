import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# The tests run side by side, so further threads of linear algebra would only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hypothesis import settings

settings.register_profile("shiprel", derandomize=True, deadline=None, database=None)
settings.load_profile("shiprel")
