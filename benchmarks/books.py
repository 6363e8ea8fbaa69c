"""Seeded, made-up data for the benchmarks."""
import functools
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


def mod_form(claims):
    """A mod's multipart body, with the boundary "cut"."""
    plan = b'{"plan":{"splitPoint":18500,"weighting":0.16,"ballast":45900},"expected":{"primary":8e4,"excess":1e5}}'
    part = b'--cut\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n'
    return part % (b"request", plan) + part % (b"claims", claims) + b"--cut--\r\n"


def largest(rows_each):
    """9.9 million rows: nearly the limit in rows and in bytes."""
    def row(i):
        group = i // rows_each
        return b"R%d,G%07d,%d,%d.5,%d,%d\n" % (group % 99, group, i % rows_each, group % 7 + i % 3, 1 + i % 90, i % 4)

    return b"region,group,period,value,weight,fatal\n" + b"".join(map(row, range(9_900_000)))
