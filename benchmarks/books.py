"""Seeded, made-up data for the benchmarks."""
import functools
import json
import math
import random


@functools.cache
def book():
    """100,000 groups of 10 periods, as CSV and as JSON."""
    draw = random.Random(1)
    rows = []
    for group in range(100_000):
        mean = draw.gammavariate(8, 0.08)
        for period in range(2016, 2026):
            weight = round(draw.uniform(20, 900), 1)
            rows.append((f"G{group:06}", period, round(draw.gammavariate(weight / 30, mean * 30 / weight), 5), weight))
    as_csv = "group,period,value,weight\n" + "".join("%s,%s,%s,%s\n" % row for row in rows)
    as_json = ",".join('{"group":"%s","period":"%s","value":%s,"weight":%s}' % row for row in rows)
    return as_csv.encode(), b'{"observations":[%s]}' % as_json.encode()


@functools.cache
def all_purpose(size):
    """A table with the columns of every fit, and of the mod's claims."""
    draw = random.Random(1)
    rows = ["region,group,period,weight,value,fatal,major,id,amount\n"]
    for group in range(size // 10):
        level, slope = draw.random() + group % 100 / 50, draw.random() / 10
        for year in range(10):
            value, amount = level + slope * year + draw.random(), math.exp(draw.uniform(6, 13))
            rows.append(f"R{group % 100},G{group},{year},{draw.randint(10, 200)},{value:.4f},"
                        f"{draw.randint(0, 9)},{draw.randint(0, 60)},C{group}-{year},{amount:.0f}\n")
    return "".join(rows).encode()


def form(**parts):
    """A multipart body, with the boundary "cut"."""
    part = b'--cut\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n'
    return b"".join(part % (name.encode(), content) for name, content in parts.items()) + b"--cut--\r\n"


def mod_form(claims):
    plan = b'{"plan":{"splitPoint":18500,"weighting":0.16,"ballast":45900},"expected":{"primary":8e4,"excess":1e5}}'
    return form(request=plan, claims=claims)


def ledger(lines):
    """Claims whose reserves are raised twice and then released, so that the column's sum keeps returning to 0."""
    draw = random.Random(1)
    rows = ["id,Reserve,Paid\n"]
    for claim in range(lines // 3):
        reserve = draw.choice([500, 1000, 2500])
        rows += [f"C{claim},{reserve},0\n"] * 2 + [f"C{claim},{-2 * reserve},{draw.randint(100, 9000)}\n"]
    return "".join(rows).encode()


def largest(rows_each):
    """9.9 million rows: nearly the limit in rows and in bytes."""
    def row(i):
        group = i // rows_each
        return b"R%d,G%07d,%d,%d.5,%d,%d\n" % (group % 99, group, i % rows_each, group % 7 + i % 3, 1 + i % 90, i % 4)

    return b"region,group,period,value,weight,fatal\n" + b"".join(map(row, range(9_900_000)))


def poisson(draw, mean):
    count, left = 0, mean - draw.expovariate(1)
    while left > 0:
        count, left = count + 1, left - draw.expovariate(1)
    return count


def factors(size, levels):
    """Claim counts under crossed factors f0, f1 and so on, with these numbers of levels."""
    draw = random.Random(1)
    effects = [[draw.gammavariate(12, 1 / 12) for _ in range(count)] for count in levels]
    rows = [",".join(f"f{i}" for i in range(len(levels))) + ",weight,loss\n"]
    for _ in range(size):
        chosen, weight = [draw.randrange(count) for count in levels], draw.randint(1, 20)
        mean = 0.1 * weight * math.prod(effect[level] for effect, level in zip(effects, chosen))
        rows.append(",".join(f"L{level}" for level in chosen) + f",{weight},{poisson(draw, mean)}\n")
    return "".join(rows).encode()


def loss_run(risks, **other_parts):
    """Five years of exposures, and about ten claims a risk, as a form."""
    draw = random.Random(1)
    exposures, claims = ["group,period,weight\n"], ["group,period,amount\n"]
    for risk in range(risks):
        frequency = draw.gammavariate(4, 1 / 4)
        for year in range(2021, 2026):
            weight = draw.randint(10, 190)
            exposures.append(f"P{risk},{year},{weight}\n")
            claims += (f"P{risk},{year},{draw.lognormvariate(8, 1.4):.0f}\n" for _ in range(poisson(draw, weight * frequency / 50)))
    return form(exposures="".join(exposures).encode(), claims="".join(claims).encode(), **other_parts)


def renewals(size):
    """A line for each risk, in no order."""
    draw = random.Random(1)
    rows = (f"P{risk},S{risk % 20},{draw.gammavariate(4, 0.6):.4f},{draw.randint(1, 40)},{draw.randint(100, 9000)},{draw.randint(0, 30000)}\n"
            for risk in draw.sample(range(size), size))
    return ("risk,segment,observed,weight,volume,actual\n" + "".join(rows)).encode()


def editions():
    """Rate books by name: a fit's, and an employer's with one state of 5 classes or 38 of 600."""
    def states(count, classes):
        table = [{"from": 1000 * step, "value": (step + 1) / 100} for step in range(80)]
        plan = {"splitPoint": 18500, "weightingTable": table, "ballast": 40000}
        rates = [{"classCode": f"{code:04}", "expectedLossRate": 1.5, "dRatio": 0.4} for code in range(classes)]
        return {"states": [{"state": f"S{state}", "plan": plan, "classes": rates} for state in range(count)]}

    books = [("fit", "buhlmann/estimate", {"complement": 2.4437, "withinVariance": 0.3813, "betweenVariance": 0.6741}),
             ("small", "experience-mod/employer", states(1, 5)), ("large", "experience-mod/employer", states(38, 600))]
    filed = {name: {"formatVersion": 1, "name": name, "effective": "2027-01-01", "route": route, "request": request}
             for name, route, request in books}
    filed["earlier"] = {**filed["fit"], "effective": "2026-01-01", "request": {"complement": 2.3, "k": 0.9}}
    return {name: json.dumps(edition) for name, edition in filed.items()}


def triangles(groups):
    """Ten years by ten ages for each group, which is 55 cells."""
    draw, rows = random.Random(1), ["group,period,age,loss\n"]
    for group in range(groups):
        for year in range(10):
            loss = draw.uniform(1e3, 1e5)
            for age in range(10 - year):
                rows.append(f"G{group},{2016 + year},{12 * age + 12},{loss:.0f}\n")
                loss *= 1 + draw.uniform(0.2, 1) * (1 + group % 3) / 2 ** (age + 1)
    return "".join(rows).encode()


def policies(count):
    """One row for each policy, in 200 classes. One in ten has a claim."""
    draw, rows = random.Random(1), ["group,exposure,loss,volume,currentFactor\n"]
    for _ in range(count):
        group, claims = draw.randrange(200), int(draw.random() < 0.1)
        rows.append(f"C{group},{draw.uniform(0.1, 1):.2f},{claims * draw.uniform(100, 9000):.0f},{claims},{0.5 + group / 200:.2f}\n")
    return "".join(rows).encode()
