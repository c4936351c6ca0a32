"""Books and helpers that several tests share."""

from support import TELENET, TLN, xlsx_of

CLEAN = (
    "code,expiry,put_call,strike,position,settlement_price\nTLN,2011-08,call,26.00,10,6.45\n"
    "TLN,2011-12,put,32.50,-1200,2.10\n"
)
MIXED = {**TELENET, "contracts": [TLN, {"kind": "option", "code": "TLO"}, {"kind": "future", "code": "TL6"}]}
SAME = {
    "french": "Positions au 25/07/2011;;\n\nÉchéance;Type;Prix d'exercice (€);Quantité;Cours de compensation\n"
    "août-11;C;26,00 €;10;6,45\ndéc.-11;P;32,5;-1 200;2,10\nTotal;;;-1 190;\n",
    "dutch": "Afloop\tSoort\tUitoefenprijs\tAantal\tSettlementprijs\naug 2011\tCall\t26,-\t10\t6,45\n"
    "dec 2011\tPut\t32,50\t1.200-\t2,1\n",
    "brackets": 'Expiry,C/P,Strike,Qty,Settle\nAUG11,c,$26,+10,6.45\nDEC11,p,32.5,"(1,200)",2.1\n',
    "sides": "Maturity|Call/Put|Exercise price|Buy/Sell|Quantity|DSP\n201108|C|26|B|10|6.45\n"
    "201112|P|32.5|S|1200|2.10\n",
    "long and short": "Expiry;P/C;Strike;Long;Short;Settlement\n08/2011;C;26;10;;6.45\n12/2011;P;32.5;100;1300;2.10\n",
    "words": "Expiry;Type;Strike;Position;Settlement\n2011-08;C;26;10 long;6.45\n2011-12;P;32.5;short 1200;2.10\n",
    "names": "Product;Position;Settlement price\nTLN C26.00 AUG11;10;6.45\nTLN P DEC 2011 32,5;−1200;2.10\n",
    "headings": "Aug 2011\nType,Strike,Position,Settlement\nC,26,10,6.45\n\nDec 2011\n"
    "Type,Strike,Position,Settlement\nP,32.5,-1200,2.10\n",
    "aligned": "Expiry    Type  Strike price  Position  Settlement\nAug 2011  Call  26.00         10        6.45\n"
    "Dec 2011  Put   32.50         -1200     2.10\n",
    "markdown": "| Expiry | Type | Strike | Position | Settlement |\n|---|---|--:|--:|--:|\n"
    "| 2011-08 | C | 26 | 10 | 6.45 |\n| 2011-12 | P | 32.5 | -1200 | 2.1 |\n",
    "declared": 'sep=;\nMonth;Year;Type;Strike;Position;Settlement\nAug;2011;C;="26.00";10;6.45\n'
    'Dec;2011;P;="32.50";-1200;2.10\n',
    "footer": CLEAN + "\nPrinted on 25/07/2011 at 18:02\n",
    "units": CLEAN.replace("price\n", "price\n,,,EUR,,EUR\n"),
    "workbook": xlsx_of(
        {
            "Cover": [["Book of 25 July 2011"]],
            "Positions": [
                ["Expiry", "Type", "Strike", "Position", "Settlement"],
                ["Aug-11", "C", 26, 10, 6.450000000000001],
                ["Dec-11", "P", 32.5, -1200, 2.1],
            ],
        }
    ),
}


def rows(run, *keys):
    assert run.code != 2, run.out
    return [tuple(row.get(key) for key in keys) for row in run.series]
