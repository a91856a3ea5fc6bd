from dataclasses import dataclass


@dataclass
class Order:
    items: list[str]
    paid: bool = False


def ready(orders):
    """Those that can be packed."""
    return [o for o in orders if o.paid]
