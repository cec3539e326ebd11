"""Cases: build functions, and the settings that they take."""

import pickle
from typing import Annotated, Literal

import pytest

from heatbalance.flowsheet import Case, InputError, case, parameter
from plants import recycle


@case
def build(
    T: Annotated[float, "K"] = 400.0,
    share: Annotated[float, parameter("", "Returned", minimum=0, below=1)] = 0.5,
    layout: Literal["short", "long"] = "short",
    quiet: bool = False,
    count: int = 2,
):
    plant = recycle(share, T_out=T)
    plant.name = repr((T, share, layout, quiet, count))
    return plant


@pytest.mark.parametrize("make", [build, Case(build).build])
def test_text_arrives_as_si_numbers_and_choices(make):
    plant = make(T="200 degC", share="25 %", layout="LONG", quiet="yes", count="3")
    assert plant.name == repr((473.15, 0.25, "long", True, 3))


@pytest.mark.parametrize("make", [build, Case(build).build])
@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"T": "3 bar"}, "T = '3 bar'"),
        ({"share": 25}, "write 0.25"),
        ({"layout": "lnog"}, "Did you mean 'long'"),
        ({"quiet": "maybe"}, "False or True"),
        ({"shaer": 0.1}, "Did you mean 'share'"),
    ],
)
def test_a_bad_setting_is_refused_by_name(make, settings, message):
    with pytest.raises(InputError, match=message):
        make(**settings)


def test_a_path_sets_a_parameter_of_a_unit():
    result = Case(build).build(**{"feed.m": "7200 kg/h"}).solve()
    assert result["heater.outlet.m"] == pytest.approx(2 / (1 - 0.5))


def test_a_case_from_a_file_travels_as_its_text(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(
        "from plants import recycle\ndef build(share=0.5):\n    return recycle(share)\n"
    )
    original = Case(file)
    assert original.defaults == {"share": 0.5}
    sent = pickle.dumps(original)
    file.unlink()
    assert pickle.loads(sent).build(share="0.75").solve()["heater.outlet.m"] == pytest.approx(4)
