"""`ifctester_failures.py RULES MODEL` prints the ids that fail each specification, as JSON."""

import json
import sys

import ifcopenshell
from ifctester import ids


def main() -> None:
    document = ids.open(sys.argv[1])
    document.validate(ifcopenshell.open(sys.argv[2]))
    print(json.dumps([sorted(entity.id() for entity in one.failed_entities) for one in document.specifications]))


if __name__ == "__main__":
    main()
