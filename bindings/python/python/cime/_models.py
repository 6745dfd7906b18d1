"""Checking, comparing, changing and joining models. Each takes paths, bytes and documents alike."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal

from . import _native
from ._document import Document
from ._errors import Diagnostic, usage
from ._sources import Schemas, Source, documents, one_or_more, only, reader


def check(
    *sources: Source,
    schema: Schemas = None,
    encoding: str | None = None,
    strict: bool = False,
    limits: Mapping[str, int] | None = None,
) -> list[Diagnostic]:
    """Lists the faults of syntax and, if there are none, those against `schema` or the files' own.

    The sources are checked as one set. They are sound if no diagnostic has the severity `error`.
    """
    if not sources:
        raise usage("there is nothing to check")
    given = [source._native if isinstance(source, Document) else source for source in sources]
    return _native.check(given, reader(schema, encoding, strict=strict, recover=True, limits=limits))


def diff(
    old: Source,
    new: Source,
    *,
    form: Literal["statements", "verbs"] = "statements",
    key: str | Sequence[str] | None = None,
    schema: Schemas = None,
) -> Document:
    """The increment that leads from one model to another.

    `key` names the column that tells apart rows without identifiers: `COLUMN` or `CLASS.COLUMN`.
    """
    reading = reader(schema)
    before, after = only(documents([old], reading)), only(documents([new], reading))
    return Document(*_native.diff(before, after, form, one_or_more(key)))


def apply(
    base: Source,
    *increments: Source,
    reverse: bool = False,
    force: bool = False,
    cascade: bool | None = None,
    key: str | Sequence[str] | None = None,
    schema: Schemas = None,
) -> Document:
    """The model after the increments, which are given oldest first. `base` stays as it is.

    An increment that does not fit raises an `Error` with each cause, unless `force` applies what
    fits. `reverse` undoes the increments, newest first. `cascade` overrides what they say.
    """
    reading = reader(schema)
    model, steps = only(documents([base], reading)), documents(increments, reading)
    return Document(*_native.apply(model, steps[::-1] if reverse else steps, reverse, force, cascade, one_or_more(key)))


def merge(*sources: Source, prefer: Literal["first", "last"] | None = None, schema: Schemas = None) -> Document:
    """One model of several profiles or areas. A conflict raises an `Error` unless `prefer` decides."""
    return Document(*_native.merge(documents(sources, reader(schema)), prefer))
