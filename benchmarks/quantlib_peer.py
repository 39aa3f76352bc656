"""Prices an evenly spaced one-year Asian put with QuantLib, and prints "price seconds".

Arguments: ENGINE SIZE FIXINGS SPOT STRIKE VOLATILITY RATE
"""

import math
import sys
import time

import QuantLib as ql

ENGINES = {
    "sobol": lambda process, size: ql.MCLDDiscreteArithmeticAPEngine(
        process, brownianBridge=True, controlVariate=True, requiredSamples=size, seed=1
    ),
    # One time step for each fixing; the error is in the grids of the spot and the average.
    "differences": lambda process, size: ql.FdBlackScholesAsianEngine(process, 256, size, size),
    "turnbull-wakeman": lambda process, size: ql.TurnbullWakemanAsianEngine(process),
}
LEAST_SECONDS = 0.2


def main(engine, size, fixings, spot, strike, volatility, rate):
    today = ql.Date(1, 1, 2025)
    ql.Settings.instance().evaluationDate = today
    days = ql.Actual365Fixed()
    # QuantLib fixes on whole days. With one fixing a day, and the rate and the variance sped up to
    # match, the model is exactly that of fixings at k / fixings years.
    speed = 365 / fixings
    dates = [today + k for k in range(1, fixings + 1)]
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(spot)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, rate * speed, days)),
        ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(today, ql.NullCalendar(), volatility * math.sqrt(speed), days)
        ),
    )
    option = ql.DiscreteAveragingAsianOption(
        ql.Average.Arithmetic,
        0.0,
        0,
        dates,
        ql.PlainVanillaPayoff(ql.Option.Put, strike),
        ql.EuropeanExercise(dates[-1]),
    )
    option.setPricingEngine(ENGINES[engine](process, size))

    calls = 0
    start = time.perf_counter()
    while (seconds := time.perf_counter() - start) < LEAST_SECONDS:
        option.recalculate()
        calls += 1
    print(repr(option.NPV()), seconds / calls)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:4]), *map(float, sys.argv[4:]))
