"""The loops of `lookups` and `paths`, compiled."""

from numba.extending import register_jitable

from abugi.compiling import kernel
from abugi.induce.lattice.loops import lookups, paths

for _helper in (
    lookups.lowest_bit,
    paths.workspace,
    paths.add_arc,
    paths.fill,
    paths.forward_backward,
    paths.count_moves,
):
    register_jitable(error_model="numpy")(_helper)

index = kernel()(lookups.index)
find = kernel()(lookups.find)
renumber = kernel()(lookups.renumber)
windows = kernel()(lookups.windows)
substrings = kernel()(lookups.substrings)
tally = kernel()(lookups.tally)
partners = kernel(error_model="numpy")(lookups.partners)
marginals = kernel(error_model="numpy")(paths.marginals)
