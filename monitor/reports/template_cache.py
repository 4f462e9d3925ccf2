"""Compiled templates, kept on disk: compiling the pages' would take a tenth of a quiet cycle."""

import os
from contextlib import suppress
from pathlib import Path

from jinja2.bccache import Bucket, BytecodeCache

from monitor.formats.files import write_atomically


class TemplateCache(BytecodeCache):
    """Jinja's own fails on a damaged file or a full disk. Here those cost only time."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            with (self._folder / bucket.key).open("rb") as file:
                if os.fstat(file.fileno()).st_uid == os.geteuid():  # It is code, so only our own is run.
                    bucket.load_bytecode(file)
        except Exception:
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            write_atomically(self._folder / bucket.key, bucket.bytecode_to_string())
