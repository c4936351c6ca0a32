"""What a column's title says that it holds, in English, French and Dutch."""

import re
from functools import lru_cache

from ..values.dates import MONTH
from ..values.numbers import CURRENCY
from ..values.text import fold

IGNORED = "ignored"
INPUT_FIGURES = ("strike", "position", "long", "short", "settlement_price", "next_settlement_price", "lot_size")
OWN_FIGURES = (
    "adjusted_strike",
    "reference_price",
    "adjusted_lot_size",
    "kept_lot",
    "new_lot",
    "equalisation",
    "variation_margin",
    "cash",
)
LABELS = ("code", "name", "expiry", "year", "put_call", "kind", "side")
ROLES = (IGNORED, *LABELS, *INPUT_FIGURES, *OWN_FIGURES)

# Titles without spaces, accents and small words. One after "|" counts only where no title before it is present.
# "Price", "last" and "close" are absent on purpose: they need not be the settlement price.
_TITLES = {
    "code": """code class classe klasse optionclass classeoption classeoptions optieklasse contractcode codecontrat
        classcode codeclasse productcode codeproduit optioncode tradingcode tradingclass optiefonds root
        | symbol symbole symbool ticker mnemo mnemonic mnemonique fonds underlying sousjacent onderliggendewaarde""",
    "name": """series serie seriesname nomserie serienaam optionseries optieserie
        | product produit instrument description omschrijving libelle designation name nom naam contract contrat
        security titre valeur effect option optie contractname instrumentname financialinstrument localsymbol""",
    "expiry": """expiry expirydate expiration expirationdate expirymonth expirationmonth maturity maturitydate exp
        expdate expires contractmonth deliverymonth echeance dateecheance moisecheance dateexpiration maturite afloop
        afloopdatum afloopmaand expiratie expiratiedatum expiratiemaand vervaldatum vervaldag vervalmaand
        | month mois maand delivery looptijd""",
    "year": "year expiryyear annee jaar",
    "put_call": """putcall callput cp pc putorcall callorput calloput callouput putoucall optiontype typeoption
        optietype optiesoort soortoptie | type soort right sens cpf""",
    "kind": """kind instrumenttype producttype contracttype assettype assetclass securitytype sectype typeinstrument
        typeproduit typecontrat productsoort | category categorie nature""",
    "side": "side longshort ls buysell bs achatvente koopverkoop kv direction richting",
    "strike": """strike strikes strikeprice strikeprices strikepx exerciseprice exerciseprices prixexercice
        uitoefenprijs uitoefenprijzen uitoefenkoers strikeprijs | exercise exercice strk""",
    "position": """position positions positie posities netposition positionnette nettopositie openposition netqty
        netquantity closingposition endposition eodposition positionfinale eindpositie slotpositie
        | quantity qty quantite qte aantal contracts contrats contracten lots pos net holding nombre
        numbercontracts nocontracts nombrecontrats nbcontrats aantalcontracten hoeveelheid stuks""",
    "long": """long longs longposition longqty longquantity positionlongue positionacheteuse longpositie
        | bought achat achats gekocht koop""",
    "short": """short shorts shortposition shortqty shortquantity positioncourte positionvendeuse shortpositie
        | sold vente ventes verkocht verkoop geschreven""",
    "settlement_price": """settlementprice settlement settl settle settleprice settlprice sett settprice settlementpx
        dailysettlementprice dailysettlement dsp courscompensation prixcompensation compensation prixreglement
        coursreglement compens settlementprijs settlementkoers afrekenkoers afrekenprijs verrekenprijs verrekenkoers
        afwikkelingsprijs""",
    "lot_size": """lotsize contractsize multiplier tradingunit sharescontract quotite taillecontrat taillelot
        multiplicateur contractgrootte contractomvang | lot""",
    "reference_price": "referenceprice refprice prixreference coursreference referentieprijs referentiekoers",
    "kept_lot": "lotownclass quotiteclasseinitiale contractgrootteeigenklasse",
    "new_lot": """oclasslot oclasslotsize lotoclass lotsizeoclass quotiteclasserompus quotiterompus
        contractgrootteoklasse""",
    "equalisation": """equalisation equalization equalisationpayment equalizationpayment soulte egalisation
        paiementegalisation egalisatie egalisatiebetaling verrekening""",
    "variation_margin": "variationmargin margevariation appelmarge variatiemarge | vm",
    "cash": "| cash cashamount especes",
}
_KNOWN = {
    title: (role, 2 - tier)
    for role, titles in _TITLES.items()
    for tier, group in enumerate(titles.split("|"))
    for title in group.split()
}
_AFTER = {"strike": "adjusted_strike", "lot_size": "adjusted_lot_size", "settlement_price": "reference_price"}
_SMALL_WORDS = """d de du des l la le of the per par van in en on au op at my our own mon notre mijn onze calculated
    computed orig initial initiale old current original before cum ancien ancienne actuel actuelle avant
    oud oude huidig huidige voor"""
_SMALL = frozenset(_SMALL_WORDS.split())
_ADJUSTED = re.compile(r"adjusted|adj|revised|new|after|ajustee?s?|nouveau|nouvelle|apres|aangepaste?|nieuwe?|na")
_NEXT = re.compile(r"next|suivante?|volgende?")
_NOISE = re.compile(rf"{CURRENCY}|(?:[0-9]{{1,2}} )?\b{MONTH}\b\.? ?[0-9]+|[0-9]+[-/.][-/.0-9]+")
_LONGEST = 80


def _look_up(words: list[str]) -> tuple[str, int] | None:
    if found := _KNOWN.get("".join(words)) or _KNOWN.get("".join(w for w in words if w not in _SMALL or w == "own")):
        return found
    rest = [word for word in words if word not in _SMALL and not _ADJUSTED.fullmatch(word) and not _NEXT.match(word)]
    role, strength = _KNOWN.get("".join(rest), (None, 0))
    if role is None:
        return None
    if any(map(_NEXT.match, words)):
        return ("next_settlement_price", strength) if role == "settlement_price" else (IGNORED, 0)
    if any(map(_ADJUSTED.fullmatch, words)) and role not in OWN_FIGURES:
        return (_AFTER[role], strength) if role in _AFTER else (IGNORED, 0)
    return role, strength


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+|[0-9]+", re.sub(r"(?<![a-z])" + _NOISE.pattern, " ", text))


@lru_cache(maxsize=4096)
def role_of(title: str) -> tuple[str, int]:
    """A title's role, and how sure it is: 2 for a title that can mean nothing else, 0 for one that is not known."""
    if len(title) > _LONGEST:
        return IGNORED, 0
    text = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title))
    return _look_up(_words(text)) or _look_up(_words(re.sub(r"[(\[].*?[)\]]", " ", text))) or (IGNORED, 0)


def side_of(title: str) -> tuple[str, str] | None:
    """ "Call settlement" as ("call", "settlement"): a column of one side of an option chain."""
    sides = re.findall(r"(?i)(?<![a-z])(call|put)s?(?![a-z])", title)
    return (sides[0].lower(), re.sub(r"(?i)(call|put)s?", "", title).strip(" _")) if len(sides) == 1 else None
