"""centercheck conform OPERATION -- python3 scipy_solver.py OPERATION [tight]

Each operation from SciPy's routines, at their default tolerances unless `tight` is given.
"""

import json
import sys

import numpy as np
from scipy import linalg, optimize


def potential(A, b, x):
    slacks = A @ x - b
    return -np.log(slacks).sum() if slacks.min() > 0 else np.inf


def gradient(A, b, x):
    return -A.T @ (1 / (A @ x - b))


def hessian(A, b, x):
    U = A / (A @ x - b)[:, None]
    return U.T @ U


def center(A, b, v):
    return optimize.minimize(
        lambda x: potential(A, b, x),
        v,
        jac=lambda x: gradient(A, b, x),
        hess=lambda x: hessian(A, b, x),
        method="trust-exact",
        tol=1e-10 if "tight" in sys.argv else None,
    ).x


def newton_step(A, b, v):
    return v - linalg.solve(hessian(A, b, v), gradient(A, b, v), assume_a="pos")


def cycle(A, b, y, B=None):
    B = np.eye(len(y)) if B is None else B
    # With BHBᵀ = LLᵀ, the rows of L⁻¹B are conjugate and of unit norm, so a step shorter than 1 stays inside P.
    for d in linalg.inv(linalg.cholesky(B @ hessian(A, b, y) @ B.T, lower=True)) @ B:
        y = y + d * optimize.brentq(lambda t: gradient(A, b, y + t * d) @ d, -0.5, 0.5)
    return y


solve = {"center": center, "newton-step": newton_step, "cycle": cycle, "cycle-point": cycle}[sys.argv[1]]
for line in sys.stdin:
    case = json.loads(line)
    x = solve(*(np.array(case[key], dtype=float) for key in ("A", "b", "v", "directions") if key in case))
    print(json.dumps({"x": x.tolist()}), flush=True)
