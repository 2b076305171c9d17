"""Prints, for each time that VTK finds in an index of wave.toml, its shells and the distance from the exact solution."""
import sys

import numpy
import vtkmodules.vtkCommonDataModel  # noqa: F401  (registers the grid classes)
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader

reader = vtkXdmfReader()
reader.SetFileName(sys.argv[1])
reader.UpdateInformation()
for t in reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()):
    reader.UpdateTimeStep(t)
    grid = reader.GetOutputDataObject(0)
    errors = []
    for shell in map(grid.GetBlock, range(grid.GetNumberOfBlocks())):
        x, y, z = numpy.asarray(shell.GetPoints().GetData()).T
        field = numpy.asarray(shell.GetPointData().GetArray("U+03C8"))
        errors.append(abs(field - numpy.sin((x + 2 * y + 2 * z) / 6 - t / 2)).max())
    print(t, len(errors), max(errors))
