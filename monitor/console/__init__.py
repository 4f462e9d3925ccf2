"""The web console: the static pages, and the few actions. Like `cli`, a thin layer over `service`."""
