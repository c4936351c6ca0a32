"""The words for each kind of event, and for the close, in folded English, French and Dutch."""

KINDS = {
    "special_dividend": r"(?:special|speciaal|speciale|extraordinary|exceptional|extra|super|bijzonder|buitengewoon)"
    r" ?(?:cash |interim )?dividend|dividende (?:special|exceptionnel|extraordinaire)|distribution exceptionnelle"
    r"|(?:special|extraordinary) (?:cash )?distribution",
    "return_of_capital": r"(?:return|repayment|reduction) of (?:share )?capital"
    r"|capital (?:return|repayment|reduction|decrease)|(?:remboursement|reduction) d[eu] capital"
    r"|(?:terugbetaling|teruggave) van kapitaal|kapitaal ?s?(?:terugbetaling|vermindering|teruggave|uitkering)",
    "rights_issue": r"rights? (?:issue|offering)|augmentation de capital|emission de droits|claim-? ?emissie"
    r"|kapitaalverhoging",
    "bonus_issue": r"bonus (?:share )?issue|bonus shares|scrip issue|bonus ?(?:emissie|aandelen|uitgifte)"
    r"|attribution (?:gratuite d'actions|d'actions gratuites)",
    "split": r"(?:reverse )?(?:stock |share )?split\b|(?:share )?consolidation|subdivision|regroupement|samenvoeging"
    r"|division (?:d'actions?|des actions|du nominal|de l'action)|(?:omgekeerde )?(?:aandelen|\b)splitsing",
    "demerger": r"demerger|spin-? ?off|scission|afsplitsing",
    "merger": r"merger|take-? ?over|(?:exchange|tender|public) offer|fusion|offre publique|fusie|overname"
    r"|openbaar bod",
}
EVENT = "|".join(KINDS.values())
CASH_KINDS = ("special_dividend", "return_of_capital")
CASH_EVENT = "|".join(KINDS[kind] for kind in CASH_KINDS)
CLOSE = (
    r"(?:cum[ -]event[ -](?:price|prijs|koers)|(?:prix|cours) cum[ -]event|closing price|cours de cloture|slotkoers)"
)
