"""Results to JSON, to sections for the page and the terminal, and to spreadsheets."""
