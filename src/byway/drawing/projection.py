"""Longitude and latitude on a plane."""

import numpy as np

from byway.core.arrays import Floats

_EARTH_KM = 6_371.0
_WIDEST_REGION = np.radians(50)  # From its centre. Further out, an azimuthal map bends too much.


def project(degrees: Floats, links: Floats) -> tuple[Floats, str]:
    """Kilometres east and north for each (longitude, latitude), and the projection's name.

    `links` holds the two longitudes of each link, so that a world map is cut where few cross.
    """
    longitude, latitude = np.radians(degrees).T
    ring = np.cos(latitude)
    globe = np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])
    centre = globe.mean(axis=0)
    size = np.linalg.norm(centre)
    if (globe @ centre).min() > size * np.cos(_WIDEST_REGION) and size > 0.5:
        return _EARTH_KM * _azimuthal(globe, centre / size), "Lambert azimuthal equal-area"
    seam = _seam(degrees[:, 0], links)
    east = np.radians((degrees[:, 0] - seam) % 360)
    return _EARTH_KM * _equal_earth(east - (east.min() + east.max()) / 2, latitude), "Equal Earth"


def _azimuthal(globe: Floats, centre: Floats) -> Floats:
    meridian = np.arctan2(centre[1], centre[0])
    east = np.array([-np.sin(meridian), np.cos(meridian), 0])
    seen = np.column_stack([globe @ east, globe @ np.cross(centre, east)])
    return np.asarray(seen * np.sqrt(2 / (1 + globe @ centre))[:, None])


def _equal_earth(longitude: Floats, latitude: Floats) -> Floats:
    """After Šavrič, Patterson and Jenny, "The Equal Earth map projection"."""
    height = np.polynomial.Polynomial([0, 1.340264, 0, -0.081106, 0, 0, 0, 0.000893, 0, 0.003796])
    angle = np.arcsin(np.sqrt(3) / 2 * np.sin(latitude))
    x = 2 / np.sqrt(3) * longitude * np.cos(angle) / height.deriv()(angle)
    return np.column_stack([x, height(angle)])


def _seam(longitudes: Floats, links: Floats) -> float:
    """The meridian at the map's edge: in the gap between nodes that is widest for its links."""
    taken = np.unique(longitudes % 360)
    gaps = np.diff(taken, append=taken[0] + 360)
    middles = (taken + gaps / 2) % 360
    turn = (links[:, 1] - links[:, 0] + 180) % 360 - 180  # A link goes the short way round.
    west = (links[:, 0] + np.minimum(turn, 0)) % 360
    starts, ends = np.sort(west), np.sort(west + np.abs(turn))
    crossing = sum(
        starts.searchsorted(at) - ends.searchsorted(at) for at in (middles, middles + 360)
    )
    return float(middles[np.argmax(gaps / (1 + crossing))])
