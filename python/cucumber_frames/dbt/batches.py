"""The batches of a microbatch model, as dbt cuts them."""

import copy
from datetime import datetime, timezone
from typing import Any

from ..channel import Message
from ..errors import Refusal


def batches_of(node: Any, request: Message, now: datetime) -> list[Message]:
    # dbt-core 1.8 has none of this.
    from dbt.materializations.incremental.microbatch import MicrobatchBuilder

    builder = MicrobatchBuilder(node, not request["fullRefresh"], None, None, now)
    size, end = node.config.batch_size, builder.build_end_time()
    start = builder.build_start_time(end)
    if not request["filtered"]:
        return [{"start": start.isoformat(), "end": end.isoformat(), "filtered": []}]
    filled, earlier = (
        {builder.truncate_timestamp(_read(text), size) for text in request[key]} for key in ("times", "earlier")
    )
    last = max(start, builder.offset_timestamp(end, size, -1))
    starts = sorted(each for each in {start, last, *filled, *earlier} if start <= each <= last)
    ends = [builder.offset_timestamp(each, size, 1) for each in starts]
    has_gaps = starts[1:] != ends[:-1]
    return [
        {
            "start": first.isoformat(),
            "end": after.isoformat(),
            "filtered": request["filtered"],
            "standsForOthers": has_gaps and first not in filled,
        }
        for first, after in zip(starts, ends, strict=True)
    ]


def in_batch(node: Any, batch: Message) -> Any:
    """The node as dbt has it while a batch runs."""
    from dbt.contracts.graph.nodes import BatchContext
    from dbt.materializations.incremental.microbatch import MicrobatchBuilder

    node = copy.deepcopy(node)
    start, end = _read(batch["start"]), _read(batch["end"])
    node.batch = BatchContext(MicrobatchBuilder.batch_id(start, node.config.batch_size), start, end)
    node.config["__dbt_internal_microbatch_event_time_start"] = start
    node.config["__dbt_internal_microbatch_event_time_end"] = end
    return node


def _read(text: str) -> datetime:
    try:
        time = datetime.fromisoformat(text)
    except ValueError:
        raise Refusal(f'An event_time must be a date or a timestamp, and "{text}" is neither.') from None
    return time.astimezone(timezone.utc) if time.tzinfo else time.replace(tzinfo=timezone.utc)
