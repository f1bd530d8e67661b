"""Columns for tests to start from."""

from tests.support.specs import changed

POST = {
    "type": "column",
    "method": "nds-2018",
    "member": {"size": "4x6 DF #2"},
    "height": "9 ft",
    "load": [{"kind": "D", "axial": "2000 lb"}, {"kind": "L", "axial": "4500 lb"}],
}
WIND = {"kind": "W", "uniform": "30 psf"}
STUD = changed(
    POST,
    member={"size": "2x6 HF #2"},
    spacing="16 in",
    braced={"weak": "continuous"},
    load=[{"kind": "D", "axial": "800 lb"}, {"kind": "S", "axial": "900 lb"}, WIND],
)
# Made-up values, of the usual order.
PRODUCT = {
    "report": "SAMPLE-0000",
    "bending_strength": "2600 psi",
    "tension_strength": "1500 psi",
    "shear_strength": "285 psi",
    "compression_strength": "2500 psi",
    "perpendicular_strength": "750 psi",
    "elastic_modulus": "2000000 psi",
    "stability_modulus": "1000000 psi",
    "depth_exponent": 0.136,
}


def column_contexts(starter):
    """Yield the columns in which a method's keys are tried."""
    dead, live = starter["load"]
    wind, fir = {"kind": "W", "uniform": "30 psf", "axial": "-9000 lb"}, {"species": "DF", "grade": "No. 2"}
    product = {"breadth": "3.5 in", "depth": "9.5 in", "product": "PSL"} | PRODUCT
    yield changed(starter, member={"size": "2x6"} | fir, spacing="16 in", height="5 ft", load=[dead, wind])
    yield changed(starter, member=product, plate=product, tributary="4 ft", load=[dead, wind])
    yield changed(starter, member={"size": "5.125 x 12", "grade": "24F-V4"}, eccentricity="1 in")
    yield changed(starter, K_e=2.1, load=[dead, {"kind": "W", "moment": "400 lb-ft"}])
    yield changed(starter, member__plies=3, plies_joined="nailed", plate={"size": "2x4"} | fir)
    yield changed(
        starter, load=[dead, live, {"kind": "E", "axial": "9000 lb"}], seismic={"sds": 1.0, "overstrength": 2.5}
    )
    yield changed(starter, load=[dead, live, {"kind": "E", "axial": "9000 lb"}], seismic={"category": "B"})
    yield changed(starter, load=[dead, live, {"kind": "S", "axial": "9000 lb"}], design="LRFD")
    yield changed(starter, load=[{"reaction": "ABOVE", "support": 1}])
    yield changed(starter, load=[{"axial": "4000 lb"}], design="LRFD")
    yield changed(starter, load=[live | {"axial": "-900 lb"}, live])
