"""What a statistician would write with NumPy, SciPy and pandas. Run by run.ts."""

import json
import sys
import time

import numpy as np
import pandas as pd
from scipy.stats import ortho_group

random = np.random.default_rng(1)


def haar(scores):
    return np.column_stack([ortho_group.rvs(len(u), random_state=random) @ u for u in scores.T])


def sphere(scores):
    draws = random.standard_normal(scores.shape)
    return draws / np.linalg.norm(draws, axis=0)


def permute(scores):
    return random.permuted(scores, axis=0)


TRANSFORMS = {"haar": haar, "O": sphere, "P": permute}


def anonymize(data, transform):
    means = data.mean(axis=0)
    scores, sizes, vectors = np.linalg.svd(data - means, full_matrices=False)
    return transform(scores) @ (sizes[:, None] * vectors) + means


def in_memory(method, rows, columns, repeats):
    data = random.standard_normal((int(rows), int(columns))) * np.sqrt(np.arange(int(columns), 0, -1))
    times = []
    for _ in range(int(repeats)):
        start = time.perf_counter()
        anonymize(data, TRANSFORMS[method])
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": float(np.median(times))}))


def on_disk(source, target):
    is_text = source.endswith(".csv")
    table = pd.read_csv(source) if is_text else pd.read_excel(source, engine="openpyxl")
    release = pd.DataFrame(anonymize(table.to_numpy(float), sphere).round(2), columns=table.columns)
    if is_text:
        release.to_csv(target, index=False)
    else:
        release.to_excel(target, index=False, engine="openpyxl")


{"memory": in_memory, "disk": on_disk}[sys.argv[1]](*sys.argv[2:])
