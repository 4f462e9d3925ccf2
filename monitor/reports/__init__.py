"""Mail, maps and result files."""
