"""File formats to cells. Nothing here knows what a position or a notice is."""
