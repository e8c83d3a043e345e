"""Other ways to state the same ship: with more seams, in another order, and as a whole."""

from shiprel_core.ship import editing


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
