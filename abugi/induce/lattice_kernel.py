"""The loops of `lattice`, compiled."""

from numba import njit
from numba.extending import register_jitable

from abugi.induce import lattice

register_jitable(lattice.find)
register_jitable(lattice.fill)
register_jitable(lattice.forward_backward)
find = njit(cache=True, nogil=True)(lattice.find)
weigh = njit(cache=True, nogil=True)(lattice.weigh)
