from collections.abc import Sequence

_Texts = Sequence[tuple[str, str]]

version: str


class InputError(ValueError): ...


class Unreachable(ArithmeticError): ...


class Cases:
    def __init__(
        self,
        inputs: Sequence[_Texts],
        cylinders: str | None,
        renamed: _Texts,
        labels: Sequence[str],
        headings: Sequence[str],
        beside_table: bool,
        /,
    ) -> None: ...


class Column:
    @property
    def name(self) -> str: ...
    @property
    def is_result(self) -> bool: ...
    @property
    def is_whole(self) -> bool: ...
    @property
    def is_gradient(self) -> bool: ...
    @property
    def per_host(self) -> bool: ...


class Geometry:
    def __init__(
        self, case: Cases, pixels: int, area_fractions: bool, centre: str | None, /
    ) -> None: ...
    @property
    def phases(self) -> list[tuple[str, float]]: ...
    def warnings(self) -> list[str]: ...
    def image_fractions(self) -> list[float]: ...
    def joined(self) -> list[tuple[int, int]]: ...
    def npy(self) -> bytes: ...
    def write(self, path: str, /) -> None: ...


class ReadOptions:
    def __init__(
        self, renamed: _Texts, labels: Sequence[str], headings: Sequence[str], wide: _Texts, /
    ) -> None: ...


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
        *,
        rtol: str | None,
        strict: bool,
        study: str | None = None,
        min_order: float | None = None,
        refinement: str | None = None,
        baseline: str | None = None,
        key: Sequence[str] = (),
        norm: str | None = None,
        up_to_constant: bool = False,
        centre: str | None = None,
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
def column_of(heading: str, renamed: _Texts, of_cylinders: bool = False) -> Column | None: ...
def tensors(
    cases: Cases,
    digits: int,
    threads: int,
    paper: bool,
    truncation: int | None,
    order: int | None,
    derivatives: Sequence[str] = (),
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
    reading: ReadOptions,
    options: CheckOptions,
    /,
) -> Report: ...
