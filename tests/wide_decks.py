"""Decks of the tanker Barents Sea with any number of redundant longitudinals, no two neighbours alike."""


def wide_deck(longitudinals, deck_modulus=16.14):
    members = []
    for i in range(longitudinals + 1):
        plate = {"type": "plate", "width": 760 + i * 37 % 90, "thickness": 14 + i % 3 / 2}
        bulb = {"type": "bulb", "profile": ["HP220x11.5", "HP240x11", "HP220x10"][i % 3], "deduction": i * 7 % 40 / 40}
        members += [{"name": f"P{i + 1}", **plate}, {"name": f"L{i + 1}", **bulb, "redundant": True}]
    hull = {"length": 173.15, "breadth": 31.4, "depth": 17.5, "block_coefficient": 0.8, "neutral_axis": 7.552}
    return {
        "kind": "panel",
        "name": f"Deck of {longitudinals} longitudinals",
        "span": 5.08,
        "members": members[:-1],
        "hull": hull | {"deck_modulus": deck_modulus},
        "loads": {"still_water_sagging": 296250, "still_water_hogging": 37570, "pressure": 13.6},
        "fatigue": {"life": 107},
    }
