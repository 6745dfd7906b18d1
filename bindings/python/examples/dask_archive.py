"""Totals the generation of every snapshot in a folder, on a Dask cluster of this machine.

Usage: python dask_archive.py SNAPSHOTS DATASETS
"""

import sys
from pathlib import Path

import dask.dataframe
from distributed import Client, LocalCluster

import cime


def main(snapshots: Path, datasets: Path) -> None:
    cime.archive(snapshots, datasets)
    with LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster, Client(cluster):
        units = dask.dataframe.read_parquet(datasets / "Unit", columns=["source_time", "P", "off"])
        generation = units[units["off"] == 0].groupby("source_time")["P"].sum().compute()
    for time, megawatts in generation.sort_index().items():
        print(f"{time}  {megawatts:.1f} MW")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
