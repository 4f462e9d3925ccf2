"""What all settings share: strict sections, checked value types, and errors that name the line."""

import re
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from monitor.errors import InputError, suggestion
from monitor.formats.addresses import parse_mailbox
from monitor.formats.text import DAMAGED
from monitor.formats.values import narrow, quoted
from monitor.formats.yaml_document import Document, Place

Model = TypeVar("Model", bound="Section")


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _empty_means_default(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in _keys(cls)}


def section_defaults() -> Any:
    """For a section that is left out. Calling its class instead would build its validator a second time."""
    return Field(default_factory=dict, validate_default=True)


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _one_line(text: str) -> str:
    if re.search(f"[\\x00-\\x1f\\x7f-\\x9f\u2028\u2029{DAMAGED}]", text):
        raise ValueError("it must be one line of undamaged text")
    return text


def checked_address(text: str) -> str:
    parse_mailbox(text)
    return text.strip()


# For a Literal: the choice may be typed in any case or width.
AnyCase = BeforeValidator(lambda value: narrow(value).lower() if isinstance(value, str) else value)
Positive = Annotated[float, Field(gt=0)]
Line = Annotated[str, AfterValidator(_one_line)]
Lines = Annotated[tuple[Line, ...], BeforeValidator(_as_list)]
Address = Annotated[Line, AfterValidator(checked_address)]
Addresses = Annotated[tuple[Address, ...], BeforeValidator(_as_list)]


def validate(model: type[Model], document: Document) -> Model:
    try:
        return model.model_validate(document.data)
    except ValidationError as failure:
        # A misspelt key also shows up as a missing one; the misspelling is the cause.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
    place: Place = tuple(part for part in error["loc"] if part != "[key]")
    name = ".".join(part for part in place if isinstance(part, str)) or "the file"
    if error["type"] == "extra_forbidden":
        known = _keys(_section_at(model, place[:-1]))
        cause, mend = f"unknown setting {quoted(name)}", suggestion(str(place[-1]), known)
        mend += f"The settings here are {', '.join(known)}."
    elif error["type"] == "missing" and isinstance(place[-1], int):
        cause, mend = f"{name} has too few values", "See docs/site.md."
    elif error["type"] == "missing":
        cause, mend = f"{name} is not set", "Add it; docs/site.md has examples."
    elif isinstance(inner := error.get("ctx", {}).get("error"), InputError):
        cause, mend = inner.cause, inner.mend
    else:
        given = f" {quoted(error['input'])}" if isinstance(error["input"], str) else ""
        expected = (
            "It must be a section of key: value lines" if error["type"] == "model_type" else error["msg"]
        )
        expected = expected.removeprefix("Value error, ").replace("Input should", "It should")
        cause, mend = f"{name}{given} is not valid", f"{expected[0].upper()}{expected[1:]}."
    raise InputError(cause, mend, document.text.path, document.line_of(place))


def _keys(model: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def _section_at(annotation: Any, place: Place) -> type[BaseModel]:
    """Through sections, and through lists and mappings of them."""
    while not (isinstance(annotation, type) and issubclass(annotation, BaseModel)):
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin in (tuple, dict):
            place = place[1:]
        annotation = arguments[1] if origin is dict else arguments[0]
    if not place:
        return annotation
    return _section_at(annotation.model_fields[str(place[0])].annotation, place[1:])
