"""Independent batches, run here or on an executor, with a checkpoint."""
