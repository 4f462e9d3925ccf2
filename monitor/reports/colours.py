"""The colour of each level, the same in maps, mail and pages. None is "missing"."""

LEVEL_COLOURS = {None: "#7b8794", 0: "#ffffff", 1: "#ffe14d", 2: "#ff9626", 3: "#d7191c"}
