"""Which members of a panel are so alike that the panel is as weak without one as without another."""

from collections.abc import Hashable

from shiprel_core.analyses.panel.cases import PanelModel

_LEAST_REACH = 2  # longitudinals on each side


def likeness(model: PanelModel, name: str) -> Hashable:
    """Return a key for a member and what stands near it, which is the same for its mirror image.

    A loss is felt by its neighbours, and by the rest only through the factor k, which is the same for like members.
    """
    panel, (index,) = model.panel, model.indices([name])
    reach = 2 * max(_LEAST_REACH, panel.max_adjacent or 0) + 1
    near = tuple(_description(model, place) for place in range(index - reach, index + reach + 1))
    return frozenset((near, near[::-1]))


def _description(model: PanelModel, index: int) -> Hashable:
    """All that is stated of a member but its name, and its loads if they are its own."""
    members = model.panel.members
    if not 0 <= index < len(members):
        return repr(model.surroundings.edges[index >= 0])
    member = members[index]
    loads = [
        each[member.name] for each in (model.surroundings.cases, model.surroundings.at_tops) if member.name in each
    ]
    own = tuple(column.round(6).tobytes() for each in loads for column in each.columns.values())
    narrowed = model.surroundings.narrowed.get(member.name)
    return member.model_dump_json(exclude={"name"}), member.name in model.panel.redundancy.members, own, narrowed
