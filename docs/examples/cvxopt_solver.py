"""centercheck conform center -- python3 cvxopt_solver.py [tight]

The centre by CVXOPT's solver for smooth convex programs, at its default tolerances unless `tight` is given.
"""

import json
import sys

from cvxopt import log, matrix, solvers, spdiag

solvers.options["show_progress"] = False
if "tight" in sys.argv:
    solvers.options.update(abstol=1e-10, reltol=1e-10, feastol=1e-10)


def center(A, b, v):
    def barrier(x=None, weight=None):
        if x is None:
            return 0, v
        slacks = A * x - b
        if min(slacks) <= 0:
            return None
        U = spdiag(slacks**-1) * A
        value, gradient = -sum(log(slacks)), -(slacks**-1).T * A
        return (value, gradient) if weight is None else (value, gradient, weight[0] * U.T * U)

    result = solvers.cp(barrier)
    print(result["status"], file=sys.stderr)
    return result["x"]


for line in sys.stdin:
    case = json.loads(line, parse_int=float)
    x = center(matrix(case["A"]).T, matrix(case["b"]), matrix(case["v"]))
    print(json.dumps({"x": list(x)}), flush=True)
