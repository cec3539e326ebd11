"""A dict and a list that cannot be changed, and that otherwise compare and print as usual."""

from typing import Any, NoReturn, TypeVar

_Item = TypeVar("_Item")


def _refuse(self: object, *arguments: Any, **keywords: Any) -> NoReturn:
    raise TypeError("A result cannot be changed. Work on a copy, made with dict(...) or list(...).")


class FrozenDict(dict[str, _Item]):
    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


class FrozenList(list[_Item]):
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenList, (list(self),)


def freeze(record: object, *names: str) -> None:
    """Replace the dicts and lists in these fields of a frozen dataclass by frozen copies."""
    fields = vars(record)
    for name in names:
        kind = type(fields[name])
        if kind is dict or kind is list:
            fields[name] = (FrozenDict if kind is dict else FrozenList)(fields[name])
