"""The ShipRel window. It has no Python API; its command is `shiprel-gui`."""

__all__: list[str] = []
