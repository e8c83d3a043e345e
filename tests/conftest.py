import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from hypothesis import settings

settings.register_profile("shiprel", derandomize=True, deadline=None, database=None)
settings.load_profile("shiprel")
