"""Letters to clients: one for each account, or a general explanation where there are no accounts."""

import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from ...messages import Wording
from ...records.letter import Sender
from ...records.outcome import Outcome
from .content import Composer, Letter
from .markup import document

_LONGEST_NAME = 60
_PROGRESS_EVERY = 50


class Letters:
    """Raises `Refusal` where the terms are not complete. The close alone may be lacking."""

    def __init__(
        self, outcome: Outcome, say: Wording, sender: Sender, progress: Callable[[float], None] = lambda _: None
    ) -> None:
        self._composer, self._say, self._progress = Composer(outcome, say, sender), say, progress
        self.accounts = [account for account in self._composer.holdings if account is not None]

    def remarks(self) -> list[str]:
        """What the sender must know before sending."""
        composer, say = self._composer, self._say
        remarks = [say("letters.all_drafts", reason=reason) for reason in composer.doubts]
        if count := sum(map(composer.is_doubted, self.accounts)):
            remarks.append(say("letters.some_drafts", count=count))
        if self.accounts and (unnamed := composer.holdings.get(None)):
            remarks.append(say("letters.unnamed", count=len(unnamed)))
        return remarks

    def html(self, accounts: Sequence[str] | None = None, *, styled: bool = True) -> str:
        """One document with the letters of these accounts, or with all."""
        return document(list(self._letters(accounts or self.accounts)), self._say.lang, styled=styled)

    def zipped(self) -> bytes:
        """A document for each letter."""
        names = file_names(self._say("letter.file_name"), self.accounts)
        output = io.BytesIO()
        with ZipFile(output, "w") as archive:
            for name, letter in zip(names, self._letters(self.accounts), strict=True):
                entry = ZipInfo(name)
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, document([letter], self._say.lang).encode(errors="replace"), ZIP_DEFLATED)
        return output.getvalue()

    def _letters(self, accounts: Sequence[str]) -> Iterator[Letter]:
        if not accounts:
            yield self._composer.general()
        for done, account in enumerate(accounts, 1):
            yield self._composer.to(account)
            if done % _PROGRESS_EVERY == 0:
                self._progress(done / len(accounts))


def file_names(stem: str, accounts: Sequence[str]) -> list[str]:
    """Names that any file system takes, and keeps apart.

    One that had to change ends in "~" and its letter's number, so that it never passes for another account's.
    """
    names, used = [], set()
    for number, account in enumerate(accounts, 1):
        unaccented = unicodedata.normalize("NFKD", account).encode("ascii", "ignore").decode()
        name = re.sub(r"[^A-Za-z0-9_-]+", "-", unaccented)[:_LONGEST_NAME]
        if name != account or name.lower() in used:
            name = f"{name.strip('-')}~{number}"
        used.add(name.lower())
        names.append(f"{stem}-{name}.html")
    return names or [f"{stem}.html"]
