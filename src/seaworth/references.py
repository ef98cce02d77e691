"""Pass a named tuple of arrays to a kernel as one pointer.

numba passes a tuple by value, seven words for each array. For the engine's tables that doubles the time to compile,
and slows the run. Kernels read a `Reference` as they would the tuple, with one difference: its arrays take no negative
index, which saves a test on each access. With NUMBA_BOUNDSCHECK=1 such an index is an error.
"""

import operator
import zlib
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)
from numba.np.arrayobj import populate_array

Tuple = TypeVar("Tuple", bound=tuple[Any, ...])
_WORD = ir.IntType(64)


def reference(fields: Tuple) -> Tuple:
    """For a kernel only. The arrays are shared; the numbers are copied."""
    return fields if numba.config.DISABLE_JIT else cast(Tuple, _Reference(fields))


class _Reference:
    def __init__(self, fields: Any) -> None:
        self._fields, self._words = fields, np.array([*_words_of(fields)], np.int64)
        self._numba_type_, self.address = _type_of(_form_of(fields)), self._words.ctypes.data


def _words_of(value: Any) -> Iterator[int]:
    if isinstance(value, tuple):
        for field in value:
            yield from _words_of(field)
    elif isinstance(value, np.ndarray):
        assert value.flags.c_contiguous
        yield from (value.ctypes.data, *value.shape)
    else:
        yield int(np.float64(value).view(np.int64) if isinstance(value, float) else operator.index(value))


def _form_of(value: Any) -> Any:
    if isinstance(value, tuple):
        return type(value), tuple(map(_form_of, value))
    return (value.dtype, value.ndim) if isinstance(value, np.ndarray) else isinstance(value, float)


@cache
def _type_of(form: Any) -> Any:
    if isinstance(form, bool):
        return types.float64 if form else types.int64
    if isinstance(form[0], np.dtype):
        return _ArrayType(numba.from_dtype(form[0]), form[1], "C")
    fields = tuple(map(_type_of, form[1]))
    return types.BaseTuple.from_types(fields) if form[0] is tuple else _ReferenceType(form[0], fields)


class _ReferenceType(types.Type):  # type: ignore[misc]
    def __init__(self, kind: Any, fields: tuple[Any, ...]) -> None:
        self.kind, self.fields = kind, fields
        super().__init__(f"{kind.__name__}_{zlib.crc32(str(fields).encode()):08x}")

    @property
    def key(self) -> Any:
        return self.kind, self.fields

    def __hash__(self) -> int:
        return hash(self.name)  # numba hashes types all the time, and the fields are many


class _ArrayType(types.Array):  # type: ignore[misc]
    def __init__(self, dtype: Any, ndim: int, layout: str) -> None:
        super().__init__(dtype, ndim, layout, name=f"forward_array({dtype}, {ndim}d, {layout})")

    def copy(self, dtype: Any = None, ndim: int | None = None, layout: str | None = None, readonly: Any = None) -> Any:
        return _ArrayType(dtype or self.dtype, self.ndim if ndim is None else ndim, layout or self.layout)


def _size_in_words(kind: Any) -> int:
    if isinstance(kind, _ReferenceType):
        return sum(map(_size_in_words, kind.fields))
    return len(kind) if isinstance(kind, types.BaseTuple) else 1 + int(getattr(kind, "ndim", 0))


register_model(_ArrayType)(models.ArrayModel)
register_model(_ReferenceType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _WORD.as_pointer()))


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = _ReferenceType

    def generic_resolve(self, kind: _ReferenceType, name: str) -> Any:
        return dict(zip(kind.kind._fields, kind.fields, strict=True)).get(name)


def _unbox(kind: _ReferenceType, boxed: Any, unboxer: Any) -> Any:
    address = unboxer.pyapi.object_getattr_string(boxed, "address")
    pointer = unboxer.builder.bitcast(unboxer.pyapi.long_as_voidptr(address), _WORD.as_pointer())
    unboxer.pyapi.decref(address)
    return NativeValue(pointer)


def _read_field(context: Any, builder: Any, kind: _ReferenceType, pointer: Any, name: str) -> Any:
    place = kind.kind._fields.index(name)
    field, start = kind.fields[place], sum(map(_size_in_words, kind.fields[:place]))

    def word(offset: int, of_type: Any = _WORD) -> Any:
        value = builder.load(builder.bitcast(builder.gep(pointer, [_WORD(start + offset)]), of_type.as_pointer()))
        value.set_metadata("invariant.load", builder.module.add_metadata([]))  # so that no store forces a new read
        return value

    if isinstance(field, _ReferenceType):
        return builder.gep(pointer, [_WORD(start)])
    if not isinstance(field, _ArrayType):
        return word(0, context.get_value_type(field))
    array, item = context.make_array(field)(context, builder), context.get_data_type(field.dtype)
    shape, strides = [word(1 + axis) for axis in range(field.ndim)], [_WORD(context.get_abi_sizeof(item))]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    populate_array(array, word(0, item.as_pointer()), shape, strides, strides[-1], meminfo=None)
    return array._getvalue()


def _with_unsigned_index(access: Callable[..., Any]) -> Callable[..., Any]:
    def unsigned(index: Any) -> Any:
        if isinstance(index, types.BaseTuple):
            return types.BaseTuple.from_types([unsigned(one) for one in index])
        return types.uintp if isinstance(index, types.Integer) else index

    def lowered(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array, index, *others = signature.args
        plain = signature.return_type(types.Array(array.dtype, array.ndim, array.layout), unsigned(index), *others)
        converted = context.cast(builder, arguments[1], index, unsigned(index))
        return context.get_function(access, plain)(builder, [arguments[0], converted, *arguments[2:]])

    return lowered


unbox(_ReferenceType)(_unbox)
lower_getattr_generic(_ReferenceType)(_read_field)
for _index in (types.Integer, types.BaseTuple):
    lower_builtin(operator.getitem, _ArrayType, _index)(_with_unsigned_index(operator.getitem))
    lower_builtin(operator.setitem, _ArrayType, _index, types.Any)(_with_unsigned_index(operator.setitem))
