"""Lines of JSON to and from Node. The other end is src/runtimes/python/process.ts."""

import contextlib
import json
import os
import queue
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

from .errors import Refusal

Message = dict[str, Any]

MARK = "\x1ecucumber-frames:"

_doubts: dict[str, int] = {}


def doubt(message: str, *, level: int) -> None:
    """Raises a doubt about the step that is under way. It goes to Node with the next message."""
    _doubts[message] = level


class Channel:
    """Takes standard input and output for itself, so that nothing a job reads or prints can disturb them."""

    def __init__(self, on_end: Callable[[], None]) -> None:
        self._incoming = os.fdopen(os.dup(0), "rb")
        self._outgoing = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._messages: queue.Queue[Message | None] = queue.Queue()
        self._asking = threading.Lock()
        threading.Thread(target=self._listen, args=[on_end], daemon=True).start()

    def receive(self) -> Message | None:
        """The next message, or None once Node has gone."""
        return self._messages.get()

    def send(self, message: Message) -> None:
        message = {**message, "doubts": [{"message": text, "level": level} for text, level in _doubts.items()]}
        _doubts.clear()
        self._outgoing.write(f"\n{MARK}{json.dumps(message)}\n".encode())
        self._outgoing.flush()

    def ask(self, name: str | None) -> Message:
        """Asks for a table of the scenario, or with None for the step's input."""
        return self.inquire({"wants": name})

    def inquire(self, question: Message) -> Message:
        with self._asking:
            self.send(question)
            answer = self.receive()
        if not answer:
            raise Refusal("The table could not be read.")
        return answer

    def _listen(self, on_end: Callable[[], None]) -> None:
        for line in self._incoming:
            self._messages.put(json.loads(line))
        on_end()
        self._messages.put(None)


@contextlib.contextmanager
def audible() -> Iterator[None]:
    """Marks what is printed meanwhile as the user's. The rest, such as Spark's greeting, is only for debugging."""
    print(f"{MARK}audible", file=sys.__stderr__, flush=True)
    try:
        yield
    finally:
        print(f"{MARK}quiet", file=sys.__stderr__, flush=True)
