"""Lets a command take a whole group of options as one argument, with its help in any language."""

from collections.abc import Callable
from copy import copy
from dataclasses import is_dataclass
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_args

from planengine.translation import Language, say

Command = Callable[..., None]


def for_typer(command: Command, language: Language) -> Command:
    """The command, with the fields of each dataclass among its arguments in place of that one."""
    own = signature(command).parameters.values()
    groups: dict[str, Any] = {x.name: x.annotation for x in own if is_dataclass(x.annotation)}

    def call(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{key: values.pop(key) for key in signature(group).parameters})
        command(**values)

    parameters: list[Parameter] = []
    for each in own:
        parameters += (
            signature(groups[each.name]).parameters.values() if each.name in groups else [each]
        )
    translated = [_in_language(each, language) for each in parameters]
    call.__signature__ = Signature(translated)  # type: ignore[attr-defined]
    call.__annotations__ = {each.name: each.annotation for each in translated}
    return call


def _in_language(parameter: Parameter, language: Language) -> Parameter:
    type_, shared = get_args(parameter.annotation)
    option = copy(shared)
    option.help = say(option.help, language)
    if parameter.name == "language":  # which may be a company's own
        parameter = parameter.replace(default=language)
    return parameter.replace(kind=Parameter.KEYWORD_ONLY, annotation=Annotated[type_, option])
