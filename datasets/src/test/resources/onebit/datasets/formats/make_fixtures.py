#!/usr/bin/env python3
"""Writes the files beside this one with NumPy, SciPy and h5py. Each holds the channel of Known.java."""
from pathlib import Path

import h5py
import numpy as np
import scipy.io

HERE = Path(__file__).parent
REALIZATION, USER, ANTENNA = np.indices((5, 2, 3))
CODE = 100.0 * REALIZATION + 10 * USER + ANTENNA + 1
H = CODE - 0.25j * CODE
H_MATLAB = H.transpose(1, 2, 0)


def objects(items: list) -> np.ndarray:
    array = np.empty(len(items), object)
    for index, item in enumerate(items):
        array[index] = item
    return array


def write_numpy() -> None:
    sionna = np.zeros((5, 2, 1, 1, 3, 2, 1), complex)
    sionna[:, :, 0, 0, :, 0, 0], sionna[:, :, 0, 0, :, 1, 0] = H - 7, 7
    np.savez_compressed(
        HERE / "numpy.npz", single=H.astype("<c8"), big_endian=H.astype(">c16"), fortran=np.asfortranarray(H),
        sionna=sionna, parts=np.stack([H.real, H.imag], -1), half=H.real.astype("f2"), whole=H.real.astype(">u2"),
        pair_real=np.asfortranarray(H.real), pair_imag=H.imag, pickled=objects([H[0], H[1, :1]]))


def write_scipy() -> None:
    drops = np.zeros(5, [("H", object), ("name", object)])
    drops["H"], drops["name"] = objects(list(H)), "a drop"
    scipy.io.savemat(HERE / "scipy.mat", do_compression=True, mdict={
        "drops": drops, "cells": objects(list(H)), "mixed": objects(["text", H_MATLAB, 3.5e9]),
        "links": objects([H[r, k][None] for r in range(5) for k in range(2)]).reshape((2, 5), order="F"),
        "per_user": objects(list(H_MATLAB)), "split": {"re": H_MATLAB.real, "im": H_MATLAB.imag},
        "ragged": objects([H[0], H[1, :1]]), "from_numpy": H})


def write_h5py() -> None:
    with h5py.File(HERE / "h5py.h5", "w", libver="latest", userblock_size=512) as file:
        file["plain"] = H
        file["group/big_endian"] = H.astype(">c8")
        file.create_dataset("gzip", data=H, chunks=(2, 1, 2), compression="gzip", shuffle=True)
        file.create_dataset("lzf", data=H, chunks=(3, 2, 3), compression="lzf", maxshape=(None, 2, 3))
        file.create_dataset("unfinished", H.shape, complex, chunks=(1, 2, 3))[:2] = H[:2]
        for number, drop in zip((1, 2, 3, 10, 11), H):
            file[f"drops/d{number}"] = drop


def write_v73() -> None:
    """Imitates MATLAB: reversed axes, a compound type, and references for cells and struct arrays."""
    path = HERE / "v7.3.mat"
    with h5py.File(path, "w", libver="latest", userblock_size=512) as file:
        def put(name: str, array: np.ndarray, **storage: object) -> h5py.Dataset:
            data = np.ascontiguousarray(array.T).view([("real", "f8"), ("imag", "f8")])
            dataset = file.create_dataset(name, data=data, **storage)
            dataset.attrs["MATLAB_class"] = np.bytes_("double")
            return dataset

        references = np.array([[put(f"#refs#/{r}", H[r]).ref] for r in range(5)], h5py.ref_dtype)
        put("sim/H", H_MATLAB, chunks=(2, 2, 2), compression="gzip")
        file["cells"] = file["drops/H"] = references
        for name, matlab_class in (("sim", "struct"), ("drops", "struct"), ("cells", "cell")):
            file[name].attrs["MATLAB_class"] = np.bytes_(matlab_class)
    with open(path, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


if __name__ == "__main__":
    write_numpy()
    write_scipy()
    write_h5py()
    write_v73()
