"""An event's terms and contracts, as a request file, a link or the page's form holds them."""
