"""Names for the array types used throughout."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Points: TypeAlias = NDArray[np.complex128]  # each y + iz
Flags: TypeAlias = NDArray[np.bool_]
# A float, or an array of floats with one for each row of a batch.
Batched: TypeAlias = Any
