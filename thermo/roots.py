"""Root finders for inner loops.

Importing scipy.optimize takes longer than solving most plants, so this stands in for `brentq`.
"""

import math
from collections.abc import Callable


def find_root(
    f: Callable[[float], float],
    a: float,
    b: float,
    fa: float | None = None,
    fb: float | None = None,
    tolerance: float = 1e-13,
) -> float:
    """A root of f between a and b, where its signs differ, to a relative `tolerance`.

    The method is Chandrupatla's: inverse quadratic interpolation where that is safe, else
    bisection. Pass `fa` and `fb` if they are known already.
    """
    fa = f(a) if fa is None else fa
    fb = f(b) if fb is None else fb
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if (fa > 0) == (fb > 0):
        raise ValueError(f"No root between {a:g} and {b:g}.")
    floor = 1e-3 * tolerance * abs(b - a)
    t = min(max(fa / (fa - fb), 1e-6), 1 - 1e-6)
    for _ in range(200):
        x = a + t * (b - a)
        fx = f(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best = a if abs(fa) < abs(fb) else b
        close = tolerance * abs(best) + floor
        if fa == 0 or abs(b - a) <= 2 * close:
            break
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            t = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (
                fc - fb
            )
        else:
            t = 0.5
        margin = close / abs(b - a)
        t = min(max(t, margin), 1 - margin)
    return best


def climb_to_root(
    f: Callable[[float], float],
    x: float,
    slope: float,
    low: float,
    high: float,
    near: float = 1e-13,
) -> tuple[float, float, bool]:
    """Secant steps on a rising function, from a guess of its root and its slope there.

    f may be infinite above its root. Returns x, the slope, and whether x is a root and not just
    the place where f jumps, or the upper bound. A first step shorter than `near` is trusted.
    """
    x, top, last = min(x, high), high, None
    for _ in range(60):
        value = f(x)
        low, high = (low, x) if value > 0 else (x, high)
        if last and value < math.inf and value != last[1]:
            slope = max((value - last[1]) / (x - last[0]), 1e-3)
        step = -value / slope
        if (
            (abs(step) < near and not last)
            or abs(step) < 1e-13
            or (last and abs(step) * max(abs(x - last[0]), abs(step)) < 1e-13)
        ):
            return x + step, slope, True
        if high - low < 1e-10:
            break
        last = (x, value) if value < math.inf else last
        x += -0.5 if value == math.inf else step
        if x >= high == top and value < 0:
            x = top
        elif not low < x < high:
            x = (low + high) / 2
    return low, 1.0, False
