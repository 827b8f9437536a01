"""Reads a JSON list of mbox files, with one character for each byte, and prints the messages that Python finds in each."""

import json
import mailbox
import sys
import tempfile
from contextlib import closing
from pathlib import Path


def messages_of(path):
    with closing(mailbox.mbox(path, create=False)) as box:
        return [box.get_bytes(key).decode("latin-1") for key in box.iterkeys()]


with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "mail.mbox")
    results = []
    for text in json.load(sys.stdin):
        path.write_bytes(text.encode("latin-1"))
        results.append(messages_of(path))
json.dump(results, sys.stdout)
