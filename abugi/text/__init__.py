"""Reading files and finding their words."""
