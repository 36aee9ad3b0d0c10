"""Prices a second in QuantLib, on one core, for the cases that bench/pricing.js sends on standard input."""
import json
import sys
import time

import QuantLib as ql

CALENDAR = ql.Brazil(ql.Brazil.Settlement)
BUSINESS_252 = ql.Business252(CALENDAR)


def bond(case):
    today, maturity = (ql.DateParser.parseISO(case[name]) for name in ("date", "maturity"))
    ql.Settings.instance().evaluationDate = today
    flows, day = [ql.SimpleCashFlow(case["face"] + case["coupon"], maturity)], maturity - ql.Period(6, ql.Months)
    while case["coupon"] and day > today:
        flows.insert(0, ql.SimpleCashFlow(case["coupon"], day))
        day -= ql.Period(6, ql.Months)
    leg = ql.Leg(flows)
    return lambda rate: ql.CashFlows.npv(leg, rate / 100, BUSINESS_252, ql.Compounded, ql.Annual, False, today, today)


def option(case):
    today = ql.Date(11, 2, 2025)
    ql.Settings.instance().evaluationDate = today
    rate, basis = ql.SimpleQuote(0.1), ql.Actual365Fixed()
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(case["underlying"])),
        ql.YieldTermStructureHandle(ql.FlatForward(today, ql.QuoteHandle(rate), basis)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, CALENDAR, case["volatility"] / 100, basis)),
    )
    terms = ql.PlainVanillaPayoff(ql.Option.Call, case["strike"]), ql.EuropeanExercise(today + 365 * case["years"])
    if "barrier" in case:
        priced = ql.BarrierOption(ql.Barrier.DownOut, case["barrier"], case["rebate"], *terms)
        priced.setPricingEngine(ql.AnalyticBarrierEngine(process))
    else:
        priced = ql.VanillaOption(*terms)
        priced.setPricingEngine(ql.AnalyticEuropeanEngine(process))

    def price(percent):
        rate.setValue(percent / 100)
        return priced.NPV()

    return price


def measure(case):
    price = bond(case) if "maturity" in case else option(case)
    calls, start = 0, time.process_time()
    while time.process_time() - start < 1:
        for _ in range(100):
            calls += 1
            price(5 + calls / 10000 % 10)
    return {"perSecond": calls / (time.process_time() - start), "atTenPercent": price(10)}


json.dump({"version": ql.__version__, "results": [measure(case) for case in json.load(sys.stdin)]}, sys.stdout)
