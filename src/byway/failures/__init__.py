"""What may fail, and how to get through all the failures that matter."""
