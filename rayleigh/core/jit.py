"""How functions are compiled and cached."""

import hashlib
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numba
import numpy as np
from numba.core import event
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.compiler import Compiler
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

if TYPE_CHECKING or numba.version_info.short <= (0, 68):
    from .linking import Deferred, Whole, WithCallees
else:  # a release that `linking` was not tried on takes the long way
    Deferred, Whole, WithCallees = Compiler, Compiler, CompileResultCacheImpl

OPTIONS: dict[str, Any] = {
    "pipeline_class": Deferred,
    "error_model": "numpy",
    "fastmath": {"contract"},
    "no_cfunc_wrapper": True,
    "_nrt": True,  # or a function would count references only if its first caller does
}

ZERO: Any = np.int64(0)
"""For counters and indices: Numba compiles a kernel anew for each plain integer passed to it."""

# Numba notices a change only in a kernel's own file. With this digest in each kernel's name,
# a change in a callee starts a fresh cache too.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:10]

if numba.config.DISABLE_JIT:  # the kernels read records by attribute, which plain NumPy cannot
    warnings.warn("NUMBA_DISABLE_JIT is ignored, since rayleigh runs only compiled", stacklevel=1)
    numba.config.DISABLE_JIT = False


class _Cache(FunctionCache):
    """A cache only saves time, so a damaged or unwritable one is no reason to fail."""

    _impl_class = WithCallees

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # whatever unpickling raises
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


def kernel(function: Function, **options: Any) -> Function:
    """Always compiled. Serial and free of the GIL, so that threads and forks are both safe."""
    function.__qualname__ += f"_{_DIGEST}"
    options = OPTIONS | {"nogil": True, "pipeline_class": Whole} | options
    compiled = numba.njit(function, **options)
    with suppress(RuntimeError):  # nowhere to write a cache
        compiled._cache = _Cache(function)
    return compiled


def loop(function: Function, **options: Any) -> Function:
    """A kernel that makes no array. It counts no references, so it compiles and runs faster."""
    return kernel(function, _nrt=False, **options)


def shared(function: Function, **options: Any) -> Function:
    """Plain Python when Python calls it, and compiled when a kernel does."""
    compiled = numba.njit(function, **OPTIONS | options)
    vars(function)["compiled"] = compiled  # Numba's type holds it only weakly
    infer_global(function, numba.typeof(compiled))
    return function


def inner(function: Function, **options: Any) -> Function:
    """A loop that only kernels call, and so the quickest to compile."""
    return shared(function, _nrt=False, **options)


def passed_on(function: Function) -> Function:
    """Shared, in the one form that a cached kernel can give as an argument. It makes no array."""
    return register_jitable(**OPTIONS | {"_nrt": False})(function)


def operation(meaning: str) -> Any:
    """Stands for the kernel registered, by `.on(dtype)`, for the records of its first argument."""
    kernels: dict[np.dtype, Any] = {}

    def call(records: np.ndarray, *others: Any) -> Any:
        return kernels[records.dtype](records, *others)

    # Inside a kernel the choice is made as it is compiled, and costs nothing when it runs.
    class Typing(AbstractTemplate):
        key = call

        def generic(self, types: Any, named: Any) -> Any:
            chosen = self.context.resolve_value_type(kernels[types[0].dtype.dtype])
            return chosen.get_call_type(self.context, types, named)

    @lower_builtin(call, numba.types.VarArg(numba.types.Any))
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        chosen = context.typing_context.resolve_value_type(kernels[signature.args[0].dtype.dtype])
        return context.get_function(chosen, signature)(builder, values)

    infer_global(call, numba.types.Function(Typing))
    vars(call).update(meaning=meaning, on=lambda dtype: partial(kernels.setdefault, dtype))
    return call


@contextmanager
def on_first_compile(announce: Callable[[], object]) -> Iterator[None]:
    """Call `announce` once, if a kernel has to be compiled because no cache holds it."""
    pending = [announce]

    class Listener(event.Listener):
        def on_start(self, _: object) -> None:
            while pending:
                pending.pop()()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
