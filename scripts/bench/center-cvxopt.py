"""Minimises the barrier with CVXOPT. Reads {A, b, start} as JSON; prints the point, and the CPU seconds so far."""

import json
import sys
import time

from cvxopt import div, log, matrix, solvers, spdiag

with open(sys.argv[1]) as file:
    problem = json.load(file)
A, b, start = matrix(problem["A"], tc="d").T, matrix(problem["b"], tc="d"), matrix(problem["start"], tc="d")


def barrier(x=None, z=None):
    if x is None:
        return 0, start
    slacks = A * x - b
    if min(slacks) <= 0:
        return None
    weights = div(1.0, slacks)
    value, gradient = -sum(log(slacks)), -weights.T * A
    if z is None:
        return value, gradient
    scaled = spdiag(weights) * A
    return value, gradient, z[0] * scaled.T * scaled


solution = solvers.cp(barrier, options={"show_progress": False})
json.dump({"x": list(solution["x"]), "cpuSeconds": time.process_time()}, sys.stdout)
