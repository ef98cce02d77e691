"""A choice between two values without a branch, for where the processor could not guess it."""

from typing import Any, TypeVar

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

Value = TypeVar("Value", int, float)
_WORD = ir.IntType(64)


def pick(condition: bool, if_true: Value, if_false: Value) -> Value:
    return if_true if condition else if_false


@intrinsic  # type: ignore[untyped-decorator]
def _select(typing: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        # The empty assembly hides where the mask came from. Otherwise LLVM would make a branch of it again.
        mask = builder.asm(ir.FunctionType(_WORD, [_WORD]), "", "=r,0", [builder.sext(arguments[0], _WORD)], False)
        first, second = (builder.bitcast(value, _WORD) for value in arguments[1:])
        return builder.bitcast(builder.xor(second, builder.and_(builder.xor(first, second), mask)), arguments[1].type)

    kind = typing.unify_types(types.unliteral(if_true), types.unliteral(if_false))
    return kind(types.boolean, kind, kind), lower


@overload(pick)
def _compiled_pick(condition, if_true, if_false):  # type: ignore[no-untyped-def]
    return lambda condition, if_true, if_false: _select(condition, if_true, if_false)
