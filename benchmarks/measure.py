"""The measurements of benchmarks/run."""
import json
import math
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from books import all_purpose, book, largest, mod_form
from servers import ESTIMATE, RISK, WORK, Server

FIT = "/v1/buhlmann-straub/fit"
CSV = "text/csv"
FITS = [
    FIT,
    "/v1/hierarchical/fit?groupings=region,group",
    "/v1/multidimensional/fit?components=fatal,major",
    "/v1/buhlmann-straub/compare-groupings?groupings=region,group",
    "/v1/regression/fit?time=period&predictAt=10",
]


def calls():
    with Server("service") as service, Server("bare") as bare:
        service.load(10), bare.load(10)
        rounds = [(service.load(5), bare.load(5)) for _ in range(5)]
        ours, theirs = (median(pair[side][0] for pair in rounds) for side in (0, 1))
        alone = median(pair[0][1] for pair in rounds)
        print(f"rating call: {ours:,.0f}/s, p99 {alone:.1f} ms; bare {theirs:,.0f}/s; {ours / theirs:.0%} of bare")
        for _ in range(3):
            service.post(FIT, book()[0], CSV)
        with ThreadPoolExecutor(1) as thread:
            load, count = thread.submit(service.load, 20), 0
            while not load.done():
                service.post(FIT, book()[0], CSV)
                count += 1
        rate, p99 = load.result()
        print(f"beside {count} million-row fits in 20 s: {rate:,.0f}/s, p99 {p99:.1f} ms")
    with Server("plumber") as plumber:
        print(f"plumber: {plumber.load(5)[0]:,.0f}/s")


def fits():
    (WORK / "book.csv").write_bytes(book()[0])
    output = subprocess.check_output(["Rscript", "benchmarks/peers/fit.R", WORK / "book.csv", WORK / "fit.csv"])
    tuned, base, complement = map(float, output.split())
    print(f"actuar: {tuned:.2f} s with data.table, {base:.2f} s with base R")
    for body, media_type in zip(book(), [CSV, "application/json"]):
        with Server("service") as service:
            first, answer = service.post(FIT, body, media_type)
            if not math.isclose(json.loads(bytes(answer))["complement"], complement, rel_tol=1e-9):
                raise RuntimeError("The service and R disagree.")
            seconds = median([service.post(FIT, body, media_type)[0] for _ in range(20)][5:])
            print(f"fit from {media_type} ({len(body) / 1e6:.0f} MB): {seconds:.3f} s, {tuned / seconds:.1f} and {base / seconds:.1f} "
                  f"times as fast; first call {first:.2f} s; peak {service.peak_megabytes():.0f} MB")


def batch():
    lines = b"".join(b'{"id":"P%d","route":"buhlmann/estimate","request":%s}\n' % (i, RISK) for i in range(1_000_000))
    with Server("service") as service:
        runs = [service.post("/v1/batch", lines, "application/x-ndjson") for _ in range(4)]
        if not bytes(runs[-1][1][-100:]).endswith(b'{"succeeded":1000000,"failed":0}}\n'):
            raise RuntimeError("The batch did not succeed.")
        rate, peak = 1e6 / median(seconds for seconds, _ in runs[1:]), service.peak_megabytes()
        service.load(10)
        single = service.load(10)[0]
        print(f"batch: {rate:,.0f} lines/s, {rate / single:.1f} times single calls ({single:,.0f}/s); peak {peak:.0f} MB")


def scaling():
    """The two sizes take turns, so that a change in the machine's speed falls on both."""
    files = [all_purpose(100_000), all_purpose(1_000_000)]
    mod = ("/v1/experience-mod/rate", [mod_form(file) for file in files], "multipart/form-data; boundary=cut")
    for path, bodies, media_type in [(path, files, CSV) for path in FITS] + [mod]:
        with Server("service") as small, Server("service") as large:
            idle = small.peak_megabytes()
            for _ in range(10):
                small.post(path, bodies[0], media_type)
            rounds = [[server.post(path, body, media_type)[0] for server, body in zip((small, large), bodies)] for _ in range(9)]
            short, long = (median(times) for times in zip(*rounds[2:]))
            less, more = small.peak_megabytes() - idle, large.peak_megabytes() - idle
            print(f"{path}: {short:.3f} s and {long:.3f} s ({long / short:.1f}); {less:.0f} MB and {more:.0f} MB ({more / less:.1f})")


def memory():
    """The largest tables, three at once, under the heap limit that .NET sets itself in the manifest's 4 GiB container."""
    with Server("service", DOTNET_GCHeapHardLimit=f"{3 << 30:x}") as service, ThreadPoolExecutor(3) as callers:
        for rows_each in (10, 1):
            body = largest(rows_each)
            for path in [FITS[0], FITS[1], FITS[2].removesuffix(",major")]:
                outcomes, waits = [callers.submit(service.outcome, path, body, CSV) for _ in range(3)], []
                while not all(outcome.done() for outcome in outcomes):
                    waits.append(service.post(ESTIMATE, RISK)[0])
                    time.sleep(0.02)
                print(f"{path}, {len(body) >> 20} MiB, {rows_each} row(s) a group: {[outcome.result() for outcome in outcomes]}; "
                      f"rating calls {median(waits) * 1e3:.0f} ms, at worst {max(waits):.1f} s; peak {service.peak_megabytes():.0f} MB")


def start():
    def seconds(name):
        with Server(name) as server:
            return server.seconds_to_first_answer

    ours, theirs = (median(times) for times in zip(*[(seconds("service"), seconds("bare")) for _ in range(7)]))
    print(f"start to first answer: {ours:.2f} s; bare {theirs:.2f} s")


def in_process():
    report = subprocess.check_output(["dotnet", WORK / "InProcess/InProcess.dll", "--filter", "*"], text=True)
    print("\n".join(line for line in report.splitlines() if line.startswith("|")))


PARTS = {part.__name__.replace("_", "-"): part for part in (calls, fits, batch, scaling, memory, start, in_process)}
if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    for chosen in sys.argv[1:] or PARTS:
        PARTS[chosen]()
