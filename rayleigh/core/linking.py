"""Compiling in which LLVM works on each function once. It leans on Numba's internals.

Left alone, Numba optimises a function and makes its machine code, and does both again inside each
caller, so that every layer of calls costs seconds. Here a function is either *whole*, with machine
code that its callers call by name, or *deferred*, and left as it is to the callers that take it in.
"""

import secrets
from typing import Any

from numba.core.caching import CompileResultCacheImpl
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Code(JITCodeLibrary):
    _linking_libraries: list[Any]

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.calls: dict[str, Any] = {}  # the machine code of each whole kernel below, by name

    def add_linking_library(self, library: Any) -> None:
        self.calls |= getattr(library, "calls", {})
        if not getattr(library, "is_whole", False):
            library._ensure_finalized()
            below = library._linking_libraries if isinstance(library, _DeferredCode) else []
            # Only what is called so far is linked, so each must come after all its callers.
            others = [each for each in self._linking_libraries if each not in [library, *below]]
            self._linking_libraries = [*others, library, *below]

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout  # the passes follow, on all together

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:  # what it took in is its own to inline
            if function.linkage.name == "linkonce_odr" and "rayleigh" in function.name:
                function.linkage = "internal"
        super()._optimize_final_module()


class _DeferredCode(_Code):
    def finalize(self) -> None:
        self._finalized = True


class Whole(Compiler):
    code: type[_Code] = _Code

    def _compile_bytecode(self) -> Any:
        state = self.state
        # Numba counts from one in each process, but names from the caches of several may meet.
        state.func_id.unique_id = secrets.randbits(60)
        state.library = self.code(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.enable_object_caching()
        return super()._compile_bytecode()


class Deferred(Whole):
    code = _DeferredCode

    def _compile_bytecode(self) -> Any:
        self.state.flags.no_compile = self.state.flags.no_cpython_wrapper = True
        result = super()._compile_bytecode()
        result = result._replace(entry_point=[].clear)  # any built-in of its own serves as its key
        self.state.targetctx.insert_user_function(
            result.entry_point, result.fndesc, [result.library]
        )
        return result


class WithCallees(CompileResultCacheImpl):
    """An entry of the cache that holds all the machine code that its kernel calls."""

    def reduce(self, result: Any) -> Any:
        entry = dict(result.library.calls), super().reduce(result)
        _make_whole(result, *entry)
        return entry

    def rebuild(self, context: Any, entry: Any) -> Any:
        for name, code in entry[0].items():  # callees come before their callers
            if not context.codegen()._engine.is_symbol_defined(name):
                context.codegen().unserialize_library(code)
        return _make_whole(super().rebuild(context, entry[1]), *entry)


def _make_whole(result: Any, calls: dict[str, Any], reduced: tuple[Any, ...]) -> Any:
    result.library.calls = calls | {result.fndesc.llvm_func_name: reduced[0]}
    result.library.is_whole = True
    return result
