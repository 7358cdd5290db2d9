"""From a request to a plan: the table of methods, and the choice among them."""
