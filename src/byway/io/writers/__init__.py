"""One file for each format that Byway writes."""
