"""A choice between two values without a branch, for where the processor could not guess it."""

from typing import Any, TypeVar

from numba import types
from numba.extending import intrinsic, overload

Value = TypeVar("Value", int, float)


def pick(condition: bool, if_true: Value, if_false: Value) -> Value:
    return if_true if condition else if_false


@intrinsic  # type: ignore[untyped-decorator]
def _select(typing: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        chosen = builder.select(*arguments)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))  # or LLVM makes a branch of it again
        return chosen

    kind = typing.unify_types(types.unliteral(if_true), types.unliteral(if_false))
    return kind(types.boolean, kind, kind), lower


@overload(pick)
def _compiled_pick(condition, if_true, if_false):  # type: ignore[no-untyped-def]
    return lambda condition, if_true, if_false: _select(condition, if_true, if_false)
