"""PDFs that are built here from their operators, and the cipher against its standards' own examples."""

import io

import pypdf
import pytest
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from restrike.core.notes import Refusal
from restrike.readers.notice.attachment import read_attachment
from restrike.readers.notice.pdf import aes, read_pdf
from support import SHARED, needs_shared

CAPTION = "BT /F 10 Tf 50 800 Td (Individual Equity Options KWA) Tj ET "
TITLES = ["strike price", "adjusted strike price"] * 2
ROWS = [["18.00", "14.40", "9.00", "7.20"], ["", "", "20.00", "16.00"]]
READ = [("2024-06", "18.00"), ("2024-09", "9.00"), ("2024-09", "20.00")]


def dictionary(**entries):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def names(**entries):
    return dictionary(**{key: NameObject(f"/{value}") for key, value in entries.items()})


def stream(writer, operators, **entries):
    content = DecodedStreamObject()
    content.set_data(operators.encode("cp1252"))
    content.update(names(**entries))
    return writer._add_object(content)


def pdf(*pages, form="", algorithm=None, password=""):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    font = names(Type="Font", Subtype="Type1", BaseFont="Helvetica", Encoding="WinAnsiEncoding")
    resources = dictionary(Font=dictionary(F=font), XObject=dictionary(X=stream(writer, form, Subtype="Form")))
    for operators in pages:
        writer.add_blank_page(595, 842).update(dictionary(Contents=stream(writer, operators), Resources=resources))
    if algorithm:
        writer.encrypt(password, "owner", algorithm=algorithm)
    writer.write(file)
    return file.getvalue()


def cells(rows, top=700):
    return [
        (n, f"BT /F 9 Tf {50 + 110 * n} {top - 14 * line} Td ({cell}) Tj ET ")
        for line, row in enumerate(rows)
        for n, cell in enumerate(row)
        if cell
    ]


def drawn(found):
    return "".join(operators for _, operators in found)


def text_of(data):
    return read_pdf(data, 10**6, lambda _: None)


def series_of(data):
    found = read_attachment(text_of(data))
    assert found.unread == []
    return [(row.series.expiry, str(row.series.strike)) for row in found.rows]


TABLE = cells([["Jun-24", "", "Sep-24"], TITLES, *ROWS])
ONE_ARRAY = "BT /F 9 Tf 50 672 Td [(18.00) -9720 (14.40) -9720 (9.00) -10276 (7.20)] TJ ET "


@pytest.mark.parametrize(
    "data",
    [
        pdf(CAPTION + drawn(TABLE)),
        pdf(CAPTION + drawn(sorted(TABLE))),
        pdf(CAPTION + drawn(TABLE) * 2),
        pdf(CAPTION + "q 0.9 0 0 0.9 20 0 cm /X Do Q", form=drawn(TABLE)),
        pdf(CAPTION + drawn(TABLE[:-2]) + "/X Do", form=drawn(TABLE[-2:])),
        pdf(CAPTION + drawn(TABLE[:-2]), drawn(cells(ROWS[1:]))),
        pdf("0 1 -1 0 842 0 cm " + CAPTION + drawn(TABLE)),
        pdf(CAPTION + drawn(TABLE[:6]) + ONE_ARRAY + drawn(TABLE[-2:])),
    ],
    ids=["by row", "by column", "twice", "form", "row in a form", "next page", "turned", "one array"],
)
def test_a_short_row_keeps_its_expiry(data):
    assert series_of(data) == READ


def test_a_series_a_row_under_wrapped_titles():
    rows = [
        ["", "ISIN", "Old", "Adjusted"],
        ["Expiry", "code", "strike", "strike"],
        ["Jun 24", "NL01", "18.00", "14.40"],
    ]
    assert series_of(pdf(CAPTION + drawn(sorted(cells(rows))))) == READ[:1]


def test_prose_keeps_the_order_of_its_columns():
    left = "BT /F 10 Tf 12 TL 50 700 Td (The dividend is) Tj (EUR 1.00 a share.) ' ET "
    right = "BT /F 10 Tf 12 TL 300 700 Td (Het dividend is) Tj T* [(EUR 1,) 20 (00) -280 (per aandeel.)] TJ ET"
    assert text_of(pdf(left + right)) == "The dividend is\nEUR 1.00 a share.\nHet dividend is\nEUR 1,00 per aandeel."


def test_a_raised_figure_is_a_footnote_mark():
    page = (
        "BT /F 10 Tf 50 700 Td (A special dividend of EUR 5.20) Tj /F 6 Tf 4 Ts (1) Tj /F 10 Tf 0 Ts ( a share) Tj ET"
    )
    assert text_of(pdf(page)) == "A special dividend of EUR 5.20¹ a share"


def refusal_of(data):
    with pytest.raises(Refusal) as refused:
        text_of(data)
    return refused.value.problems[0].code


def test_a_form_that_draws_itself():
    assert refusal_of(pdf(CAPTION + "/X Do", form="/X Do")) == "pdf_damaged"


@pytest.fixture
def encrypting(monkeypatch):
    """Lets pypdf write AES too, to make the files."""

    def encrypt(self, data):
        padding = aes.BLOCK - len(data) % aes.BLOCK
        return bytes(aes.BLOCK) + aes.cbc_encrypt(self.key, bytes(aes.BLOCK), data + bytes([padding]) * padding)

    aes.lend_to_pypdf()
    monkeypatch.setattr(aes._Streams, "encrypt", encrypt)
    monkeypatch.setattr("pypdf._encryption.aes_ecb_encrypt", lambda key, data: aes.cbc_encrypt(key, bytes(16), data))


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-128", "AES-256-R5"])
def test_only_the_empty_password_opens(encrypting, algorithm):
    page = CAPTION + drawn(TABLE)
    assert series_of(pdf(page, algorithm=algorithm)) == READ
    assert refusal_of(pdf(page, algorithm=algorithm, password="secret")) == "pdf_locked"


@pytest.mark.parametrize(
    ("key", "start", "plain", "secret"),
    [
        # FIPS 197, appendices C.1 and C.3.
        (bytes(range(16)).hex(), "00" * 16, "00112233445566778899aabbccddeeff", "69c4e0d86a7b0430d8cdb78070b4c55a"),
        (bytes(range(32)).hex(), "00" * 16, "00112233445566778899aabbccddeeff", "8ea2b7ca516745bfeafc49904b496089"),
        # NIST SP 800-38A, F.2.1: the first two blocks.
        (
            "2b7e151628aed2a6abf7158809cf4f3c",
            bytes(range(16)).hex(),
            "6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e51",
            "7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2",
        ),
    ],
)
def test_published_vectors(key, start, plain, secret):
    key, start, plain, secret = map(bytes.fromhex, (key, start, plain, secret))
    assert (aes.cbc_encrypt(key, start, plain), aes.cbc_decrypt(key, start, secret)) == (secret, plain)


@needs_shared
@pytest.mark.parametrize("name", ["opens-without-password.pdf", "table-in-a-form.pdf"])
def test_the_shared_files(name):
    expiries = [expiry for expiry, _ in series_of((SHARED / "notices" / "pdf" / name).read_bytes())]
    assert expiries == (["2010-10"] * 2 + ["2010-12"] * 4 + ["2011-03"] * 3) * 2
