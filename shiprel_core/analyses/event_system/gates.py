"""The gates of a fault tree, as a project file states them."""

from collections.abc import Collection, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Literal

from pydantic import BeforeValidator

from shiprel_core.errors import Notice, suggestion
from shiprel_core.events.logic import Gate
from shiprel_core.formatting import listed
from shiprel_core.schema.checking import repeated_names
from shiprel_core.schema.fields import Record, Spec, Text, Whole, choice, field, quantity, text
from shiprel_core.schema.random_variable import family_name


class GateInput(Record):
    name: Text = text("Gate", "The event that this gate stands for.")
    type: Annotated[Literal["or", "and", "at_least"], BeforeValidator(family_name)] = choice(
        "It happens when", {"or": "Any input does (OR)", "and": "All inputs do (AND)", "at_least": "At least k do"}, ""
    )
    k: Whole | None = quantity("Inputs needed", "k", "", 1, 100_000, "How many of its inputs must happen.", None)
    inputs: tuple[Text, ...] = field(Spec("names", "Inputs", "Modes and other gates. Each may serve several gates."))

    def faults(self) -> Iterator[Notice]:
        if not self.inputs:
            yield Notice(f'The gate "{self.name}" has no input.', ("inputs",))
        elif len(set(self.inputs)) < len(self.inputs):
            yield Notice(f'The gate "{self.name}" has an input twice.', ("inputs",))
        elif self.type == "at_least" and not 1 <= (self.k or 0) <= len(self.inputs):
            yield Notice(f"k must be from 1 to the gate's {len(self.inputs)} inputs.", ("k",))
        elif self.type != "at_least" and self.k is not None:
            yield Notice("Only a gate of the type at_least has a k.", ("k",))


def gate_faults(gates: Sequence[GateInput], modes: Collection[str]) -> Iterator[Notice]:
    faults = list(repeated_names("gates", (gate.name for gate in gates)))
    known = {*modes, *(gate.name for gate in gates)}
    for index, gate in enumerate(gates):
        if gate.name in modes:
            faults.append(Notice(f'"{gate.name}" is the name of a mode too.', ("gates", index, "name")))
        for name in [name for name in gate.inputs if name not in known][: max(0, 20 - len(faults))]:
            faults.append(
                Notice(f'There is no mode or gate "{name}".{suggestion(name, known)}', ("gates", index, "inputs"))
            )
    yield from faults
    if faults:
        return
    try:
        _sorter(gates).prepare()
    except CycleError as error:
        yield Notice(f"The gates form a cycle: {' → '.join(error.args[1])}.", ("gates",))
        return
    if len(tops := _tops(gates)) != 1:
        yield Notice(f"One gate must be the top event, but none has {listed(tops)} as an input.", ("gates",))


def fault_tree(gates: Sequence[GateInput]) -> Gate:
    by_name, built = {gate.name: gate for gate in gates}, dict[str, Gate]()
    for gate in filter(None, map(by_name.get, _sorter(gates).static_order())):
        k = {"or": 1, "and": len(gate.inputs)}.get(gate.type, gate.k or 0)
        built[gate.name] = Gate(gate.name, k, tuple(built.get(name, name) for name in gate.inputs))
    return built[_tops(gates)[0]]


def gates_data(tree: Gate) -> list[dict[str, object]]:
    """The inverse of `fault_tree`, with the top event first."""
    data = []
    for gate in reversed(tree.gates()):
        kind = (
            {"type": "or"}
            if gate.k == 1
            else {"type": "and"}
            if gate.k == len(gate.inputs)
            else {"type": "at_least", "k": gate.k}
        )
        data.append(
            {
                "name": gate.name,
                **kind,
                "inputs": [each if isinstance(each, str) else each.name for each in gate.inputs],
            }
        )
    return [data[0], *data[:0:-1]]


def _sorter(gates: Sequence[GateInput]) -> TopologicalSorter[str]:
    return TopologicalSorter({gate.name: gate.inputs for gate in gates})


def _tops(gates: Sequence[GateInput]) -> list[str]:
    used = {name for gate in gates for name in gate.inputs}
    return [gate.name for gate in gates if gate.name not in used]
