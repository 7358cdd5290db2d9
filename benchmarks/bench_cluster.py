"""What a batch costs on Dask beyond its work, on a loopback cluster of one worker."""

import time
from functools import partial

from distributed import Client, LocalCluster

import byway
from benchmarks.harness import data, figure, row, table, timed_by_turns
from byway.cluster.spread import source_items
from byway.generators import grid


def main():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    columns = "Network", "Batches", "Work, ms a batch", "Added by Dask", "Client and scheduler CPU"
    table("`impact` from many sources", *columns)
    with LocalCluster(n_workers=1, **options) as cluster, Client(cluster) as client:
        chicago = byway.read(data("transport/ChicagoRegional_net.tntp.gz"))
        for name, network, sources in [
            ("Grid, 1,600 nodes", grid(40), 1_600),
            ("Chicago Regional", chicago, 450),
            ("New York", byway.read(data("roads/USA-road-d.NY.gr.gz")), 24),
        ]:

            def job(network=network, sources=sources, **where):
                return byway.impact(network, list(network.nodes[:sources]), workers=1, **where)

            batches = len(source_items(network, sources))
            here, there = timed_by_turns(job, partial(job, executor=client), repeats=4)
            began = time.process_time()
            job(executor=client)
            serial = time.process_time() - began
            times = (figure(1000 * s / batches) for s in (here, there - here, serial))
            row(name, batches, *times)


if __name__ == "__main__":
    main()
