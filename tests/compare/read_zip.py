"""Lists a ZIP archive, given in base64, with each file's bytes as Latin-1. Reading checks each checksum."""
import base64
import hashlib
import io
import json
import sys
import zipfile

archive = zipfile.ZipFile(io.BytesIO(base64.b64decode(json.load(sys.stdin))))
contents = [(info.filename, archive.read(info)) for info in archive.infolist()]
json.dump(
    [
        {"path": path, "text": data.decode("latin-1"), "sha256": hashlib.sha256(data).hexdigest()}
        for path, data in contents
    ],
    sys.stdout,
)
