"""How functions are compiled. With NUMBA_DISABLE_JIT=1 they all stay plain Python."""

import hashlib
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import intrinsic, overload, register_jitable, typeof_impl

Function = TypeVar("Function", bound=Callable[..., Any])
_UNCOMPILED = bool(numba.config.DISABLE_JIT)


def _if_known(**options: bool) -> dict[str, Any]:
    """Those of these undocumented options that this Numba has. Each only saves time."""
    try:
        from numba.core.options import DefaultOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(DefaultOptions, name)}


OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}, "nogil": True}

# These leave out the entry points from C and from Python, which would be compiled and never used.
OPTIONS |= _if_known(no_cfunc_wrapper=True)
_NOT_FOR_PYTHON = _if_known(no_cpython_wrapper=True)

# This stops the counting of references, in a function that makes no array. With counting, a sweep
# takes 16% longer. Left unsaid, the option would be inherited from whichever caller came first.
MAKES_ARRAYS = OPTIONS | _if_known(_nrt=True)
MAKES_NO_ARRAY = OPTIONS | _if_known(_nrt=False)

ZERO: Any = np.int64(0)
"""For counters and indices: Numba compiles a kernel anew for each plain integer passed to it."""

# Numba notices a change only in a kernel's own file. With this digest in the name of each
# kernel's cache, a change in a callee starts a fresh one too.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:10]

# Numba names machine code by counters that start anew in each process. Without this mark, the
# kernels that two processes cached for two kinds of chain could meet under one name.
_PROCESS_MARK = secrets.token_hex(6)


def record(fields: list[Any]) -> np.dtype:
    """The dtype of records whose fields are attributes, in Python as they are in a kernel."""
    return np.dtype((np.record, fields))


def kernel(function: Function, options: dict[str, Any] = MAKES_ARRAYS) -> Function:
    """Compiled and cached, for Python to call. Serial and free of the GIL, so safe in threads.

    It may return only plain numbers, or a plain tuple of them, and so fills the arrays that it
    is given. To hand back an array, a NamedTuple or an enum, Numba runs Python code, and does
    not check whether that failed. A Ctrl-C makes it fail, which crashes the interpreter.
    """
    if _UNCOMPILED:  # compiled code divides by zero and overflows without a word
        return np.errstate(all="ignore")(function)
    function.__qualname__ += f"_{_DIGEST}"
    try:
        compiled = numba.njit(function, cache=True, **options)
    except RuntimeError:  # nowhere to write a cache
        compiled = numba.njit(function, **options)
    else:
        with suppress(Exception):  # on a Numba that it does not fit, Numba's own cache stays
            from .cache import CheckedCache

            compiled._cache = CheckedCache(function)
    function.__qualname__ += f"_{_PROCESS_MARK}"
    return compiled


def loop(function: Function) -> Function:
    """A kernel that makes no array, and so compiles and runs faster."""
    return kernel(function, MAKES_NO_ARRAY)


class _Shared:
    """Unlike `register_jitable`, it is compiled once, and not for each set of callers' options."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        update_wrapper(self, function)
        function.__qualname__ += f"_{_PROCESS_MARK}"
        self.function = function
        self.compiled = numba.njit(function, **_NOT_FOR_PYTHON, **options)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self.function(*arguments, **named)


@typeof_impl.register(_Shared)
def _type_of_shared(function: _Shared, _: Any) -> Any:
    return numba.typeof(function.compiled)


def shared(function: Function, options: dict[str, Any] = MAKES_ARRAYS) -> Function:
    """Plain Python when Python calls it, and compiled when a kernel does."""
    return function if _UNCOMPILED else cast(Function, _Shared(function, options))


def inner(function: Function, **options: Any) -> Function:
    """A shared function that makes no array, and so the quickest to compile.

    LLVM is told to inline it, since a beam is some forty words to pass in a call.
    """
    return shared(function, MAKES_NO_ARRAY | {"forceinline": True} | options)


def inlined(function: Function) -> Function:
    """A copy that is inlined into the kernels that call it.

    Numba optimises all that a function calls once more with that function, so a short function
    above much code is slow to compile on its own.
    """
    return numba.njit(function, inline="always")


def passed_on(function: Function) -> Function:
    """A shared function that a cached kernel can pass as an argument. It makes no array."""
    return register_jitable(**MAKES_NO_ARRAY)(function)


@intrinsic
def _as_pointer(_: Any, address: Any) -> Any:
    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(numba.types.voidptr))

    return numba.types.voidptr(address), code


@shared
def borrowed(array: np.ndarray) -> np.ndarray:
    """For a kernel: a view whose references are not counted, of a contiguous array that Python
    passed in and so keeps alive. Each count is an atomic step, at every call that passes it on."""
    if _UNCOMPILED:
        return array
    assert array.flags.c_contiguous
    return numba.carray(_as_pointer(array.ctypes.data), array.shape, array.dtype)


def operation(meaning: str) -> Any:
    """Stands for the kernel registered, by `.on(dtype)`, for the records of its first argument."""
    kernels: dict[np.dtype, Any] = {}

    def call(records: np.ndarray, *others: Any) -> Any:
        return kernels[records.dtype](records, *others)

    # Inside a kernel the choice is made as it is compiled, and costs nothing when it runs.
    @overload(call, jit_options=OPTIONS, strict=False)
    def choose(records: Any, *others: Any) -> Any:
        by_type = {numba.from_dtype(dtype): each for dtype, each in kernels.items()}
        chosen = by_type[records.dtype]

        def forward(records: np.ndarray, *others: Any) -> Any:
            return chosen(records, *others)

        forward.__qualname__ += f"_{_PROCESS_MARK}"
        return forward

    def on(dtype: np.dtype) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            kernels[dtype] = function
            return function

        return register

    vars(call).update(__doc__=meaning, on=on)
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
