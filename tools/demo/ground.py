"""What differs between a fleet on the earth and one on a projected map."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# Positions and velocities, with x or longitude as the real part.
Vectors = NDArray[np.complex128]

METRES_PER_DEGREE = 111_195


@dataclass(frozen=True)
class Plane:
    unit: str

    circle = "vp_circle"
    velocity = "vp_velocity(motion)"
    decimals = 0

    @property
    def map_label(self) -> str:
        return f"1,000 {self.unit}"

    def offsets(self, places: Vectors, centre: complex) -> Vectors:
        """Each place east and north of the centre, in units of length."""
        return places - centre

    def on_map(self, places: Vectors, centre: complex) -> Vectors:
        """Coordinates for the picture of the whole fleet."""
        return places / 1000

    def map_units(self, centre: complex) -> complex:
        """The length of one step along each of that picture's axes."""
        return 1000 + 1000j


@dataclass(frozen=True)
class Earth(Plane):
    unit: str = "m"

    circle = "vp_geocircle"
    velocity = ("point(vp_speed(motion) * sind(vp_course(motion)), "
                "vp_speed(motion) * cosd(vp_course(motion)))")
    decimals = 5

    @property
    def map_label(self) -> str:
        return "longitude and latitude"

    def offsets(self, places: Vectors, centre: complex) -> Vectors:
        """The azimuthal equidistant projection, on which a circle round the centre stays one."""
        east, lat = np.radians(places.real - centre.real), np.radians(places.imag)
        sin, cos = math.sin(math.radians(centre.imag)), math.cos(math.radians(centre.imag))
        side = np.cos(lat) * np.sin(east) + 1j * (cos * np.sin(lat)
                                                  - sin * np.cos(lat) * np.cos(east))
        arc = np.arctan2(np.abs(side), sin * np.sin(lat) + cos * np.cos(lat) * np.cos(east))
        return METRES_PER_DEGREE * np.degrees(arc) * np.exp(1j * np.angle(side))

    def on_map(self, places: Vectors, centre: complex) -> Vectors:
        """Longitudes run on past 180°, so that a fleet which straddles it stays in one piece."""
        return centre.real + (places.real - centre.real + 180) % 360 - 180 + 1j * places.imag

    def map_units(self, centre: complex) -> complex:
        return METRES_PER_DEGREE * complex(max(math.cos(math.radians(centre.imag)), 0.1), 1)
