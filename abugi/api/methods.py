"""A function whose first argument is a grammar, as a method of `Grammar`."""

from collections.abc import Callable
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar, cast

P = ParamSpec("P")
R = TypeVar("R")


class Method(Generic[P, R]):
    """The function is asked for on first use, so that its module is loaded only if it is needed."""

    def __init__(self, function: Callable[[], Callable[Concatenate[Any, P], R]]) -> None:
        self._function = function

    def __get__(self, instance: object, owner: type | None = None) -> Callable[P, R]:
        return cast(Callable[P, R], self._function().__get__(instance, owner))
