"""Euronext's trading days. Checked against `exchange_calendars` (XBRU) from 2002; no other exchange's."""

from datetime import date, timedelta

FIRST_CHECKED_YEAR = 2002
_FIXED_HOLIDAYS = {(1, 1), (5, 1), (12, 25), (12, 26)}
_GOOD_FRIDAY, _EASTER_MONDAY = -2, 1
_FRIDAY = 4


def easter(year: int) -> date:
    """Gregorian Easter Sunday, by Gauss's rule in Lichtenberg's form."""
    century, cycle = year // 100, year % 19
    skipped = (3 * century + 3) // 4
    moon = (19 * cycle + 15 + skipped - (8 * century + 13) // 25) % 30
    full_moon = 21 + moon - (moon + cycle // 11) // 29
    first_sunday = 7 - (year + year // 4 + 2 - skipped) % 7
    return date(year, 3, 1) + timedelta(full_moon + 6 - (full_moon - first_sunday) % 7)


def is_trading_day(day: date) -> bool:
    """Euronext closes for no national holiday."""
    if day.weekday() >= 5 or (day.month, day.day) in _FIXED_HOLIDAYS:
        return False
    return (day - easter(day.year)).days not in (_GOOD_FRIDAY, _EASTER_MONDAY)


def last_cum_date(effective: date) -> date:
    """The trading day before the effective date."""
    return _trading_day_by(effective - timedelta(1))


def expiry_date(expiry: str) -> date:
    """A month's expiry is on its third Friday, or on the trading day before if that is closed (assumed)."""
    if len(expiry) > len("YYYY-MM"):
        return date.fromisoformat(expiry)
    earliest = date.fromisoformat(f"{expiry}-15")
    return _trading_day_by(earliest + timedelta((_FRIDAY - earliest.weekday()) % 7))


def _trading_day_by(day: date) -> date:
    while not is_trading_day(day):
        day -= timedelta(1)
    return day
