"""Apply the stored corrections to words that have just been learned without them."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection

from abugi.api.corrections import citing, stored
from abugi.api.corrections.applying import learn_alternations, learn_biases, refresh
from abugi.api.learning.loaded import Loaded
from abugi.induce.interface import method_of
from abugi.lexemes.incremental.unseen import cut_unseen
from abugi.settings import Settings
from abugi.store.tables import corrections


def after_full_pass(conn: Connection, settings: Settings) -> None:
    """Learn from every correction again, now that all the stored rows are uncorrected."""
    memory, pins = Loaded(), stored.pins(conn)
    profiles = uncorrected_profiles(conn, memory, settings, list(pins))
    stored.write_pins(conn, {w: pin._replace(profile=profiles[w]) for w, pin in pins.items()})
    corrections.write_citations(conn, {}, replace_all=True)
    cited = citing.learn(conn, again=True)
    layer = stored.layer(conn, memory.lexeme_model(conn), revise=method_of(settings).REVISES)
    layer, recut = learn_biases(conn, memory, replace(layer, biases={}, alternations=()), 0)
    layer, regrouped = learn_alternations(conn, memory, layer)
    refresh(conn, layer, {*cited, *regrouped, *pins, *layer.named}, recut)


def uncorrected_profiles(
    conn: Connection, memory: Loaded, settings: Settings, words: Sequence[str]
) -> dict[str, bytes]:
    """The profiles that words, known or not, would have with no corrections."""
    vocabulary = stored.UncorrectedVocabulary(conn)
    profiles = vocabulary.profiles(words)
    if unseen := [word for word in words if word not in profiles]:
        inducer = memory.inducer(conn, settings)
        induced = dict(zip(unseen, inducer.profiles(unseen), strict=True))
        model = memory.lexeme_model(conn)
        profiles |= cut_unseen(model, induced, vocabulary) if inducer.REVISES else induced
    return profiles
