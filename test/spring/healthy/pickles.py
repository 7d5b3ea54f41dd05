"""Prints a line for each pickled value: its key, and its bytes as hex."""
import datetime
import pickle
import random
import sys

random.seed(1)
for number in range(1, int(sys.argv[1]) + 1):
    order = {"id": number, "total": random.random(), "tags": ["tea"] * random.randrange(4)}
    values = [order, [order, None], "Zürich", random.getrandbits(40), datetime.date(2024, 1, 1), [], True]
    for protocol in (0, 2, 4):
        print(f"pickle:v{protocol}:{number}", pickle.dumps(values[number % len(values)], protocol).hex())
