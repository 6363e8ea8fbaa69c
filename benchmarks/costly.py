"""For each route, the costliest request known that is small enough to start on a request thread."""
import json
import random
from pathlib import Path


def example(route, **changes):
    return {**json.loads(Path(f"samples/requests/{route.replace('/', '-')}.json").read_text()), **changes}


def requests():
    """Yields a path, a body and its media type."""
    draw = random.Random(1)
    narrow = {"family": "gamma", "shape": 1e6, "scale": 0.01}
    types = [{"expectedClaims": 5, "mixing": 10, "severity": narrow}] * 8
    names = [f"c{i}" for i in range(50)]
    square = [[2 if i == j else 1 for j in range(50)] for i in range(50)]
    accident = [{"amount": 9000 + i, "accident": "a"} for i in range(1000)]
    mod, employer = example("experience-mod/rate", claims=accident), example("experience-mod/employer", ratingDate=None)
    employer["claims"] = [{**claim, "state": "North"} for claim in accident]
    as_json = {
        "split/collective-risk": {"claimTypes": types, "splitPoint": 10000, "lossLimit": 10005},
        "split/best-split-point": {"claimTypes": types, "lowest": 9000, "highest": 10000, "lossLimit": 10005},
        "experience-mod/rate": mod,
        "experience-mod/employer": employer,
        "minimum-variance/combine": {"estimates": [{"value": i, "variance": 1 + i} for i in range(200)]},
        "excess-tower/price": example("excess-tower/price", layers=[{"retention": 5e5 + i * 1e4, "limit": 1e4} for i in range(100)]),
        "limited-fluctuation/indication": example(
            "limited-fluctuation/indication", latest=list(range(1, 1001)), history=[{"period": i, "loss": 1, "volume": 1} for i in range(1000)]),
        "limited-fluctuation/relativities": {"fullCredibilityVolume": 9, "groups": [{"group": i, "observed": 1, "volume": 1} for i in range(1500)]},
        "split/fit": example("split/fit", splitPoints=list(range(1000, 51000, 50))),
        "split/rate": example("split/rate", claims=[{"amount": 1}] * 4500),
        "multidimensional/estimate": {"components": names, "observed": [1] * 50, "complement": [2] * 50, "weight": 1,
                                      "withinCovariance": square, "betweenCovariance": square},
        "multidimensional/excess-ratios": {"injuryTypes": [{"name": name, "severity": narrow} for name in names],
                                           "limits": list(range(9500, 10500)), "groups": [{"group": i, "frequencies": [1] * 50} for i in range(9)]},
        "bayesian/estimate": example("bayesian/estimate", values=[1] * 30000),
        "multiplicative/estimate": {"base": 1, "groups": [1], "factors": [{"name": "a", "levels": [{"group": i, "relativity": 1} for i in range(2000)]}]},
        "split/estimate": example("split/estimate", claims=[{"amount": 1}] * 4500),
    }
    for route, request in as_json.items():
        yield f"/v1/{route}", json.dumps(request, separators=(",", ":")).encode(), "application/json"

    rows = "".join(f"{i // 40},{i // 4},{i % 4},{draw.randint(1, 9) + i // 4 % 90},{draw.randint(0, 9)}\n" for i in range(3600))
    points = ",".join(map(str, range(1000)))
    for path in ["buhlmann-straub/fit?intervalProbability=0.9&estimator=iterative", "buhlmann-straub/fit?format=html&rows=all",
                 "buhlmann-straub/fit?format=xlsx", "buhlmann-straub/compare-groupings?groupings=region,group",
                 "hierarchical/fit?groupings=region,group&estimator=iterative", "multiplicative/fit?groupings=region,group&power=1.5",
                 f"regression/fit?time=period&intercept=origin&degree=2&predictAt={points}", "multidimensional/fit?components=fatal&weight=value"]:
        yield f"/v1/{path}", f"region,group,period,value,fatal\n{rows}".encode(), "text/csv"
