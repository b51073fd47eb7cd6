"""What the tests of the Python package share."""

import os
import signal
import threading

import sympy

import thomas

LIMITS = {"timeout": 120, "memory_limit": 2**31}


def decompose(*arguments, **keywords):
    return thomas.decompose(*arguments, **{**LIMITS, **keywords})


def shape(systems):
    return {(tuple(system.equations), tuple(system.inequations)) for system in systems}


def fingerprint(systems):
    """All that does not depend on where and when a run was made."""
    return systems.to_notation("maple"), systems.case_tree()


def cyclic_9():
    """No test waits for its end."""
    v = sympy.symbols("v:9")
    windows = [[sympy.prod((v + v)[i : i + k]) for i in range(9)] for k in range(1, 9)]
    return [*map(sum, windows), sympy.prod(v) - 1]


def linear_system(rows, columns):
    """A x = b with every entry an unknown, which has many branches."""
    a, b = sympy.symbols(f"a:{rows}:{columns}"), sympy.symbols(f"b:{rows}")
    x = sympy.symbols(f"x:{columns}")
    equations = sympy.Matrix(rows, columns, a) * sympy.Matrix(x) - sympy.Matrix(b)
    return thomas.Problem(list(equations), [*x, *b, *a])


def ctrl_c_soon():
    # A shell starts background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
