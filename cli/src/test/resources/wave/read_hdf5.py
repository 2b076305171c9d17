"""Prints what h5py finds in a shell file of wave.toml, and last the field's distance from the exact solution."""
import sys
import tomllib

import h5py
import numpy

with h5py.File(sys.argv[1]) as file:
    t = file.attrs["time"]
    print(file.attrs["format"], t, file.attrs["shell"])
    print(file.attrs["equations"].decode())
    print(*sorted(file["fields"]))
    print(tomllib.loads(file["configuration"][()].decode())["equations"]["norm"])
    x, y, z = (file[axis][:] for axis in "xyz")
    print(abs(file["fields/U+03C8"][:] - numpy.sin((x + 2 * y + 2 * z) / 6 - t / 2)).max())
