"""Random ships, and other ways to state the same one: with more seams, in another order, and as a whole."""

import random

from shiprel_core.ship import editing

PROFILES = ("FB 180x14", "HP 240x11", "T 350x11+120x15", "L 250x11+90x16")


def random_ship(seed):
    """A hull of odd sizes with camber, a bilge, girders, and sometimes a double side, a hatch or bare side plating."""
    rng = random.Random(seed)
    edge, depth, floor, bilge = rng.uniform(9, 24), rng.uniform(11, 24), rng.uniform(1.7, 2.6), rng.uniform(0.9, 1.6)
    inner, hatch, girder = edge - rng.uniform(1.8, 2.6), rng.choice([0, 0, edge * 0.45]), edge * rng.uniform(0.2, 0.5)
    seam, camber = depth * rng.uniform(0.4, 0.7), rng.choice([0, 0.5])
    lines = {
        "Bottom": (0, 0, edge - bilge, 0),
        "Low side": (edge, bilge, edge, seam),
        "High side": (edge, seam, edge, depth),
        "Deck": (edge, depth, hatch, depth + camber),
        "Inner bottom": (edge, floor, 0, floor),
        "Girder": (girder, 0, girder, floor),
    }
    if rng.random() < 0.5:
        lines["Inner side"] = (inner, depth + camber * (edge - inner) / (edge - hatch), inner, floor)
    if rng.random() < 0.5:
        lines["Centre girder"] = (0, 0, 0, floor)
    strakes = [{"name": "Bilge", "y1": edge - bilge, "z1": 0, "y2": edge, "z2": bilge, "arc": True}]
    for name, ends in lines.items():
        bare = name in ("Low side", "Girder") and rng.random() < 0.4
        bars = {} if bare else {"profile": rng.choice(PROFILES), "spacing": rng.randrange(600, 900)}
        strakes.append({"name": name, **dict(zip(editing.ENDS, ends, strict=True)), **bars})
    for each in strakes:
        each |= {"thickness": rng.randrange(24, 44) / 2, "grade": rng.choice(["A", "AH32", "AH36"])}
        each |= {"span": rng.choice([2.8, 3.6]), "corrosion": rng.choice([2, 3, 4])}
    sizes = {
        "length": round(11 * edge),
        "block_coefficient": 0.8,
        "still_water_sagging": 300,
        "still_water_hogging": 400,
    }
    return {"name": "Random", "strakes": strakes, **sizes}


def with_seams(ship, rng):
    strakes = list(ship["strakes"])
    for number in range(30):
        index = rng.randrange(len(strakes))
        if not strakes[index].get("arc") and (width := editing.width_of(strakes[index])) > 300:
            strakes[index : index + 1] = editing.split(strakes[index], rng.uniform(100, width - 100), f"Part {number}")
    return ship | {"strakes": strakes}


def shuffled(ship, rng):
    """Plating with no stiffeners may also be drawn from either end."""
    strakes = [each if each.get("profile") else editing.turned_over(each) for each in ship["strakes"]]
    return ship | {"strakes": rng.sample(strakes, len(strakes))}


def whole(ship, rng):
    twins = [
        editing.turned_over(each | {"name": f"{each['name']}, port", "y1": -each["y1"], "y2": -each["y2"]})
        for each in ship["strakes"]
        if max(each["y1"], each["y2"]) > 0
    ]
    return ship | {"half": False, "strakes": ship["strakes"] + twins}
