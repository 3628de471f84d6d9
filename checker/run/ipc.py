"""What passes between processes: pickles, each after its length."""

import io
import pickle
from typing import IO, Any

from checker.conventions import catalog
from checker.conventions.model import Convention


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """Conventions are compared by identity, so a built-in one must arrive as the receiver's own."""
        if not isinstance(value, Convention):
            return NotImplemented
        if value.pin:
            return catalog.pinned, (value.parents[0], value.pin)
        if value.name in catalog.builtin_names() and catalog.builtin(value.name) is value:
            return catalog.builtin, (value.name,)
        return Convention, (value.name, value.head, value.parents, tuple(value.parts))


def pack(value: object) -> bytes:
    """A pickle of something that may hold conventions."""
    buffer = io.BytesIO()
    _Pickler(buffer).dump(value)
    return buffer.getvalue()


def send(pipe: IO[bytes], value: object) -> None:
    content = pickle.dumps(value)
    left = memoryview(len(content).to_bytes(8) + content)
    while left:
        left = left[pipe.write(left) :]


def receive(pipe: IO[bytes]) -> Any:
    """The pipe is unbuffered, so that polling it tells the truth. Raises ``EOFError`` once it is closed."""
    return pickle.loads(_read(pipe, int.from_bytes(_read(pipe, 8))))


def _read(pipe: IO[bytes], size: int) -> bytearray:
    content = bytearray()
    while len(content) < size:
        if not (part := pipe.read(min(size - len(content), 1 << 16))):
            raise EOFError
        content += part
    return content
