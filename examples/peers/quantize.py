#!/usr/bin/env python3
"""Codes a picture with `examples/run quantize` and with scikit-learn's KMeans from one start.

Usage: quantize.py IN.png K. The picture must be grey, with even sides. Both times cover
learning and coding, and both errors are those of the decoded picture in whole greys.
"""
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import sklearn
from PIL import Image
from sklearn.cluster import KMeans

SEEDS = 3


def ours(picture, codes):
    with tempfile.TemporaryDirectory() as folder:
        command = [Path(__file__).resolve().parent.parent / "run", "quantize", picture, str(codes), f"{folder}/out.png"]
        text = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [float(re.search(label + r": (\S+)", text)[1]) for label in ("squared error", "and code")]


def theirs(blocks, codes, seed):
    began = time.perf_counter()
    fit = KMeans(codes, n_init=1, random_state=seed).fit(blocks)
    seconds = time.perf_counter() - began
    return np.mean((np.rint(fit.cluster_centers_)[fit.labels_] - blocks) ** 2), seconds


def main(picture, codes):
    pixels = np.asarray(Image.open(picture).convert("L"), dtype=float)
    height, width = pixels.shape
    blocks = pixels.reshape(height // 2, 2, width // 2, 2).swapaxes(1, 2).reshape(-1, 4)
    line = "{:32} mean squared error {:8.4f} in {:5.2f} s"
    print(line.format("mixfit", *ours(picture, codes)))
    for seed in range(SEEDS):
        print(line.format(f"scikit-learn {sklearn.__version__}, seed {seed}", *theirs(blocks, codes, seed)))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], int(sys.argv[2]))
