"""The three ways in which numba compiles Seaworth's code.

Kernels allocate nothing, so they run without numba's reference counting, which would otherwise cost more than the
simulation itself: each call that passes a tuple of arrays would count every array in and out.

This file and `references` reach into numba, which is why its version has an upper bound.
"""

import hashlib
import os
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba import types
from numba.core.caching import IndexDataCacheFile, UserProvidedCacheLocator
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher

from seaworth.fingerprints import code_hash

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class _AnyInstallation(UserProvidedCacheLocator):  # type: ignore[misc]
    """The cache's folder is named for the sources' content, so their place need not matter."""

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return f"{Path(py_file).parent.name}_numba{numba.__version__}"


class _FileForEachVersion(IndexDataCacheFile):  # type: ignore[misc]
    """numba numbers a function's versions through one index. Two nodes that compile at once can take the same number,
    and later load each other's code. Here a file is named for its argument types and processor, and there is no index.
    """

    def save(self, key: Any, data: Any) -> None:
        self._save_data(self._name_of(key), data)

    def load(self, key: Any) -> Any:
        try:
            return self._load_data(self._name_of(key))
        except (OSError, EOFError, pickle.UnpicklingError):  # none yet, or one that a full disk cut short
            return None

    def _name_of(self, key: Any) -> str:
        version = repr([*map(str, key[0]), *key[1:]])
        return f"{Path(self._index_name).stem}.{hashlib.sha256(version.encode()).hexdigest()[:16]}.nbc"


class _Callee(CPUDispatcher):  # type: ignore[misc]
    def get_call_template(self, args: Any, kws: Any) -> Any:
        """One version serves every constant that it is called with."""
        return super().get_call_template(tuple(map(types.unliteral, args)), kws)


class _Unbuilt(JITCodeLibrary):  # type: ignore[misc]
    """A callee is optimised and made into machine code once, as part of its kernel, and not on its own as well."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _ForLinking(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.flags.no_compile, state.library = True, _Unbuilt(state.targetctx.codegen(), function.__qualname__)
        result = super().compile_extra(function)
        name = object().__sizeof__  # numba files a function under its entry point, which may be any new built-in method
        state.targetctx.insert_user_function(name, result.fndesc, [result.library])
        return result._replace(entry_point=name)


def _callee(function: Function, **options: Any) -> Function:
    if numba.config.DISABLE_JIT:
        return function
    options |= {"nopython": True, "no_cpython_wrapper": True, **_OPTIONS}
    return cast(Function, _Callee(function, targetoptions=options, pipeline_class=_ForLinking))


def inline(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return _callee(function, forceinline=True)


def seldom(function: Function) -> Function:
    """Compile a large step that kernels seldom take. Its code is not copied into each place that calls it."""
    return _callee(function)


def kernel(function: Function) -> Function:
    """Compile a function that Python may call, and keep the machine code on disk."""
    # numba misses edits to a callee in another file, so the folder is named for all the sources involved.
    users_folder, users_locators = numba.config.CACHE_DIR, numba.config.CACHE_LOCATOR_CLASSES
    root = users_folder or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "seaworth"
    numba.config.CACHE_DIR = str(Path(root, code_hash(Path(function.__code__.co_filename))))
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}._AnyInstallation,InTreeCacheLocator,UserWideCacheLocator"
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR, numba.config.CACHE_LOCATOR_CLASSES = users_folder, users_locators
    if not numba.config.DISABLE_JIT:
        cache = compiled._cache
        cache._cache_file = _FileForEachVersion(cache.cache_path, cache._impl.filename_base, None)
    return cast(Function, compiled)
