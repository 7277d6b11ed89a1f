"""The claims, a module for each part of the paper.

A formula under test is entered as printed, or imported from where that was done. Its other side
is derived from the differential equation or from the definitions.
"""

from hcr_maple.claims.sections import (
    s2_1_equation,
    s2_2_bounds,
    s2_3_family,
    s3_1_upper,
    s3_3_derivative,
    s3_4_shooting,
    s3_5_layer,
    s4_1_deformed,
    s4_2_residue,
    s5_1_lower,
    s5_2_upper,
    s6_1_zero,
    s6_2_exponents,
    s7_1_listing,
    s7_2_data,
    theorems,
)

SECTIONS = tuple(
    module.section
    for module in (
        s2_1_equation,
        s2_2_bounds,
        s2_3_family,
        s3_1_upper,
        s3_3_derivative,
        s3_4_shooting,
        s3_5_layer,
        s4_1_deformed,
        s4_2_residue,
        s5_1_lower,
        s5_2_upper,
        s6_1_zero,
        s6_2_exponents,
        s7_1_listing,
        s7_2_data,
        theorems,
    )
)
