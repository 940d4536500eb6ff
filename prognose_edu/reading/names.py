"""What a column's name says about its role, in English or German."""

import re

_NAMES = {
    "actual": "actual actuals outcome outcomes outturn outturns observed realised realized "
    "realisation realization realiz rlz "
    "ist istwert istwerte realisierung realisiert beobachtet tatsächlich",
    "forecast": "forecast forecasts prediction predictions predicted projection yhat "
    "prognose prognosen prognosewert vorhersage",
    "period": "period year quarter month week date periode jahr quartal monat woche datum zeitraum",
    "variable": "variable series indicator reihe zeitreihe indikator",
    "forecaster": "forecaster prognostiker",
    "horizon": "horizon horizont prognosehorizont",
    "other": "error errors residual deviation difference lower upper lo hi "
    "cutoff origin vintage issued code "
    "fehler prognosefehler abweichung differenz untergrenze obergrenze",
}
_WHOLE_NAMES = {  # too short or too common to mean anything as one word of several
    "actual": "y,y true,obs,observation,truth,beobachtung,ergebnis",
    "forecast": "y hat,y pred",
    "period": "ds,t,time,timestamp,day,zeit,tag,target date,target period,target year,"
    "target quarter,target month,zieljahr,prognosejahr",
    "variable": "unique id,grösse,kennzahl",
    "forecaster": "model,method,institute,institution,modell,methode,institut",
    "horizon": "h,step,steps ahead,lead",
    "other": "index,id,nr,no,n,row,zeile,unnamed 0,level 0,e,se",
    "base": "base,basis,basiswert",
}
_WORD_ROLES = {word: role for role, words in _NAMES.items() for word in words.split()}
_EXACT_ROLES = _WORD_ROLES | {
    name: role for role, names in _WHOLE_NAMES.items() for name in names.split(",")
}
_FORECAST_DATES = (
    "forecast date,date of forecast,date made,forecast made,made,made on,made in,issued,issued on,"
    "issue date,vintage,vintage date,as of,survey date,publication date,published,"
    "prognosedatum,prognosezeitpunkt,erstellt,erstellt am,stand"
)
_TIMING = {"cutoff": "cutoff"} | dict.fromkeys(_FORECAST_DATES.split(","), "forecast_date")
_UNITS = {
    "minutes": "minute minutes min minuten",
    "hours": "hour hours hr hrs stunde stunden std",
    "days": "day days tag tage tagen",
    "weeks": "week weeks wk woche wochen kw",
    "months": "month months monat monate monaten",
    "quarters": "quarter quarters qtr quartal quartale",
    "years": "year years yr jahr jahre jahren",
}
_UNIT_WORDS = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_LABELS = {  # words for numbers that describe a row and forecast nothing
    "lead time": "lead leadtime step steps fhr vorlauf vorlaufzeit vorhersagezeit",
    "quantile": "quantile quantiles quantil percentile perzentil tau",
    "time": "season saison cycle zyklus round runde matchday spieltag weekday wochentag doy dow "
    "time zeit date datum fy wave welle fold",
    "place": "station site standort location ort region district bezirk zone zip postcode plz "
    "fips store filiale lat latitude breite breitengrad lon lng longitude länge längengrad "
    "alt altitude elev elevation höhe seehöhe",
    "number": "id nr no num number nummer code key schlüssel kennung sku item artikel game spiel "
    "n count counts anzahl size respondents teilnehmer weight gewicht rank rang flag version",
    "spread": "sd stdev variance varianz",
}
_LABEL_WORDS = {word: kind for kind, words in _LABELS.items() for word in words.split()}
_FORECAST_WORDS = (  # too loose to choose a column by, but they speak for one
    "fcst fc pred prob probability chance plan budget estimate expected model naive mean average "
    "median consensus baseline benchmark climatology constant zero ahead last previous "
    "wahrscheinlichkeit schätzung erwartung soll modell naiv mittel konstant vorjahr"
)
_HORIZON = re.compile(r"(.*?)[-_ ,(]*(?<![^\W_])(?:h|step|horizont?)[_ =]*(\d{1,3})\)?", re.I)


def words(name: str) -> list[str]:
    """The words and numbers of a name in lower case, without a unit in brackets."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name[:200])
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"[(\[].*?[)\]]", " ", name).casefold())


def exact_role(name: str) -> str | None:
    """The role of a column called just "Actual", "IST" or "Forecast (%)"."""
    return _EXACT_ROLES.get(" ".join(words(name)))


def role(name: str) -> str | None:
    """The role that a name suggests, also as one word of several.

    >>> [role(name) for name in ["actual_value", "Prognose WIFO", "Forecast error", "ARIMA"]]
    ['actual', 'forecast', 'other', None]
    """
    roles = {_WORD_ROLES.get(word) for word in words(name)}
    if "horizon" in roles and split_horizon(name)[1] is not None:
        roles.remove("horizon")
    if {"actual", "forecast"} <= roles:  # "Forecast minus actual"
        return "other"
    order = ["other", "horizon", "forecaster", "actual", "forecast", "variable", "period"]
    return exact_role(name) or next((each for each in order if each in roles), None)


def split_horizon(name: str) -> tuple[str, int | None]:
    """Take a horizon off the end of a name.

    >>> split_horizon("SPF_Step4"), split_horizon("bank (h=2)"), split_horizon("GARCH1")
    (('SPF', 4), ('bank', 2), ('GARCH1', None))
    """
    found = _HORIZON.fullmatch(name) if len(name) <= 200 else None
    return (found[1] or "forecast", int(found[2])) if found else (name, None)


def split_number(name: str) -> tuple[str, int | None]:
    """Take any number off the end of a name.

    >>> split_number("TBILL2"), split_number("t + 1"), split_number("2020")
    (('TBILL', 2), ('t', 1), ('2020', None))
    """
    found = re.fullmatch(r"(.{0,200}?[^\W\d_])[-+_. ]{0,3}(\d\d?)", name)
    return (found[1], int(found[2])) if found else (name, None)


def timing_role(name: str) -> str | None:
    """Whether a name suggests a "forecast_date" or a "cutoff"."""
    return _TIMING.get(" ".join(words(name)))


def label_evidence(name: str) -> int:
    """How much a name speaks against forecasts: 2 if all its words are labels, 1 if some are.

    A word for forecasts takes 1 off.

    >>> [label_evidence(name) for name in ["Station ID", "home_rank", "ARIMA", "Plan", "last year"]]
    [2, 1, 0, -1, 0]
    """
    parts = words(split_horizon(name)[0])
    labels = [word in _LABEL_WORDS or word in _UNIT_WORDS for word in parts]
    return any(labels) + (any(labels) and all(labels)) - has_forecast_word(name)


def has_forecast_word(name: str) -> bool:
    """Whether a name has a word such as "forecast", "plan" or "prob"."""
    parts = words(split_horizon(name)[0])
    return role(name) == "forecast" or not set(_FORECAST_WORDS.split()).isdisjoint(parts)


def names_a(kind: str, name: str) -> bool:
    """Whether a name has a word for a kind of label, such as "lead time" or "quantile"."""
    return any(_LABEL_WORDS.get(word) == kind for word in words(name))


def unit_in(name: str) -> str | None:
    """The unit of time that a name states.

    >>> unit_in("lead_hours"), unit_in("Vorlauf (h)"), unit_in("h")
    ('hours', 'hours', None)
    """
    parts = words(re.sub(r"[(\[\])]", " ", name))
    if len(parts) > 1 and parts[-1] == "h" and names_a("lead time", name):
        return "hours"
    return next((_UNIT_WORDS[word] for word in parts if word in _UNIT_WORDS), None)
