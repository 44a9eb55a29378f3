from collections.abc import Sequence

_Texts = Sequence[tuple[str, str]]

version: str


class InputError(ValueError): ...


class Unreachable(ArithmeticError): ...


class Cases:
    def __init__(self, inputs: Sequence[_Texts], cylinders: str | None, /) -> None: ...


class Solution:
    @property
    def values(self) -> dict[str, tuple[str, str, str]]: ...
    @property
    def proven(self) -> bool: ...
    @property
    def warnings(self) -> list[str]: ...


class CheckOptions:
    def __init__(
        self,
        rtol: str | None,
        strict: bool,
        study: str | None,
        min_order: float | None,
        baseline: str | None,
        /,
    ) -> None: ...


class Report:
    @property
    def passed(self) -> bool: ...
    @property
    def warnings(self) -> list[str]: ...
    def failure(self) -> tuple[bool, str] | None: ...
    def text(self) -> str: ...
    def json(self, name: str, /) -> str: ...
    def junit(self, name: str, /) -> str: ...
    def svg(self) -> str: ...


def is_input(name: str, /) -> bool: ...
def tensors(
    cases: Cases,
    digits: int,
    threads: int,
    paper: bool,
    truncation: int | None,
    order: int | None,
    /,
) -> list[Solution]: ...
def fields(cases: Cases, digits: int, threads: int, /) -> list[Solution]: ...
def sums(cases: Cases, digits: int, threads: int, max_k: int, /) -> list[Solution]: ...
def resonances(cases: Cases, digits: int, threads: int, count: int, /) -> list[Solution]: ...
def check_answers(cases: Cases, answers: Sequence[_Texts], options: CheckOptions, /) -> Report: ...
def check_source(
    path: str | None,
    text: str,
    defaults: Cases,
    renamed: _Texts,
    labels: Sequence[str],
    headings: Sequence[str],
    options: CheckOptions,
    /,
) -> Report: ...
