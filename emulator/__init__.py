"""A mainframe of the 1970s: word, memory, processor, disk and files."""
