"""Moves three unlike fibres in a square cell until it conducts alike in all directions."""

import numpy

import cylperm

fibres = {"radius": [0.22, 0.16, 0.12], "eps_in": [20, 8, 0.1]}
centres = numpy.array([[0.0, 0.48, 0.12], [0.0, 0.14, 0.5]])

for step in range(8):
    cell = {"x": centres[0], "y": centres[1], **fibres}
    eps = cylperm.tensor(lattice="square", cylinders=cell, derivative=["x", "y"], digits=12)
    (xx, xy), (_, yy) = eps.to_numpy(refine=False)
    anisotropy = numpy.array([xx - yy, xy])
    print(f"step {step}: anisotropy {numpy.linalg.norm(anisotropy):.1e}")
    if numpy.linalg.norm(anisotropy) < 1e-10:
        break
    # One 2 by 2 derivative for each x, and then for each y.
    slopes = numpy.concatenate([eps.derivative(by).to_numpy(refine=False) for by in "xy"])
    jacobian = numpy.array([slopes[:, 0, 0] - slopes[:, 1, 1], slopes[:, 0, 1]])
    # Newton's method, with the shortest move that would cure it.
    centres -= numpy.linalg.lstsq(jacobian, anisotropy, rcond=None)[0].reshape(2, -1)

print(f"eps = {xx:.8f}, with the centres at", numpy.round(centres.T, 6).tolist())
