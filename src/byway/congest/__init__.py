"""A simulator of the CONGEST model, and protocols that build designs in it."""
