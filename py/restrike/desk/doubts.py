"""The user's positions against a notice's attachment."""

from ..core.listed import Listed, doubt_findings, doubts_about
from ..records.notice import Notice
from ..records.outcome import Outcome


def with_doubts(outcome: Outcome, notice: Notice) -> Outcome:
    """The outcome with each position that the attachment does not list, and a warning about them."""
    if not (adjustment := outcome.calculated):
        return outcome
    options = [row for row in notice.attachment.rows if row.kind == "option"]
    doubts = doubts_about(adjustment, [Listed(row.code, row.series, row.adjusted) for row in options])
    findings = (*doubt_findings(adjustment, doubts), *adjustment.findings)
    return outcome._replace(calculated=adjustment._replace(findings=findings), doubts=doubts)
