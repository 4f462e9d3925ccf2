"""Compiled templates, kept in the cache: compiling the pages' would take a tenth of a quiet cycle."""

import sys

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from monitor.store.cache import Cache, fingerprint


class TemplateCache(BytecodeCache):
    def __init__(self, cache: Cache, configured_in: str) -> None:
        """`configured_in` names the module that sets Jinja's options, which shape the compiled code."""
        self._cache = cache
        self._configured_in = configured_in

    def load_bytecode(self, bucket: Bucket) -> None:
        compiled = self._cache.get(self._key(bucket), only_our_own=True)
        if compiled is not None:
            bucket.bytecode_from_string(compiled)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._cache.put(self._key(bucket), bucket.bytecode_to_string())

    def _key(self, bucket: Bucket) -> str:
        """The bucket's key stands for the template's name and path, and its checksum for the text."""
        versions = jinja2.__version__, sys.version
        return fingerprint(bucket.key, bucket.checksum, versions, code=self._configured_in)
