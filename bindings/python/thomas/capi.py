"""The whole C API, declared by the `thomas.h` that lies beside the library."""

import os
import re
from pathlib import Path
from typing import Any

import cffi

from ._errors import BY_STATUS, InputError, ThomasError

__all__ = ["call", "ffi", "lib"]


def _declarations(header: str) -> str:
    """What cffi can read: no directives, except those that define integers."""
    header = re.sub(r"(?s)#ifdef __cplusplus.*?#endif", "", header)
    return re.sub(r"(?m)^#(?!define \w+ \d+$).*", "", header)


_FOLDER = Path(__file__).parent
ffi: Any = cffi.FFI()
ffi.cdef(_declarations((_FOLDER / "thomas.h").read_text(encoding="utf-8")))
lib: Any = ffi.dlopen(str(_FOLDER / "libthomas.so"))


def _argument(value: Any) -> Any:
    if isinstance(value, str | os.PathLike):
        text = value.encode() if isinstance(value, str) else os.fsencode(value)
        if b"\0" in text:
            raise InputError("the text holds a NUL")
        return text
    return ffi.NULL if value is None else value


def _result(value: Any, is_lent: bool) -> Any:
    if not isinstance(value, ffi.CData):
        return value
    if value == ffi.NULL:
        return None
    item = ffi.typeof(value).item
    if item.cname == "char":
        return ffi.string(value if is_lent else ffi.gc(value, lib.thomas_string_free)).decode()
    if item.kind == "struct":
        return ffi.gc(value, getattr(lib, item.cname.removeprefix("struct ") + "_free"))
    return value


# cffi drops `const`, which alone tells a lent string from one to free.
_LENDERS = frozenset(
    re.findall(r"(\w+)\([^()]*const char \*\*", (_FOLDER / "thomas.h").read_text(encoding="utf-8"))
)


def call(name: str, *inputs: Any) -> Any:
    """Calls `thomas_<name>` without the GIL, and raises if it fails.

    The parameters after `inputs` are outputs, which are returned: several as a tuple, strings as
    `str`, handles as objects that free themselves, and NULL as `None`.
    """
    function = getattr(lib, f"thomas_{name}")
    *outputs, error = (ffi.new(kind) for kind in ffi.typeof(function).args[len(inputs) :])
    status = function(*map(_argument, inputs), *outputs, error)
    if status != lib.THOMAS_OK:
        failure = ffi.gc(error[0], lib.thomas_error_free)
        kind = BY_STATUS.get(ffi.string(ffi.cast("thomas_status", status)), ThomasError)
        raise kind(ffi.string(lib.thomas_error_message(failure)).decode())
    results = tuple(_result(output[0], f"thomas_{name}" in _LENDERS) for output in outputs)
    return results[0] if len(results) == 1 else results or None
