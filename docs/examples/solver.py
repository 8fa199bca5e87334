"""centercheck conform center -- python3 solver.py"""

import json
import sys

import numpy as np


def center(A, b, x):
    for _ in range(200):
        U = A / (A @ x - b)[:, None]
        step = np.linalg.solve(U.T @ U, U.sum(axis=0))
        decrement = np.linalg.norm(U @ step)
        if decrement < 1e-9:
            break
        x = x + step / (1 + decrement)
    return x


for line in sys.stdin:
    case = json.loads(line)
    x = center(*(np.array(case[key], dtype=float) for key in ("A", "b", "v")))
    print(json.dumps({"x": x.tolist()}), flush=True)
