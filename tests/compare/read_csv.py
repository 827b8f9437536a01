"""Reads the text of a CSV file as JSON and prints its rows by their headings."""

import csv
import io
import json
import sys

text = json.loads(sys.stdin.buffer.read())
json.dump(list(csv.DictReader(io.StringIO(text, newline=""))), sys.stdout)
