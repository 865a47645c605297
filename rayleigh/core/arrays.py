"""New arrays, in Python and in kernels. Numba's own take seconds to compile, for all our kinds."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.imputils import impl_ret_borrowed
from numba.extending import lower_builtin, type_callable


def empty(shape: Any, dtype: Any = float) -> np.ndarray:
    return np.empty(shape, dtype)


def zeros(shape: Any, dtype: Any = float) -> np.ndarray:
    return np.zeros(shape, dtype)


def as_numbers(records: np.ndarray) -> np.ndarray:
    """The same memory, as one row of floats."""
    return records.view(float)


def _in_kernels(function: Callable[..., Any], cleared: bool) -> None:
    @type_callable(function)
    def typing(_: Any) -> Any:
        return lambda shape, dtype=None: types.Array(
            dtype.dtype if dtype else types.float64, getattr(shape, "count", 1), "C"
        )

    @lower_builtin(function, types.VarArg(types.Any))
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = signature.return_type
        shape = cgutils.unpack_tuple(builder, values[0]) if kind.ndim > 1 else values[:1]
        strides = [cgutils.intp_t(context.get_abi_sizeof(context.get_data_type(kind.dtype)))]
        for length in reversed(shape):
            strides.insert(0, builder.mul(strides[0], length))
        memory = context.nrt.meminfo_alloc_aligned(builder, strides[0], 64)
        data = context.nrt.meminfo_data(builder, memory)
        if cleared:
            cgutils.memset(builder, data, strides[0], 0)
        return _array(context, builder, kind, data, shape, strides[1:], memory)


_in_kernels(empty, cleared=False)
_in_kernels(zeros, cleared=True)


@type_callable(as_numbers)
def _type_of_numbers(_: Any) -> Any:
    return lambda records: types.float64[::1] if records.layout == "C" else None


@lower_builtin(as_numbers, types.Array)
def _lower_numbers(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    records = context.make_array(signature.args[0])(context, builder, values[0])
    count = builder.mul(records.nitems, cgutils.intp_t(signature.args[0].dtype.size // 8))
    kind, strides = signature.return_type, [cgutils.intp_t(8)]
    numbers = _array(context, builder, kind, records.data, [count], strides, records.meminfo)
    return impl_ret_borrowed(context, builder, kind, numbers)


def _array(
    context: Any, builder: Any, kind: Any, data: Any, shape: Any, strides: Any, memory: Any
) -> Any:
    array = context.make_array(kind)(context, builder)
    data = builder.bitcast(data, array.data.type)
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=strides[-1], meminfo=memory
    )
    return array._getvalue()
