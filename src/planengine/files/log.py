"""What reading a user's files turns up, beside the values themselves."""

from dataclasses import dataclass, field

from planengine.errors import Place, Problem


@dataclass(frozen=True, slots=True)
class PassedOver:
    place: Place
    text: str
    taken_as: str  # a title, a remark, …


@dataclass
class ReadLog:
    warnings: dict[Problem, None] = field(default_factory=dict)
    passed_over: dict[PassedOver, None] = field(default_factory=dict)

    def warn(self, message: str, place: Place | None, fix: str = "") -> None:
        self.warnings[Problem(message, place, fix)] = None

    def pass_over(self, place: Place, text: str, taken_as: str) -> None:
        self.passed_over[PassedOver(place, str(text), taken_as)] = None
