"""Prints a line of JSON for each pickle: its bytes, and what it holds, taken from the original object."""
import base64
import collections
import dataclasses
import datetime
import decimal
import enum
import json
import os
import pickle
import uuid
import zlib
import zoneinfo


@dataclasses.dataclass
class Profile:
    name: str
    friend: object = None


class Point:
    __slots__ = ("x", "y")

    def __init__(self):
        self.x, self.y = 1, -2

    def __getstate__(self):
        return None, {"x": self.x, "y": self.y}


class Level(enum.Enum):
    GOLD = 2


class Call:
    def __reduce__(self):
        return os.getenv, ("HOME",)


def shown(value):
    if value is None or isinstance(value, (bool, int, float, decimal.Decimal)):
        return str(value) if isinstance(value, decimal.Decimal) else json.dumps(value)
    if isinstance(value, (str, uuid.UUID)):
        return json.dumps(str(value))
    if isinstance(value, (bytes, bytearray)):
        return shown(base64.b64encode(value).decode())
    if isinstance(value, (datetime.date, datetime.time)):
        return shown(value.isoformat())
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return "{%s}" % ",".join(f"{shown(key)}:{shown(item)}" for key, item in value.items())
    if isinstance(value, dict):
        return shown(list(value.items()))
    if isinstance(value, (Profile, Point)):
        fields = vars(value) if isinstance(value, Profile) else value.__getstate__()[1]
        return shown({"@class": f"__main__.{type(value).__name__}", **fields})
    return "[%s]" % ",".join(map(shown, value))


def fixture(name, stored, expected, **more):
    print(json.dumps({"name": name, "format": "pickle", "base64": base64.b64encode(stored).decode(), "json": expected, **more}))


noon = datetime.datetime(2024, 2, 29, 12, 0, 1, 500)
india = datetime.timezone(datetime.timedelta(hours=5, minutes=30))
shared = Profile("Ada")
cycle = Profile("Bob")
cycle.friend = [cycle]
VALUES = {
    "dict": {"name": "张伟 é \\ \n 😀", "age": 37, "tags": ["vip"], "none": None, "flags": (True, False)},
    "numbers": [255, 65535, -1, 2**31, 2**53 + 1, -(2**70), 0.1, -2.5, decimal.Decimal("19.90")],
    "times": [noon, noon.date(), noon.time(), noon.replace(tzinfo=india), noon.replace(tzinfo=datetime.timezone.utc)],
    "collections": [{1}, frozenset({"a"}), (), (1,), (1, 2, 3, 4), {1: "one"}, collections.OrderedDict(a=1),
                    collections.defaultdict(list, a=[1]), collections.deque([1, 2]), collections.Counter("aa")],
    "bytes": [b"", b"\x00\xff", bytearray(b"ab"), uuid.UUID(int=2**127 + 5)],
    "objects": [shared, shared, Point()],
    "text": "only a sentence",
}
SPELT_OUT = {
    "cycle": (cycle, {"@class": "__main__.Profile", "name": "Bob", "friend": [{"@ref": "$"}]}),
    "enum": (Level.GOLD, {"@class": "__main__.Level", "@args": [2]}),
    "call": (Call(), {"@class": "os.getenv", "@args": ["HOME"]}),
    "zone": ([noon.replace(tzinfo=zoneinfo.ZoneInfo("Asia/Tokyo"))], [noon.isoformat() + "[Asia/Tokyo]"]),
    "timedelta": ([datetime.timedelta(days=1, seconds=1.5)], ["PT24H1.5S"]),
}

for protocol in range(6):
    for name, value in VALUES.items():
        fixture(f"protocol {protocol}: {name}", pickle.dumps(value, protocol), shown(value))
    for name, (value, expected) in SPELT_OUT.items():
        fixture(f"protocol {protocol}: {name}", pickle.dumps(value, protocol), json.dumps(expected))

many = [[f"item {at}"] for at in range(300)] * 2
fixture("a long memo", pickle.dumps(many, 2), shown(many))
fixture("a number", pickle.dumps(37, 4), "37")
fixture("cachelib", b"!" + pickle.dumps(shared, 4), shown(shared))
fixture("compressed", base64.b64encode(zlib.compress(pickle.dumps(shared, 4))), shown(shared), layers=["base64", "zlib"])
