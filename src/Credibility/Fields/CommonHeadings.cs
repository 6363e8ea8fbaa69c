namespace Credibility.Fields;

/// <summary>Headings that several tables have, for <see cref="SuitsAttribute"/>.</summary>
internal static class CommonHeadings
{
    public const string ClaimNumber = "=claim, =clm, =ref, =reference, claim no, claim id, claim ref, claim reference, claim key, clm no, "
        + "clm id, file no, case no, loss no, schadennummer, schadenummer, schaden no";

    public const string NotClaimNumber = "count, of claims, line, suffix";

    public const string Risk = "risk, policy, pol, insured, named insured, policyholder, account, employer, fleet, customer, client, "
        + "member, company, contract";

    public const string Group = $"{Risk}, class, state, territory, region, zone, county, segment, industry, trade, sector, occupation";

    public const string NotLabel = "year, yr, years, date, period, term, effective, expiry, limit, status, count, value, premium, rate";

    public const string Year = "year, yr, ay, py, cy, fy, uwy, quarter, qtr, month, accident year, policy year, calendar year, loss year, "
        + "fiscal year, underwriting year, uw year, treaty year, accident quarter, policy period, policy term, jahr, jaar, année, año";

    public const string LossDate = $"{Year}, date loss, loss date, loss dt, dol, accident date, date accident, injury date, date injury, "
        + "doi, occurrence date, date occurrence, incident date";

    public const string NotPeriod = "report, reported, rpt, notified, notification, closed, close, paid, payment, settlement, valuation, "
        + "evaluation, entry, hire, birth, model, built, development, dev, car, vehicle";

    public const string Incurred = "incurred, incurred loss, incurred losses, losses incurred, loss incurred, incurred claims, "
        + "claims incurred, incurred cost, gross incurred, reported losses, reported loss, loss, losses, claim cost, =claim size, =size";

    public const string NotIncurred = "paid, payment, payments, reserve, reserves, outstanding, os, ibnr, recovery, recoveries, ratio, "
        + "rate, count, no, date, year, type, code, cause, expected, limit, factor, development, trend";

    public const string Premium = "premium, premiums, prem, earned premium, earned prem, premium earned, earned, ep";

    public const string Weight = $"{Premium}, exposure, exposures, earned exposure, earned exposures, payroll, car years, vehicle years, "
        + "earned car years, policy years, house years, volume, turnover, revenue, sales";

    public const string NotWeight = "written, wp, gwp, nwp, unearned, ceded, pure, rate, ratio, factor, average, avg, tax, per, date";

    public const string Current = "current premium, expiring premium, present premium, old premium, expiring, present";

    public const string Segment = "region, territory, zone, industry, sector, broker, agent, branch, size band";

    public const string Actual = $"actual loss, actual losses, {Incurred}";

    public const string Ratio = "loss ratio, incurred loss ratio, lr, pure premium, loss cost, frequency, severity";

    public const string NotRatio = "paid, target, expected, permissible";

    public const string ClaimCount = "claims, claim count, claim counts, claims count, no claims, reported claims, reported claim count";

    public const string NotClaimCount = "paid, incurred, loss, losses, cost, open, closed, average, avg, large, frequency, bonus";

    public const string Development = "development, ldf, cdf, development factor, dev factor, loss development factor, to ultimate, "
        + "age to ultimate, ldf to ultimate, factor to ultimate, atu";

    public const string Trend = "trend, trend factor, loss trend, loss trend factor";

    public const string OnLevel = "on level, on level factor, olf, rate level factor, current level factor";

    public const string Effective = "effective, inception, effective date, eff date, inception date, policy effective date, start date, "
        + "policy inception, policy inception date, policy start, policy start date, policy effective, effective from, eff dt";

    public const string Valuation =
        "valuation, valuation date, valued, valued as, valued at, val date, evaluation, evaluation date, evaluated, "
        + "eval date, eval, =as, as date, as at, as at date, asof, asof date, snapshot, snapshot date, valuation year, evaluation year, "
        + "development year, dev year";
    public const string Accident = "occurrence, event, catastrophe, accident";

    public const string Class = "class, classification, class cd";

    public const string Payroll = "payroll, audited payroll, remuneration, wages, exposure";
}
