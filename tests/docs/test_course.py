"""The notebooks run, their prose and their stored outputs are true, and their exercises work."""

import importlib
import re
import sys
from functools import cache
from pathlib import Path
from unittest import mock

import nbformat
import pytest

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "course"
with mock.patch.object(sys, "path", [str(FOLDER), *sys.path]):
    regenerate, exercises, marking = map(
        importlib.import_module, ("regenerate", "exercises", "exercises.marking")
    )
LESSONS, SOLUTIONS = regenerate.notebooks(FOLDER), regenerate.notebooks(FOLDER / "solutions")
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")

fresh = cache(regenerate.run)


def stored(path):
    return nbformat.read(path, as_version=4)


def name_of(path):
    return path.relative_to(FOLDER).as_posix()


@pytest.fixture(scope="module", params=LESSONS + SOLUTIONS, ids=name_of)
def path(request):
    """Its scope keeps a notebook's tests together, so that one worker mostly runs it once."""
    return request.param


def text_of(*cells):
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    return "\n".join(output.get("text") or output.data["text/plain"] for output in outputs)


def forms_of(cell):
    """The kinds of its outputs, such as a picture after some text."""
    return [sorted(output.get("data") or [output.name]) for output in cell.get("outputs", ())]


def prose_of(notebook):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def unsupported(prose, printed):
    """The bold figures that no printed number rounds to."""
    numbers = [float(text) for text in re.findall(r"\d+(?:\.\d+)?", printed)]
    return [
        figure
        for figure, decimals in re.findall(r"\*\*(\d+\.?(\d*))\*\*", prose)
        if all(abs(number - float(figure)) > 0.51 * 10.0 ** -len(decimals) for number in numbers)
    ]


def reads_the_same(old, new):
    """Whether texts differ only in spacing, in their numbers' last digits and in round-off."""

    def words(parts):
        return [re.sub(r"[\s─]", "", part) for part in parts[::2]]

    def is_close(a, b):
        digits, _, exponent = a.partition("e")
        last = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        return abs(float(a) - float(b)) <= max(1.01 * last, 1e-5 * abs(float(a)), 1e-7)

    old, new = NUMBER.split(old), NUMBER.split(new)
    return words(old) == words(new) and all(map(is_close, old[1::2], new[1::2]))


def test_a_notebook_runs_and_its_prose_is_true(path):
    printed, wrong = "", []
    for cell in fresh(path).cells:
        if cell.cell_type == "code":
            printed = text_of(cell)
        elif figures := unsupported(cell.source, printed):
            wrong.append(f"{figures} are not in:\n{printed}")
    assert not wrong, "\n".join(wrong)


@pytest.mark.stored
def test_the_stored_outputs_are_current(path):
    remedy = "Run `python docs/course/regenerate.py`, and read the prose again."
    for old, new in zip(stored(path).cells, fresh(path).cells, strict=True):
        before, after = text_of(old), text_of(new)
        assert reads_the_same(before, after), f"{remedy}\nStored:\n{before}\nNow:\n{after}"
        assert forms_of(old) == forms_of(new), f"{remedy}\n{old.source}"


def test_each_exercise_waits_in_its_lesson_and_is_right_in_its_solution(path):
    chapter = path.name.split("-")[0]
    numbers = [number for number in exercises.EXERCISES if number.split(".")[0] == chapter]
    verdict = " is waiting" if path in LESSONS else f": {marking.RIGHT}"
    printed = text_of(*fresh(path).cells)
    assert numbers
    assert re.findall(r"^Exercise (\d+\.\d+)(: \S+| is waiting)", printed, re.M) == [
        (number, verdict) for number in numbers
    ]
    assert re.findall(r"^##+ Exercise (\d+\.\d+)", prose_of(stored(path)), re.M) == numbers


def test_a_notebook_is_stored_as_the_script_writes_it(path):
    notebook = stored(path)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert notebook.metadata == fresh(path).metadata
    assert [cell.id for cell in notebook.cells] == [
        f"cell-{number + 1}" for number in range(len(notebook.cells))
    ]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any(["stderr"] in forms_of(cell) for cell in code)
    assert not re.search(r"site-packages|\.py\b| at 0x", text_of(*code))


def test_a_notebook_is_listed_and_its_links_lead_somewhere(path):
    assert f"({name_of(path)})" in (FOLDER / "README.md").read_text("utf-8")
    links = re.findall(r"\]\((.*?)\)", prose_of(stored(path)))
    assert [link for link in links if not (path.parent / link.split("#")[0]).exists()] == []
    assert (f"solutions/{path.name}" if path in LESSONS else f"../{path.name}") in links


def test_the_course_is_small():
    assert sum(path.stat().st_size for path in LESSONS + SOLUTIONS) < 3e6


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("33.7 % in 12 passes", "33.8  % in 13 passes", True),
        ("closes to 2.2e-16, -0.0", "closes to 0.0e+00, 0.0", True),
        ("33.7 %", "33.9 %", False),
        ("1.5e-03", "1.5e-02", False),
        ("12.5 MW", "-12.5 MW", False),
        ("12.5 MW", "12.5 kW", False),
        ("12.5", "12.5 12.5", False),
    ],
)
def test_only_last_digits_may_differ(old, new, same):
    assert reads_the_same(old, new) == same


def test_a_bold_figure_needs_a_printed_one():
    assert unsupported("**33.7** % of **317** MW, not **34.0**", "33.69 316.6") == ["34.0"]


def test_a_cell_gives_what_jupyter_would_and_the_same_each_time():
    source = "from matplotlib import pyplot\nprint('a')\npyplot.plot([1, 2])\n6 * 7"
    regenerate.pyplot.switch_backend("agg")
    printed, value, figure = outputs = regenerate.run_cell(source, {}, 1)
    assert (printed.text, value.data) == ("a\n", {"text/plain": "42"})
    assert figure.data["image/png"].startswith("iVBOR")
    assert regenerate.run_cell(source, {}, 1) == outputs


@pytest.mark.parametrize(
    ("number", "answer", "reply"),
    [
        ("2.2", ..., "is waiting"),
        ("2.2", None, "is waiting"),
        ("2.2", 396, "Right"),
        (2.2, "123 degC", "Right"),
        ("2.2", 123, "in degrees Celsius: give it in K"),
        (
            "2.2",
            75,
            "Only 1 kg/s carries heat out of the plant. Your number seems to be in degrees",
        ),
        ("2.2", 1000, "Hint: draw"),
        ("8.4", 332.3, "in kelvin: give it in °C"),
        ("8.4", "332.3 K", "Right"),
        ("1.2", 35.5, "in per cent: give it as a fraction"),
        ("1.2", "35.5 %", "Right"),
        ("1.2", -0.355, "sign"),
        ("1.3", "10.14 MJ/kWh", "Right"),
        ("5.2", 14.9e6, "in W: give it in MW"),
        ("5.2", "14900 kW", "Right"),
        ("7.1", 0.875, "must be in kelvin"),
        ("2.2", "3 bar", "cannot be read"),
        ("2.2", "warm", "cannot be read"),
        ("2.2", [396], "cannot be read"),
        ("2.2", float("nan"), "cannot be read"),
        ("2.4", " (C) ", "Right"),
        ("2.4", "a", "Not yet. More passes"),
        ("2.4", 3, '"a", "b", "c"'),
        ("99.1", 1, "There is no exercise"),
    ],
)
def test_a_check_replies_and_never_raises(number, answer, reply, capsys):
    exercises.check(number, answer)
    assert reply in capsys.readouterr().out


@pytest.mark.parametrize(
    "number", [n for n, question in exercises.EXERCISES.items() if getattr(question, "slips", ())]
)
def test_each_known_slip_is_told_apart(number):
    question = exercises.EXERCISES[number]
    for cause, slip in question.slips.items():
        assert question.mark(slip()) == f"Not yet. {cause}"
