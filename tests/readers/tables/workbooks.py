"""The smallest workbooks of each format, written by hand so that a test can spell them as it likes."""

import io
import zipfile
from struct import pack

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def links(target, kind):
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    link = f'<Relationship Id="rId1" Type="{LINKS}/{kind}" Target="{target}"/>'
    return f'<Relationships xmlns="{space}">{link}</Relationships>'


def xlsx(rows, after="", book="", parts=None, prefix="", main=MAIN):
    """`rows` is the XML inside <sheetData>, `after` what follows that, and `book` what follows <sheets>."""
    declared, x = (f"xmlns:{prefix}", f"{prefix}:") if prefix else ("xmlns", "")
    sheets = '<sheets><sheet name="Book" sheetId="1" r:id="rId1"/></sheets>'
    sheet = f'<{x}worksheet {declared}="{main}"><{x}sheetData>{rows}</{x}sheetData>{after}</{x}worksheet>'
    return zipped(
        {
            "_rels/.rels": links("xl/workbook.xml", "officeDocument"),
            "xl/workbook.xml": f'<workbook xmlns="{main}" xmlns:r="{LINKS}">{sheets}{book}</workbook>',
            "xl/_rels/workbook.xml.rels": links("worksheets/sheet1.xml", "worksheet"),
            "xl/worksheets/sheet1.xml": sheet,
            **(parts or {}),
        }
    )


def ods(rows=(), more="", generator="a script"):
    """`more` is the XML of further rows."""

    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows) + more
    names = ("office", "table", "text")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    sheets = f'<office:spreadsheet><table:table table:name="Book">{body}</table:table></office:spreadsheet>'
    content = f"<office:document-content {spaces}><office:body>{sheets}</office:body></office:document-content>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "meta.xml": f"<meta><meta:generator>{generator}</meta:generator></meta>",
            "content.xml": content,
        }
    )


def xlsb_record(kind, body=b""):
    def varying(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varying(number >> 7)

    return varying(kind) + varying(len(body)) + body


def xlsb_row(row):
    return xlsb_record(0, pack("<I", row) + bytes(13))


def xlsb(rows=(), more=b"", after=b""):
    """`more` are further records of the sheet's data, and `after` those that follow it."""

    def text(value):
        return pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        kind, body = (6, text(value)) if isinstance(value, str) else (5, pack("<d", value))
        return xlsb_record(kind, pack("<II", column, 0) + body)

    data = b"".join(xlsb_row(n) + b"".join(map(cell, range(len(row)), row)) for n, row in enumerate(rows)) + more
    start = xlsb_record(129) + xlsb_record(148, bytes(16)) + xlsb_record(145)
    sheet = xlsb_record(156, pack("<II", 0, 1) + text("rId1") + text("Book"))
    return zipped(
        {
            "_rels/.rels": links("xl/workbook.bin", "officeDocument"),
            "xl/workbook.bin": xlsb_record(131) + xlsb_record(143) + sheet + xlsb_record(144) + xlsb_record(132),
            "xl/_rels/workbook.bin.rels": links("worksheets/sheet1.bin", "worksheet"),
            "xl/worksheets/sheet1.bin": start + data + xlsb_record(146) + after + xlsb_record(130),
        }
    )


def xls_record(kind, body=b""):
    return pack("<HH", kind, len(body)) + body


def xls(rows=(), more=b"", book=b"", stream_name="Workbook"):
    """`more` are further records of the sheet, and `book` of the workbook."""

    def start(kind):
        return xls_record(0x809, pack("<HH", 0x600, kind) + bytes(12))

    def cell(row, column, value):
        if isinstance(value, str):
            return xls_record(0x204, pack("<HHHHB", row, column, 0, len(value), 1) + value.encode("utf-16-le"))
        return xls_record(0x203, pack("<HHHd", row, column, 0, value))

    def head(sheet_at):
        return start(5) + book + xls_record(0x85, pack("<IHBB", sheet_at, 0, 4, 0) + b"Book") + xls_record(0x0A)

    cells = b"".join(cell(n, column, value) for n, row in enumerate(rows) for column, value in enumerate(row))
    return compound(stream_name, head(len(head(0))) + start(0x10) + cells + more + xls_record(0x0A))


def compound(name, stream):
    """A compound file ([MS-CFB]) of one stream: a header, the table of sectors, the directory, and the stream."""
    free, end, size = 0xFFFFFFFF, 0xFFFFFFFE, 4096

    def entry(title, kind, child, first, length):
        title = (title + "\0").encode("utf-16-le")
        links = pack("<HBBIII", len(title), kind, 1, free, free, child)
        return title.ljust(64, b"\0") + links + bytes(36) + pack("<IQ", first, length)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16) + pack("<5H6x", 0x3E, 3, 0xFFFE, 9, 6)
    header += pack("<10I", 0, 1, 1, 0, size, end, 0, end, 0, 0).ljust(512 - len(header), b"\xff")
    table = pack("<10I", 0xFFFFFFFD, end, *range(3, 10), end).ljust(512, b"\xff")
    unused = bytes(68) + b"\xff" * 12 + bytes(48)
    directory = entry("Root Entry", 5, 1, end, 0) + entry(name, 2, free, 2, size) + unused * 2
    return header + table + directory + stream.ljust(size, b"\0")
