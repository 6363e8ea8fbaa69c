"""The measurements of benchmarks/run."""
import functools
import json
import math
import random
import subprocess
import sys
import time
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from servers import ESTIMATE, RISK, WORK, Server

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


def scaling():
    """The two sizes take turns, so that a change in the machine's speed falls on both."""
    draw = random.Random(1)
    levels = [(draw.random() + group % 100 / 50, draw.random() / 10) for group in range(100_000)]
    rows = [f"R{group % 100},G{group},{year},{draw.randint(10, 200)},{level + slope * year + draw.random():.4f},{draw.randint(0, 9)},{draw.randint(0, 60)},"
            f"C{group}-{year},{math.exp(draw.uniform(6, 13)):.0f}\n" for group, (level, slope) in enumerate(levels) for year in range(10)]
    files = [("region,group,period,weight,value,fatal,major,id,amount\n" + "".join(rows[:size])).encode() for size in (100_000, 1_000_000)]
    plan = '{"plan":{"splitPoint":18500,"weighting":0.16,"ballast":45900,"perClaimLimit":200000},"expected":{"primary":8e4,"excess":1e5}}'
    part = '--cut\r\nContent-Disposition: form-data; name="%s"\r\n\r\n'
    forms = [(part % "request" + plan + "\r\n" + part % "claims").encode() + file + b"\r\n--cut--\r\n" for file in files]
    for path in ["buhlmann-straub/fit", "buhlmann-straub/compare-groupings?groupings=region,group", "hierarchical/fit?groupings=region,group",
                 "regression/fit?time=period&predictAt=10", "multidimensional/fit?components=fatal,major", "experience-mod/rate"]:
        bodies, media_type = (forms, "multipart/form-data; boundary=cut") if "mod" in path else (files, "text/csv")
        with Server("service") as small, Server("service") as large:
            idle = small.peak_megabytes()
            for _ in range(10):
                small.post(f"/v1/{path}", bodies[0], media_type)
            rounds = [[server.post(f"/v1/{path}", body, media_type)[0] for server, body in zip((small, large), bodies)] for _ in range(9)][2:]
            short, long = (median(times) for times in zip(*rounds))
            less, more = small.peak_megabytes() - idle, large.peak_megabytes() - idle
            print(f"{path.split('?')[0]}: {short:.3f} s and {long:.3f} s ({long / short:.1f} times); {less:.0f} MB and {more:.0f} MB ({more / less:.1f} times)")


def memory():
    """The largest tables, three at once, under the heap limit that .NET sets itself in the manifest's 4 GiB container."""
    def table(rows_each):
        rows = (b"R%d,G%07d,%d,%d.5,%d,%d\n" % (i // rows_each % 99, i // rows_each, i % rows_each, i // rows_each % 7 + i % 3, 1 + i % 90, i % 4)
                for i in range(9_900_000))
        return b"region,group,period,value,weight,fatal\n" + b"".join(rows)

    def status(path, body):
        request = urllib.request.Request(f"http://127.0.0.1:{service.port}/v1/{path}", body, {"Content-Type": "text/csv"})
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=300) as response:
                while response.read(1 << 20):
                    pass
                return "200"
        except urllib.error.HTTPError as refusal:
            return f"{refusal.status} {json.load(refusal)['code']}"

    with Server("service", DOTNET_GCHeapHardLimit=f"{3 << 30:x}") as service, ThreadPoolExecutor(3) as callers:
        for rows_each in (10, 1):
            body = table(rows_each)
            for path in ["buhlmann-straub/fit?processModel=poisson", "hierarchical/fit?groupings=region,group", "multidimensional/fit?components=fatal"]:
                fits, waits = [callers.submit(status, path, body) for _ in range(3)], []
                while not all(fit.done() for fit in fits):
                    waits.append(service.post(ESTIMATE, RISK)[0])
                    time.sleep(0.02)
                print(f"{path.split('?')[0]}, {len(body) >> 20} MiB, {rows_each} row(s) a group: {[fit.result() for fit in fits]}; "
                      f"rating calls: median {median(waits) * 1e3:.0f} ms, slowest {max(waits):.1f} s; peak so far {service.peak_megabytes():.0f} MB")


def start():
    def once(name):
        with Server(name) as server:
            return server.seconds_to_first_answer

    print(f"start to first answer: {median(once('service') for _ in range(7)):.2f} s; bare {median(once('bare') for _ in range(7)):.2f} s")


def in_process():
    report = subprocess.check_output(["dotnet", WORK / "InProcess/InProcess.dll", "--filter", "*"], text=True)
    print("\n".join(line for line in report.splitlines() if line.startswith("|")))


PARTS = {"calls": calls, "fits": fits, "batch": batch, "scaling": scaling, "memory": memory, "start": start, "in-process": in_process}
if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
