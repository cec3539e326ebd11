"""The live page, in a real browser, and who may talk to its server."""

import http.client
import json
import shlex
import signal
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from heatbalance import cases
from heatbalance.cli import main
from heatbalance.cli.explore.explorer import Explorer
from heatbalance.flowsheet import Case, Flowsheet
from heatbalance.thermo import Ambient, Gas
from heatbalance.units import Compressor, Cooler, Sink, Source

CASE = """
from typing import Annotated, Literal
from heatbalance.flowsheet import Flowsheet, case
from heatbalance.thermo import Gas
from heatbalance.units import *

@case
def build(T: Annotated[float, "K"] = 1200.0, gas: Literal["Ar", "He", "bad"] = "Ar"):
    plant = Flowsheet("<img src=x onerror=alert(1)> plant")
    loop = Charge("loop", Gas(mole={{"Ar": "Ar", "He": "He"}[gas]: 1}).stream(m=1, P=1e5, T=300))
    plant.chain(
        loop,
        Compressor("<b>c</b>", pressure_ratio=4, efficiency=1),
        Heater("heater", T_out=T),
        Turbine("turbine", P_out=1e5, efficiency=1),
        Cooler("cooler", T_out=300),
        loop,
    )
    plant.spec("net_power", 1e6, vary="loop.m")
    return plant
"""


@contextmanager
def serving(*words):
    command = [sys.executable, "-m", "heatbalance.cli", "explore", *words, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[1]
        finally:
            process.send_signal(signal.SIGINT)
            process.wait(20)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    path = tmp_path_factory.mktemp("case") / "my plant.py"
    path.write_text(CASE)
    with serving(str(path)) as address:
        yield address


@pytest.fixture
def page(browser, address):
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.set_default_timeout(60_000)
    expect.set_options(timeout=60_000)
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    own = (address.partition("?")[0], "data:")
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request))
    page.goto(address)
    expect(page.locator("body")).to_have_attribute("aria-busy", "false")
    yield page
    context.close()
    assert not faults


def enter(page, name, value):
    box = page.locator(f'.control[data-name="{name}"] input[type=number]')
    box.evaluate("box => box.closest('details').open = true")
    box.fill(str(value))
    box.press("Enter")


def test_the_page_follows_a_slider_and_compares_with_a_pinned_point(page, capsys):
    expect(page.locator("h1")).to_have_text("<img src=x onerror=alert(1)> plant")
    expect(page.locator("#figures")).to_contain_text("42.57 %")  # 1 - 4^-0.4
    before = page.locator("#plot img").get_attribute("src")
    page.click("#pin")
    page.locator("#diagram [data-unit]", has_text="<b>c</b>").first.dispatch_event("click")
    page.get_by_label("<b>c</b>.pressure_ratio").fill("6")
    expect(page.locator("#figures")).to_contain_text("51.16 %Pinned: 42.57 % (× 1.202)")
    expect(page.locator("#plot img")).not_to_have_attribute("src", before)
    expect(page.locator("#pinned-plot img")).to_have_attribute("src", before)
    enter(page, "T", 1000)
    expect(page.locator("#command")).to_contain_text("T=1000degC")
    page.click("#copy")
    assert main([*shlex.split(page.evaluate("navigator.clipboard.readText()"))[1:], "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["metrics"]["efficiency"] == pytest.approx(1 - 6**-0.4)
    assert result["streams"]["heater.outlet"]["T"] == pytest.approx(1273.15)
    page.click("#reset")
    expect(page.locator("#figures b").nth(2)).to_have_text("42.57 %")


def test_no_solution_is_shown_on_its_unit_over_the_last_answer(page):
    enter(page, "cooler.T_out", 600)
    expect(page.locator("#error")).to_be_visible()
    assert page.locator("#diagram .fault").count() > 0
    unit = page.locator("#diagram .fault").first.get_attribute("data-unit")
    assert f"'{unit}" in page.locator("#error").text_content()
    expect(page.locator("#figures")).to_contain_text("42.57 %")
    enter(page, "cooler.T_out", "")
    expect(page.locator("#error")).to_be_hidden()
    page.locator('.control[data-name="gas"] select').select_option(label="bad")
    expect(page.locator("#error")).to_have_text("KeyError: 'bad'")
    page.locator('.control[data-name="gas"] select').select_option(label="He")
    expect(page.locator("#streams")).to_contain_text("He gas")
    expect(page.locator("#error")).to_be_hidden()


def test_the_passes_are_shown_one_by_one(page):
    page.check("#watch")
    expect(page.locator("#narration")).to_contain_text("gives each stream a first value")
    expect(page.locator("#streams tr").nth(1)).to_contain_text("1.000")  # the flow as it starts
    assert page.locator("#diagram .tear").count() > 0
    page.click("#next")
    expect(page.locator("#narration")).to_contain_text("is on 'net_power' = 1 MW")


def send(address, body, path="/point", **headers):
    url = urlsplit(address)
    connection = http.client.HTTPConnection(url.hostname, url.port)
    headers = {"token": url.query.removeprefix("token=")} | headers
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def test_only_the_holder_of_the_token_is_answered_at_the_servers_own_address(address):
    body, port = '{"moved": {}}', urlsplit(address).port
    assert urlsplit(address).hostname == "127.0.0.1"
    assert send(address, body)[0] == send(address, body, Host=f"localhost:{port}")[0] == 200
    assert send(address, body, token="")[0] == send(address, None, "/")[0] == 403
    assert send(address, body, Host=f"example.test:{port}")[0] == 400
    assert send(address, " " * 200_000)[0] == 413


@pytest.mark.parametrize(
    "moved", [{"T": "1/0"}, {"T": [1]}, {"T": float("nan")}, {"gas": 7}, {"__class__": 1}, [], None]
)
def test_only_numbers_for_known_controls_are_taken(address, moved):
    send(address, '{"moved": {}}')
    answer = json.loads(send(address, json.dumps({"moved": moved}))[1])
    assert list(answer) == ["error"]


@pytest.mark.parametrize("name", ["rankine", "cgam", "heat-pump", "combined-cycle", "otec-closed"])
@pytest.mark.parametrize("is_frozen", [False, True])
def test_each_control_starts_at_the_value_that_the_plant_has(name, is_frozen):
    case = cases.load(name).off_design() if is_frozen else cases.load(name)
    explorer = Explorer(case, {}, [name])
    start = explorer.point({})
    for control in start["controls"][::3]:
        assert control["choices"] or control["low"] <= control["value"] <= control["high"]
        again = explorer.point({control["name"]: control["value"]})
        assert again["figures"][0]["value"] == pytest.approx(start["figures"][0]["value"], rel=1e-6)


def test_a_frozen_plant_has_no_control_that_only_sizes_it():
    explorer = Explorer(cases.load("rankine").off_design(), {}, ["rankine"])
    names = {control["name"] for control in explorer.point({})["controls"]}
    assert {"live_temperature", "net_power", "turbine.opening"} <= names
    assert not names & {"boiler_pressure", "loop.m", "pump.speed", "layout"}


def plain(flow=2, eta=1, pressure="4 bar", stages=1, gas="Ar", sized=0):
    """No annotations, as a student writes it."""
    plant = Flowsheet()
    feed = Source("feed", Gas(mole={gas: 1}).stream(m=flow, P=1e5, T=300))
    coolers = [Cooler(f"cooler{n}", T_out=300) for n in range(stages)]
    plant.chain(feed, Compressor("c", P_out=pressure, efficiency=eta), *coolers, Sink("out"))
    if sized:
        plant.spec("c.power", -1e5, vary="feed.m")
    return plant


def opened(case, **given):
    explorer = Explorer(case, given, ["plant.py"])
    return explorer, {control["name"]: control for control in explorer.point({})["controls"]}


@pytest.mark.parametrize("given", [{}, {"eta": "0.9", "pressure": "5 bar"}])
def test_a_typed_value_is_solved_as_it_stands(given):
    explorer, controls = opened(Case(plain), **given)
    assert [controls[name]["whole"] for name in ("flow", "eta", "stages")] == [False, False, True]
    assert controls["pressure"]["label"] == "bar"
    assert controls["pressure"]["value"] == (5 if given else 4)
    answer = explorer.point({"flow": 2.5, "eta": 0.85, "pressure": 6.5, "stages": 2})
    work = 2.5 * 520.3 * 300 * (6.5**0.4 - 1) / 0.85
    assert answer["figures"][0]["value"] == pytest.approx(-work, rel=1e-3)
    assert {"flow=2.5", "eta=0.85", "pressure=6.5 bar"} <= set(shlex.split(answer["command"]))
    assert answer["notes"][0].startswith("There is no control for gas,")
    assert "error" in explorer.point({"stages": 2.5})


def test_a_moved_parameter_loses_its_control_once_the_solver_finds_it():
    answer = opened(Case(plain))[0].point({"feed.m": 7, "sized": 1})
    assert "feed.m" not in [control["name"] for control in answer["controls"]]
    assert answer["notes"][0].startswith("The solver finds feed.m")


def test_a_setting_of_the_command_is_set_aside_with_its_unit():
    explorer, controls = opened(cases.load("rankine"), **{"reheater.T_out": "500degC"})
    answer = explorer.point({"layout": controls["layout"]["choices"].index("simple")})
    assert "reheater.T_out" in answer["notes"][0]
    assert "reheater" not in answer["command"]


def test_a_moved_setting_is_set_aside_until_its_unit_returns(browser):
    expect.set_options(timeout=60_000)
    with serving("rankine") as address, browser.new_page() as page:
        page.goto(address)
        enter(page, "reheater.T_out", 500.0625)
        page.get_by_label("layout").select_option(label="simple")
        expect(page.locator("#notes")).to_contain_text("no such control: reheater.T_out")
        expect(page.locator("h1")).to_have_text("Rankine cycle, simple")
        expect(page.locator("#error")).to_be_hidden()
        page.get_by_label("layout").select_option(label="reheat")
        expect(page.locator("#command")).to_contain_text("reheater.T_out=500.0625degC")
        expect(page.locator('[id="control reheater.T_out"]')).to_have_value("500.0625")
        expect(page.locator("#notes")).to_be_empty()


def test_an_air_conditioner_opens_on_its_chart_and_a_power_plant_does_not():
    def conditioner():
        plant, air = Flowsheet(), Ambient(T="30 degC", relative_humidity=0.5).stream()
        plant.chain(Source("air", air), Cooler("coil", T_out="10 degC"), Sink("room"))
        return plant

    assert Explorer(Case(conditioner), {}, []).point({})["plots"][0] == "Psychrometric chart"
    assert Explorer(cases.load("coal-plant"), {}, []).point({})["plots"][0] == "T-s diagram"
