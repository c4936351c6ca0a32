"""A sentence that bears on the result is plain only in the words of ordinary notices."""

import pytest

from restrike import check_notice
from restrike.readers.vocabulary.notices import LANGUAGES
from restrike.readers.vocabulary.notices.ordinary import keys_of, lists_of
from support import about, assert_has

DIVIDEND = "Quarnes will pay a special dividend of EUR 1.20 per share."
NOTICES = {
    "en": about("Special dividend", DIVIDEND + " {}"),
    "fr": "Marché de Paris No. CA200102DE1\nDate effective: 3 février 2020\nOptions: QRS\nSociété: Quarnes\n"
    "Quarnes verse un dividende exceptionnel de 1,20 € par action. {}\n"
    "Les contrats sont ajustés par la méthode du ratio pour les options et les futures.",
    "nl": "No. CA200102DE1\nIngangsdatum: 3 februari 2020\nOpties: QRS\nOnderneming: Quarnes\n"
    "Quarnes keert een speciaal dividend van EUR 1,20 per aandeel uit. {}\n"
    "De contracten worden aangepast met de ratio methode voor het aandeel en de opties.",
}


def questions(text, **more):
    return [(one["reason"], one["text"]) for one in check_notice(text.encode(), **more)["unexplained"]]


@pytest.mark.parametrize(
    ("lang", "sentence", "word"),
    [
        ("en", "The board has thought better of it.", "thought"),
        ("en", "Following talks the board relented.", "relented"),
        ("en", "The latter is paid a week later.", "week"),
        ("en", "The latter follows in the spring.", "spring"),
        ("en", "On 20 January 2020 the meeting quashed the plan.", "quashed"),
        ("en", "The above is a draft.", "draft"),
        ("en", "Shareholders said no.", "no"),
        ("en", "Members should not rely on the amount above.", "not"),
        ("en", "The board has proposed a higher amount.", "higher"),
        ("en", "The amount is stated in Canadian dollars.", "dollars"),
        ("en", "The ex-date moves to the week after.", "moves"),
        ("en", "Only the futures will be adjusted.", "Only"),
        ("en", "The dividend was refused, see the website for information.", "refused"),
        ("en", "\n\nDIVIDEND SCRUBBED\n", "SCRUBBED"),
        ("fr", "Le projet est caduc.", "caduc"),
        ("fr", "Ces chiffres sont fictifs.", "fictifs"),
        ("nl", "De uitkering wordt teruggedraaid.", "teruggedraaid"),
        ("nl", "Het bedrag wordt hoger.", "hoger"),
    ],
)
def test_a_remark_without_a_figure_is_asked_about(lang, sentence, word):
    assert questions(NOTICES[lang].format(sentence)) == [("not_plain", word)]


@pytest.mark.parametrize(
    ("lang", "sentence"),
    [
        ("en", "The effective date is to be confirmed."),
        ("en", "The amount of the special dividend is under review."),
        ("fr", "La date effective reste à confirmer."),
        ("nl", "Het bedrag is nog niet bekend."),
    ],
)
def test_a_term_that_is_stated_but_called_unsettled_is_asked_about(lang, sentence):
    assert [reason for reason, _ in questions(NOTICES[lang].format(sentence))] == ["remark"]


@pytest.mark.parametrize(
    ("lang", "sentence"),
    [
        ("en", "The ratio is to be determined."),
        ("en", "The cum price is not yet known."),
        ("en", "The adjusted terms will be announced after the close."),
        ("en", "The payment date is to be confirmed."),
        ("en", "The special dividend reflects a bumper harvest."),
        ("en", "Orders still resting at the close forfeit their place."),
        ("en", "The special dividend marks the 125th anniversary."),
        ("fr", "La quotité sera divisée par le ratio. Tous droits réservés."),
        ("en", "Quarnes runs ferries between the mainland and the islands."),
        ("en", "It is a leading supplier of marine coatings."),
        ("en", "The supervisory board has endorsed the proposal."),
        ("en", "No action is required from Members."),
        ("en", "The ISIN does not change."),
        ("en", "The dividend has not yet been approved."),
        ("en", "The ordinary dividend does not give rise to an adjustment."),
        ("en", "Adjustments will only be made insofar as the entitlement has a value."),
        ("en", "Nobody is liable for any mishap caused by this notice."),
        ("fr", "Cette distribution sera imputée sur les primes d'émission."),
        ("fr", "Les autres caractéristiques du contrat demeurent inchangées."),
        ("nl", "De uitkering is onderworpen aan dividendbelasting."),
        ("nl", "Leden hoeven geen actie te ondernemen."),
    ],
)
def test_background_and_routine_raise_no_question(lang, sentence):
    assert questions(NOTICES[lang].format(sentence)) == []


@pytest.mark.parametrize(
    "sentence",
    [
        "Oudewater will distribute a dividend too.",
        "The same applies to Oudewater NV.",
        "Holders also receive shares in Oudewater.",
        "Its subsidiary Oudewater NV (options ODW) is concerned.",
    ],
)
def test_another_company_is_asked_about(sentence):
    assert questions(NOTICES["en"].format(sentence)) == [("other_company", "Oudewater")]


def test_a_ratio_that_bears_a_sum_out_does_not_explain_its_sentence():
    details = "The special dividend of EUR 1.20 per share is fictitious."
    assert questions(about("Special dividend", details)) == [("unknown_word", "EUR 1.20")]
    final = about("Special dividend", f"{details} Cum Event Price: EUR 30.00. Ratio: 0.96000000.")
    assert questions(final) == [("not_plain", "fictitious")]


def test_an_o_class_is_taken_only_from_a_plain_clause(notice):
    text = NOTICES["en"].format("Euronext has forgone the O-class QRO.")
    (question,) = notice(text).json["unexplained"]
    assert question["reason"] == "clause_not_plain"
    dismissed, confirmed = (notice(text, answer, question["number"]) for answer in ("--dismiss", "--confirm"))
    assert (dismissed.code, dismissed.json["request"]["overrides"]) == (0, {"lot_treatment": "whole_lot"})
    assert (confirmed.code, confirmed.json["request"]["contracts"][0]["new_code"]) == (0, "QRO")
    assert "overrides" not in confirmed.json["request"]


def test_a_method_that_is_said_plainly_goes_first():
    text = about("Demerger", "Euronext shuns the Package Method. Holders get 1 Oudewater share for every 4 shares.")
    assert check_notice(text.encode())["request"]["event"]["type"] == "demerger"
    assert questions(text) == [("second_method", "Package Method")]


def test_a_ratio_among_the_terms_of_an_offer_is_not_taken():
    text = about("Merger", "Oudewater offers its own shares.\nRatio: 1.25000")
    assert questions(text) == [("whose_ratio", "1.25000")]
    assert_has(check_notice(text.encode()), {"notice": {"status": "preliminary"}, "result": None})


def test_a_date_after_the_word_effective():
    text = f"Company: Quarnes\nEquity options QRS\nPublished 2020-01-02, effective 2020-02-03.\n{DIVIDEND} Ratio Method"
    assert_has(check_notice(text.encode()), {"notice": {"effective_date": "2020-02-03"}, "unexplained": []})


def test_an_ordinary_word_is_found_in_its_forms():
    assert all(keys_of(word, "en") for word in ("Submitting", "facilities", "broader"))
    assert keys_of("beursvennootschap", "nl")
    assert not any(keys_of(word, "en") for word in ("off", "notional", "pair"))


def test_each_language_has_the_same_lists():
    assert len({tuple(lists_of(lang)) for lang in LANGUAGES}) == 1


def test_the_value_of_a_right_may_be_given_a_letter():
    terms = "Holders may subscribe for 2 new shares for every 7 shares held at a subscription price of EUR 5.00."
    formulas = "\nValue of the right (V) = (Cum Event Price - EUR 5.00) / ({} + 1)"
    formulas += "\nRatio = (Cum Event Price - V) / Cum Event Price"
    assert questions(about("Rights issue", terms + formulas.format("7/2"))) == []
    assert questions(about("Rights issue", terms + formulas.format("2/7"))) != []
