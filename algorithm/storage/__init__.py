"""The three choices of a code (update method, LP form and places), composed."""
