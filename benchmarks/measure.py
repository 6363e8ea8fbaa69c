"""The measurements of benchmarks/run."""
import functools
import json
import math
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from servers import RISK, WORK, Server

FIT = "/v1/buhlmann-straub/fit"


@functools.cache
def book():
    """100,000 made-up groups of 10 periods, as CSV and as JSON."""
    draw = random.Random(1)
    rows = []
    for group in range(100_000):
        mean = draw.gammavariate(8, 0.08)
        for period in range(2016, 2026):
            weight = round(draw.uniform(20, 900), 1)
            rows.append((f"G{group:06}", period, round(draw.gammavariate(weight / 30, mean * 30 / weight), 5), weight))
    as_csv = "group,period,value,weight\n" + "".join("%s,%s,%s,%s\n" % row for row in rows)
    as_json = '{"observations":[' + ",".join('{"group":"%s","period":"%s","value":%s,"weight":%s}' % row for row in rows) + "]}"
    return as_csv.encode(), as_json.encode()


def calls():
    with Server("service") as service, Server("bare") as bare:
        service.load(10), bare.load(10)
        rounds = [(service.load(5), bare.load(5)) for _ in range(5)]
        ours, theirs = (median(pair[side][0] for pair in rounds) for side in (0, 1))
        print(f"rating call: {ours:,.0f}/s; bare {theirs:,.0f}/s; {ours / theirs:.0%} of bare")
        for _ in range(3):
            service.post(FIT, book()[0], "text/csv")
        with ThreadPoolExecutor(1) as thread:
            load, fits = thread.submit(service.load, 20), 0
            while not load.done():
                service.post(FIT, book()[0], "text/csv")
                fits += 1
        rate, p99 = load.result()
        print(f"beside {fits} million-row fits in 20 s: p99 {p99:.1f} ms at {rate:,.0f}/s; alone {median(pair[0][1] for pair in rounds):.1f} ms")
    with Server("plumber") as plumber:
        print(f"plumber: {plumber.load(5)[0]:,.0f}/s")


def fits():
    (WORK / "book.csv").write_bytes(book()[0])
    peer, complement = map(float, subprocess.check_output(["Rscript", "benchmarks/peers/fit.R", WORK / "book.csv", WORK / "fit.csv"]).split())
    print(f"R and actuar: {peer:.2f} s")
    for body, media_type in zip(book(), ["text/csv", "application/json"]):
        with Server("service") as service:
            first, answer = service.post(FIT, body, media_type)
            if not math.isclose(json.loads(bytes(answer))["complement"], complement, rel_tol=1e-9):
                raise RuntimeError("The service and R disagree.")
            seconds = median([service.post(FIT, body, media_type)[0] for _ in range(14)][5:])
            print(f"fit from {media_type} ({len(body) / 1e6:.0f} MB): {seconds:.3f} s, {peer / seconds:.1f} times R; "
                  f"first call {first:.2f} s; peak {service.peak_megabytes():.0f} MB")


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


def start():
    def once(name):
        with Server(name) as server:
            return server.seconds_to_first_answer

    print(f"start to first answer: {median(once('service') for _ in range(7)):.2f} s; bare {median(once('bare') for _ in range(7)):.2f} s")


def in_process():
    report = subprocess.check_output(["dotnet", WORK / "InProcess/InProcess.dll", "--filter", "*"], text=True)
    print("\n".join(line for line in report.splitlines() if line.startswith("|")))


PARTS = {"calls": calls, "fits": fits, "batch": batch, "start": start, "in-process": in_process}
if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
