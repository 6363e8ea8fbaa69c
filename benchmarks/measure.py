"""The measurements of benchmarks/run."""
import json
import math
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from pathlib import Path
from statistics import median

import costly
from books import all_purpose, book, editions, factors, largest, ledger, loss_run, mod_form, policies, renewals, triangles
from servers import ESTIMATE, RISK, WORK, Server

FIT = "/v1/buhlmann-straub/fit"
BY_BOOK = (f"{ESTIMATE}?rateBook=fit&asOf=2027-03-15", b'{"observed":2.2099,"weight":16}')
CSV = "text/csv"
FORM = "multipart/form-data; boundary=cut"
FIVE_FACTORS = ("/v1/multiplicative/fit?groupings=f0,f1,f2,f3,f4", (50, 300, 12, 2000, 8))
SPLIT = "/v1/split/fit?splitPoints=1000,2500,5000,10000,15000,25000,50000,100000"
FITS = [
    FIT,
    "/v1/hierarchical/fit?groupings=region,group",
    "/v1/multidimensional/fit?components=fatal,major",
    "/v1/buhlmann-straub/compare-groupings?groupings=region,group",
    "/v1/regression/fit?time=period&predictAt=10",
]


def in_turn(measures, rounds, warm_up):
    """The median of each measure. They take turns, so that a change in the machine's speed falls on all."""
    return [median(figures) for figures in zip(*[[measure() for measure in measures] for _ in range(warm_up + rounds)][warm_up:])]


def against(figure, least=-math.inf, most=math.inf):
    return f" [target {least if most == math.inf else most}: {'met' if least <= figure <= most else 'missed'}]"


def with_rate_books(build="service", **environment):
    folder = WORK / "rate-books"
    folder.mkdir(exist_ok=True)
    for name, edition in editions().items():
        (folder / f"{name}.json").write_text(edition)
    return Server(build, RateBooks__Directory=str(folder.resolve()), **environment)


def employer():
    risk = json.dumps({"payroll": [{"state": "S0", "classCode": f"000{code}", "payroll": 900_000} for code in range(5)],
                       "claims": [{"state": "S0", "amount": 4000 * claim} for claim in range(10)]}).encode()
    with with_rate_books() as service:
        path = "/v1/experience-mod/employer?asOf=2027-01-01&rateBook="
        small, large = in_turn([lambda name=name: service.load(1, path + name, risk)[0] for name in ("small", "large")], 5, 3)
        print(f"employer: {small:,.0f}/s by the small book, {large:,.0f}/s by the large: {small / large:.2f} times the time"
              f"{against(small / large, most=1.2)}")


def calls():
    with with_rate_books() as service, Server("bare") as bare:
        ours, filed, theirs = in_turn([lambda: service.load(1)[0], lambda: service.load(1, *BY_BOOK)[0], lambda: bare.load(1)[0]], 15, 5)
        print(f"rating call: {ours:,.0f}/s ({ours / theirs:.0%}){against(ours / theirs, least=0.75)}, p99 {service.load(3)[1]:.1f} ms; "
              f"by rate book {filed:,.0f}/s ({filed / theirs:.0%}){against(filed / theirs, least=0.9)}; bare {theirs:,.0f}/s")
        for _ in range(3):
            service.post(FIT, book()[0], CSV)
        with ThreadPoolExecutor(1) as thread:
            load, count = thread.submit(service.load, 10), 0
            while not load.done():
                service.post(FIT, book()[0], CSV)
                count += 1
        rate, p99 = load.result()
        print(f"beside {count} million-row fits in 10 s: {rate:,.0f}/s, p99 {p99:.1f} ms{against(p99, most=25)}")
    with Server("plumber") as plumber:
        print(f"plumber: {plumber.load(3)[0]:,.0f}/s")


def mixed():
    """Rating calls by a book, beside two long batches and 24 costly small requests that are sent again as they end."""
    slow = list(costly.requests())
    line = b'{"route":"split/best-split-point","request":%s}\n' % slow[1][1]
    for queue in ("64", "0"):
        with with_rate_books(Limits__HeavyQueue=queue, Limits__BatchSeconds="25") as service, ThreadPoolExecutor(26) as callers:
            service.load(3, *BY_BOOK)
            until = time.monotonic() + 22

            def again(request):
                while time.monotonic() < until:
                    service.outcome(*request)
                    time.sleep(1)

            work = [callers.submit(service.outcome, "/v1/batch", line * 2000, "application/x-ndjson") for _ in range(2)]
            time.sleep(1)
            work += [callers.submit(again, slow[i % 2]) for i in range(24)]
            rate, p99 = service.load(20, *BY_BOOK)
            print(f"mixed load, with a heavy queue of {queue}: {rate:,.0f}/s, none refused, p99 {p99:.1f} ms{against(p99, most=50)}")
            service.process.kill()


def fits():
    (WORK / "book.csv").write_bytes(book()[0])
    command = ["Rscript", "benchmarks/peers/fit.R", WORK / "book.csv", WORK / "fit.csv"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as peer:
        def actuar():
            print(file=peer.stdin, flush=True)
            return [float(figure) for figure in peer.stdout.readline().split()]

        for body, media_type, target in zip(book(), [CSV, "application/json"], [5, 2]):
            with Server("service") as service:
                first, answer = service.post(FIT, body, media_type)
                if not math.isclose(json.loads(bytes(answer))["complement"], actuar()[1], rel_tol=1e-9):
                    raise RuntimeError("The service and R disagree.")
                ours, theirs = in_turn([lambda: service.post(FIT, body, media_type)[0], lambda: actuar()[0]], 7, 3)
                print(f"fit from {media_type} ({len(body) / 1e6:.0f} MB): {ours:.3f} s, actuar {theirs:.2f} s, {theirs / ours:.1f} "
                      f"times as fast{against(theirs / ours, least=target)}; first call {first:.2f} s; "
                      f"peak {service.peak_megabytes():.0f} MB{against(service.peak_megabytes(), most=400)}")


def other_fits():
    with Server("service") as service:
        times = in_turn([lambda path=path: service.post(path, all_purpose(1_000_000), CSV)[0] for path in FITS], 5, 2)
        for path, seconds in zip(FITS, times):
            print(f"{path}: {seconds:.3f} s, {seconds / times[0]:.1f} times the first{against(seconds / times[0], most=2)}")


def development():
    path, small, large, rows = "/v1/development/fit", triangles(2_000), triangles(20_000), all_purpose(1_100_000)
    with Server("service") as service, Server("service") as lesser, Server("service") as fit:
        idle = lesser.peak_megabytes()
        short, long, theirs = in_turn([lambda: lesser.post(path, small, CSV)[0], lambda: service.post(path, large, CSV)[0],
                                       lambda: fit.post(FIT, rows, CSV)[0]], 7, 5)
        growth = (service.peak_megabytes() - idle) / (lesser.peak_megabytes() - idle)
        print(f"development of 20,000 groups: {long:.2f} s, {long / theirs:.1f} times the fit of as many rows{against(long / theirs, most=3)}; "
              f"ten times the groups take {long / short:.1f} times as long{against(long / short, most=12)} and {growth:.1f} times the memory")


def classes():
    body, rows = policies(1_000_000), all_purpose(1_000_000)
    with Server("service") as service:
        ours, theirs = in_turn([lambda: service.post("/v1/rate-review/classes?fullCredibilityVolume=1082", body, CSV)[0],
                                lambda: service.post(FIT, rows, CSV)[0]], 7, 5)
        print(f"the classes of a million policies: {ours:.2f} s, {ours / theirs:.2f} times the fit of as many rows{against(ours / theirs, most=1.5)}")


def tower():
    def request(bands):
        return json.dumps({
            "threshold": 1e5, "severity": {"family": "lognormal", "mu": 9.3, "sigma": 1.9}, "severityParameterVariance": 0.001,
            "expectedLossRatio": 0.6, "expectedClaimsCv": 0.25, "prospectiveVolume": 2e7, "history": [{"period": "all", "volume": 1e8}], "claims": [],
            "limitsProfile": [{"limit": 1e5 + 1e7 * (band + 1) / bands, "premium": 2e7 / bands} for band in range(bands)],
            "layers": [{"retention": 1e5 + 1e6 * layer, "limit": 1e6} for layer in range(10)]}).encode()

    with Server("service") as service:
        short, long = in_turn([lambda body=request(bands): service.post("/v1/excess-tower/price", body)[0] for bands in (1_000, 10_000)], 31, 50)
        print(f"a tower of 10 layers and 1,000 bands: {short * 1e3:.1f} ms; 10,000 bands take {long / short:.1f} times as long{against(long / short, most=12)}")


def glmer():
    (WORK / "factors.csv").write_bytes(body := factors(50_000, (50, 300, 12)))
    with Server("service") as service:
        def ours():
            paths = [f"/v1/multiplicative/fit?groupings=f0,f1,f2&estimator={estimator}" for estimator in ("ohlsson", "joint")]
            return in_turn([lambda path=path: service.post(path, body, CSV)[0] for path in paths], 9, 5)

        before, theirs, after = ours(), float(subprocess.check_output(["Rscript", "benchmarks/peers/glmer.R", WORK / "factors.csv"])), ours()
        for estimator, target, *times in zip(("ohlsson", "joint"), (50, 20), before, after):
            print(f"multiplicative fit, {estimator}: {times[0]:.3f} s before and {times[1]:.3f} s after glmer's {theirs:.1f} s: "
                  f"{theirs / max(times):.0f} times as fast{against(theirs / max(times), least=target)}")


def batch():
    lines = b"".join(b'{"id":"P%d","route":"buhlmann/estimate","request":%s}\n' % (i, RISK) for i in range(1_000_000))
    with Server("service") as service:
        def lines_a_second():
            seconds, answer = service.post("/v1/batch", lines, "application/x-ndjson")
            if b'{"succeeded":1000000,"failed":0' not in bytes(answer[-200:]):
                raise RuntimeError("The batch did not succeed.")
            return 1e6 / seconds

        rate, single = in_turn([lines_a_second, lambda: service.load(2)[0]], 5, 3)
        print(f"batch: {rate:,.0f} lines/s, {rate / single:.1f} times single calls ({single:,.0f}/s){against(rate / single, least=20)}; "
              f"peak {service.peak_megabytes():.0f} MB")


def rerate():
    path = "/v1/rate-books/rerate?rateBook=fit&asOf=2027-03-15&currentAsOf=2026-03-15"
    plain, full = f"{path}&actual=", f"{path}&maxIncrease=0.1&targetChange=0.02"
    line = b'{"id":"P%d","route":"buhlmann/estimate","rateBook":"fit","asOf":"%d-03-15","request":%s}\n'
    lines = b"".join(line % (i // 2, 2026 + i % 2, BY_BOOK[1]) for i in range(2_000_000))
    small, large = renewals(100_000), renewals(1_000_000)

    def seconds(server, risks, *request):
        taken, answer = server.post(*request)
        if b'"rated":%d,' % risks not in bytes(answer[:200]):
            raise RuntimeError(bytes(answer[:200]))
        return taken

    with with_rate_books() as service, with_rate_books() as batches:
        short, long, capped, theirs = in_turn([
            lambda: seconds(service, 100_000, plain, small, CSV), lambda: seconds(service, 1_000_000, plain, large, CSV),
            lambda: seconds(service, 1_000_000, full, large, CSV), lambda: batches.post("/v1/batch", lines, "application/x-ndjson")[0]], 5, 1)
        print(f"a million risks by two editions: {long:.2f} s, a batch of two million lines {theirs:.2f} s{against(long / theirs, most=1)}; "
              f"with a cap, a target and a double lift {capped:.2f} s; "
              f"peak {service.peak_megabytes():.0f} MB{against(service.peak_megabytes(), most=600)}; "
              f"a tenth of them {short:.3f} s ({long / short:.1f}){against(long / short, most=12)}")
    with Server("service") as service:
        plan = bytes(service.post(f"{SPLIT}&format=rate-book&bookName=plan&bookEffective=2027-01-01", loss_run(10_000), FORM)[1])
        short, long = in_turn([lambda risks=risks, body=loss_run(risks, book=plan): seconds(service, risks, "/v1/rate-books/rerate", body, FORM)
                               for risks in (10_000, 100_000)], 5, 1)
        print(f"100,000 risks with a million claims: {long:.2f} s{against(long, most=5)}; "
              f"a tenth of them {short:.3f} s ({long / short:.1f}){against(long / short, most=12)}")


def rerate_forms():
    path = "/v1/rate-books/rerate?rateBook=fit&asOf=2027-03-15&currentAsOf=2026-03-15"
    file = renewals(1_000_000)
    names, *rows = (line.split(",")[:5] for line in file.decode().splitlines())
    as_json = json.dumps({"risks": [dict(zip(names, [*row[:2], *map(float, row[2:])])) for row in rows]}, separators=(",", ":")).encode()
    with with_rate_books() as service, with_rate_books() as of_json, with_rate_books("release") as release:
        ours, from_json, theirs = in_turn([lambda: service.post(f"{path}&actual=", file, CSV)[0], lambda: of_json.post(path, as_json)[0],
                                           lambda: release.post(f"{path}&actual=", file, CSV)[0]], 5, 1)
        memory_ratio = of_json.peak_megabytes() / service.peak_megabytes()
        print(f"a million risks by two editions: {ours:.2f} s, {ours / theirs:.2f} of the release's {theirs:.2f} s{against(ours / theirs, most=0.7)}; "
              f"from JSON {from_json:.2f} s and {of_json.peak_megabytes():.0f} MB, {memory_ratio:.2f} times CSV's{against(memory_ratio, most=1.3)}")
    refused = b"risk,observed,weight\n" + b"".join(b"P%d,%d,-%d\n" % (risk, risk % 7, risk % 89 + 1) for risk in range(700_000))
    with with_rate_books(DOTNET_GCHeapHardLimit=f"{512 << 20:x}") as service, ThreadPoolExecutor(4) as callers:
        large = callers.submit(service.outcome, f"{path}&totals=keep", refused, CSV)
        fits = []
        while not large.done():
            fits += callers.map(lambda _: service.outcome(FIT, all_purpose(100_000), CSV), range(3))
        print(f"700,000 refused risks in a heap of 512 MiB: {large.result()}; {len(fits)} fits beside them: {set(fits)}")


def dated_claims():
    """One risk with a row of exposure for each day, and ten claims a row."""
    def request(days):
        dates = [(date(1970, 1, 1) + timedelta(day)).isoformat() for day in range(days)]
        plan = json.loads(Path("samples/requests/split-rate.json").read_text())
        return json.dumps({**{name: plan[name] for name in ("splitPoint", "expected", "process", "parameter")},
                           "exposures": [{"period": f"P{day}", "effective": day, "weight": 1} for day in dates],
                           "claims": [{"period": day, "amount": 900} for day in dates * 10]}).encode()

    with Server("service") as service:
        short, long = in_turn([lambda body=request(days): service.post("/v1/split/rate", body)[0] for days in (2_000, 20_000)], 5, 3)
        print(f"20,000 rows and 200,000 dated claims: {long:.2f} s, {long / short:.1f} times as long as a tenth of each{against(long / short, most=12)}")


def beside_release():
    """Each kind of work that the last release does too, on both builds in turn."""
    rows, rerating = all_purpose(1_000_000), "/v1/rate-books/rerate?rateBook=fit&asOf=2027-03-15&currentAsOf=2026-03-15&actual="
    lines = b"".join(b'{"id":"P%d","route":"buhlmann/estimate","request":%s}\n' % (i, RISK) for i in range(500_000))
    posts = {
        "a batch": ("/v1/batch", lines, "application/x-ndjson"),
        "a fit from JSON": (FIT, book()[1], "application/json"),
        **{path.split("?")[0]: (path, rows, CSV) for path in FITS},
        "a workbook": (f"{FIT}?format=xlsx", rows, CSV),
        "five factors": (FIVE_FACTORS[0], factors(1_000_000, FIVE_FACTORS[1]), CSV),
        "a split fit": (SPLIT, loss_run(100_000), FORM),
        "rerating": (rerating, renewals(300_000), CSV),
        "a mod of 10,000 claims": ("/v1/experience-mod/rate", mod_form(all_purpose(10_000)), FORM),
    }
    works = {"a rating call": lambda server: 1 / server.load(1)[0], "a call by rate book": lambda server: 1 / server.load(1, *BY_BOOK)[0],
             **{name: lambda server, post=post: server.post(*post)[0] for name, post in posts.items()}}
    for name, work in works.items():
        if os.environ.get("ONLY", "") not in name:
            continue
        with with_rate_books() as service, with_rate_books("release") as release:
            def ratios(seconds, least):
                until, found = time.monotonic() + seconds, []
                while time.monotonic() < until or len(found) < least:
                    found.append(work(service) / work(release))
                return found

            ratios(10, 5)
            ratio = median(ratios(15, 9))
            print(f"{name}: {ratio:.2f} of the release's time{against(ratio, most=1.05)}")


def scaling():
    """The two sizes take turns, so that a change in the machine's speed falls on both."""
    files = [all_purpose(100_000), all_purpose(1_000_000)]
    others = [(f"{FIT}?format=xlsx", files, CSV),
              (FIVE_FACTORS[0], [factors(size, FIVE_FACTORS[1]) for size in (100_000, 1_000_000)], CSV),
              (SPLIT, [loss_run(10_000), loss_run(100_000)], FORM)]
    for path, bodies, media_type in [(path, files, CSV) for path in FITS] + others:
        with Server("service") as small, Server("service") as large:
            idle = small.peak_megabytes()
            for _ in range(5):
                small.post(path, bodies[0], media_type)
            rounds = [[server.post(path, body, media_type)[0] for server, body in zip((small, large), bodies)] for _ in range(4)]
            short, long = (median(times) for times in zip(*rounds[1:]))
            less, more = small.peak_megabytes() - idle, large.peak_megabytes() - idle
            print(f"{path}: {short:.3f} s and {long:.3f} s{against(long, most=3)}, {long / short:.1f} times{against(long / short, most=12)}; "
                  f"{less:.0f} MB and {more:.0f} MB, {more / less:.1f} times{against(more / less, most=12)}")


def mod():
    bodies = [mod_form(all_purpose(claims)) for claims in (1_000, 10_000)]
    with Server("service") as service:
        short, long = in_turn([lambda body=body: service.post("/v1/experience-mod/rate", body, FORM)[0] for body in bodies], 100, 200)
        print(f"a mod of 1,000 claims: {short * 1e3:.1f} ms; of 10,000: {long * 1e3:.1f} ms, {long / short:.1f} times"
              f"{against(long / short, most=12)}")


def totals():
    path = "/v1/experience-mod/rate?amount=Reserve,Paid&repeatedClaims=add"
    small, large = mod_form(ledger(42_000)), mod_form(ledger(420_000))
    with Server("service") as service:
        kept, searched, longer = in_turn([lambda call=call: service.post(*call, FORM)[0]
                                          for call in ((f"{path}&totals=keep", small), (path, small), (path, large))], 7, 5)
        print(f"a ledger of 42,000 lines: {searched:.3f} s, {searched / kept:.1f} times that with totals=keep{against(searched / kept, most=3)}; "
              f"ten times the lines take {longer / searched:.1f} times as long{against(longer / searched, most=12)}")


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


def probes():
    """Eight of each costly request at once, with the liveness probe beside them: as a route's first calls, and then again."""
    with Server("service", Limits__HeavySeconds="1") as service, ThreadPoolExecutor(8) as callers:
        def beside(request):
            outcomes, waits = [callers.submit(service.outcome, *request) for _ in range(8)], []
            while not waits or not all(outcome.done() for outcome in outcomes):
                waits.append(service.post("/health/live", b"")[0])
                time.sleep(0.005)
            return sorted({outcome.result() for outcome in outcomes}), max(waits) * 1e3

        for request in costly.requests():
            (_, cold), (outcomes, warm) = beside(request), beside(request)
            print(f"{request[0][:70]}: {outcomes}; the probe at worst {cold:.0f} ms, then {warm:.0f} ms{against(max(cold, warm), most=100)}")


def start():
    def seconds(name):
        with Server(name) as server:
            return server.seconds_to_first_answer

    ours, release, bare = in_turn([lambda name=name: seconds(name) for name in ("service", "release", "bare")], 11, 1)
    print(f"start to first answer: {ours:.2f} s, {ours / release:.2f} of the release's time{against(ours / release, most=1.05)}; bare {bare:.2f} s")


def in_process():
    subprocess.run(["dotnet", WORK / "InProcess/InProcess.dll", "--filter", "*", "--exporters", "json"], check=True, capture_output=True)
    targets = {"ModOf30Claims": 50, "TowerOf5Layers": 50, "PlanOf3Types": 1_000, "BestSplitPointOf3Types": 100_000}
    for case in json.loads(next((WORK / "results").glob("*.json")).read_text())["Benchmarks"]:
        microseconds = case["Statistics"]["Mean"] / 1e3
        print(f"{case['Method']}: {microseconds:,.0f} µs{against(microseconds, most=targets[case['Method']])}")


PARTS = {part.__name__.replace("_", "-"): part
         for part in (calls, employer, mixed, fits, other_fits, development, classes, tower, glmer, batch, rerate, rerate_forms, dated_claims,
                      beside_release, scaling, mod, totals, memory, probes, start, in_process)}
if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    for chosen in sys.argv[1:] or PARTS:
        PARTS[chosen]()
